// The parser is the largest file that we have, so only an error that needs a syntax tree may load it.
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { PRELOAD } from '../support/package.mjs';
import { runWatchingParser } from '../support/parser-loads.mjs';
import { folderWith, node } from '../support/processes.mjs';

const MISTAKE = `const totals = { red: { count: 0 } }, team = 'blue';\ntotals[team].count += 1;`;
const MARK = /totals\[team\]\.count \+= 1;\n +│ \^{12} is undefined\n/;

describe.concurrent('the parser', () => {
  test.each([
    ['the preload', '', ['-r', PRELOAD]],
    ['the library', "require('styled-error').start();", []],
  ])('is not loaded by the start-up of %s', async (_name, program, flags) => {
    expect(await runWatchingParser(program, flags)).toEqual({ code: 0, stderr: '', loadedParser: false });
  });

  test.each([
    ["throw new Error('no');", ['-r', PRELOAD]],
    ["throw new TypeError('no', { cause: new RangeError('why') });", ['-r', PRELOAD]],
    ["(async () => { await 1; throw new Error('no'); })();", ['-r', PRELOAD]],
    ["throw Object.assign(new Error('no'), { code: 'ENOENT', syscall: 'open' });", ['-r', PRELOAD]],
    ["require('styled-error').start(); throw new Error('no');", []],
  ])('is not loaded by %s', async (program, flags) => {
    const { stderr, loadedParser } = await runWatchingParser(program, flags);
    expect(stderr).toMatch(/^ {2}[\w ]*Error: no\n[^]*> 1 │ [^]*\^{5}/);
    expect(loadedParser).toBe(false);
  });

  test('is not loaded by a refusal that has no frame in the app', async () => {
    const program = "require('node:fs').createReadStream('none');";
    const { stderr, loadedParser } = await runWatchingParser(program, ['-r', PRELOAD]);
    expect(stderr).toContain('ENOENT');
    expect(loadedParser).toBe(false);
  });

  test('is loaded for a mistake that the engine found', async () => {
    const { stderr, loadedParser } = await runWatchingParser(MISTAKE, ['-r', PRELOAD]);
    expect(stderr).toMatch(MARK);
    expect(loadedParser).toBe(true);
  });

  test.each([
    ['esm', 'app.mjs'],
    ['cjs', 'app.cjs'],
  ])('works in a bundle of the format %s, with no node_modules beside it', async (format, name) => {
    const { outputFiles } = await build({
      absWorkingDir: folderWith({ 'main.mjs': `import 'styled-error/start';\n${MISTAKE}` }),
      entryPoints: ['main.mjs'],
      bundle: true,
      platform: 'node',
      format,
      sourcemap: 'inline',
      write: false,
    });
    const cwd = folderWith({ [name]: outputFiles[0].text }, { linked: false });
    expect((await node([name], { cwd })).stderr).toMatch(MARK);
  });
});
