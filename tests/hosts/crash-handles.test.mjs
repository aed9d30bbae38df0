// A process that is out of file handles gets the same report as any other.
import { describe, expect, test } from 'vitest';
import { PRELOAD } from '../support/package.mjs';
import { folderWith, node, NODE, run } from '../support/processes.mjs';

const HINT = 'Hint: close files and sockets when done';
const USE_ALL = "const fs = require('fs');\nconst useAll = () => { for (;;) fs.openSync(__filename); };\n";

function withFewHandles(code, flags = ['-r', PRELOAD]) {
  const cwd = folderWith({ 'app.js': code });
  return run('sh', ['-c', 'ulimit -n 64; exec "$0" "$@" app.js', NODE, ...flags], { cwd });
}

describe.concurrent('with no file handles left', () => {
  test.each([
    ['the preload', '', undefined],
    ['start()', "require('styled-error').start(); ", []],
  ])('%s draws the excerpt and the hint', async (_, first, flags) => {
    const { code, stderr } = await withFewHandles(`${first}${USE_ALL}useAll();`, flags);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^ {2}Error: EMFILE: [^]*> 2 │ const useAll = .*\n +│ +\^{23}\n/);
    expect(stderr).toContain(HINT);
  });

  test('opens that are still queued do not take the spare handles', async () => {
    const { stderr } = await withFewHandles(
      `${USE_ALL}for (let i = 0; i < 20000; i++) fs.open(__filename, () => {});\nuseAll();`,
    );
    expect(stderr).toMatch(/^ {2}Error: EMFILE: [^]*> 2 │ const useAll/);
    expect(stderr).toContain(HINT);
  });

  test('a logged error is styled, and the handles are taken back for the crash', async () => {
    const { stdout, stderr } = await withFewHandles(
      `${USE_ALL}try { useAll(); } catch (error) { console.log(error); }\ntry { useAll(); } catch {}\nuseAl();`,
    );
    expect(stdout).toMatch(/^ {2}Error: EMFILE: [^]*> 2 │ const useAll/);
    expect(stderr).toMatch(/^ {2}ReferenceError: [^]*> 5 │ useAl\(\);[^]*"useAll"/);
  });
});

describe.concurrent('the spare handles', () => {
  const NEXT =
    "const fs = require('fs'); const next = () => { const fd = fs.openSync(__filename); fs.closeSync(fd); return fd; };";
  const output = async (code) =>
    (await node(['app.js'], { cwd: folderWith({ 'app.js': NEXT + code }) })).stdout;

  test('are held once, and stop() gives them back', async () => {
    const code = `const StyledError = require('styled-error');
      const first = next(); StyledError.start(); const se = StyledError.start();
      const held = next() - first; se.stop(); console.log(held, next() - first);`;
    expect(await output(code)).toBe('4 0\n');
  });

  test("leave alone a file of the app's that has taken the number of one", async () => {
    const code = `const StyledError = require('styled-error');
      const spare = next(); const se = StyledError.start();
      fs.closeSync(spare); const own = fs.openSync(__filename); se.stop();
      console.log(own === spare, fs.fstatSync(own).isFile());`;
    expect(await output(code)).toBe('true true\n');
  });
});
