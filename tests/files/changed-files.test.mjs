// A label is given only on the text that ran.
import { transformSync } from 'esbuild';
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, PRELOAD } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const FAULTY = 'const one = {}, two = {};\nexports.fail = () => one.user.name;\n';
/** It agrees with the message just as well. */
const EDITED = FAULTY.replace('one.user', 'two.user');

/** Runs `steps`, which load `lib`, and says whether its failure is labelled and whether the inspector was loaded. */
async function outcome(steps, cwd, flags = []) {
  const program = `
    const save = (text, name = 'lib.js') => require('node:fs').writeFileSync(name, text);
    const [FAULTY, EDITED] = ${JSON.stringify([FAULTY, EDITED])};
    (async () => {
      let lib;
      ${steps};
      try { lib.fail(); } catch (error) {
        const label = new (require('styled-error'))().parse(error).details?.snippets?.[0].labels[0].text;
        console.log((label ?? 'silent') + (process.moduleLoadList.includes('NativeModule inspector') ? ', asked V8' : ''));
      }
    })();`;
  writeFileSync(join(cwd, 'main.js'), program);
  const { stdout, stderr } = await node([...flags, 'main.js'], { cwd });
  return stdout.trim() || stderr;
}

describe('a file', () => {
  test.each([
    ['older than the process', `lib = require('./lib.js')`, 'is undefined'],
    ['written and then loaded', `save(EDITED); lib = require('./lib.js')`, 'is undefined, asked V8'],
    [
      'written with a BOM and CRLF',
      `save('\\ufeff' + EDITED.replaceAll('\\n', '\\r\\n')); lib = require('./lib.js')`,
      'is undefined, asked V8',
    ],
    [
      'written and then imported',
      `save(FAULTY.replace('exports.', 'export const '), 'a b.mjs'); lib = await import('./a b.mjs')`,
      'is undefined, asked V8',
    ],
    ['saved again unchanged', `lib = require('./lib.js'); save(FAULTY)`, 'is undefined, asked V8'],
    ['edited after it was loaded', `lib = require('./lib.js'); save(EDITED)`, 'silent, asked V8'],
    [
      'edited, with its time set back',
      `lib = require('./lib.js'); save(EDITED); require('node:fs').utimesSync('lib.js', 1, 1)`,
      'silent, asked V8',
    ],
    [
      'reloaded, while the old version fails',
      `lib = require('./lib.js'); save(EDITED); delete require.cache[require.resolve('./lib.js')]; require('./lib.js')`,
      'silent, asked V8',
    ],
  ])('%s', async (_, steps, expected) => {
    expect(await outcome(steps, folderWith({ 'lib.js': FAULTY }))).toBe(expected);
  });

  test('that is edited before a crash, whose quoted line still matches', async () => {
    const crash = async (edit) => {
      const cwd = folderWith({ 'app.js': `const one = {};\n${edit}\none.user.name;\n` });
      return (await node(['--require', PRELOAD, 'app.js'], { cwd })).stderr;
    };
    expect(await crash('')).toContain('^^^^^^^^ is undefined');
    expect(await crash(`require('node:fs').appendFileSync(__filename, 'more();');`)).not.toContain(
      'is undefined',
    );
  });
});

describe('an original behind a source map', () => {
  const built = (sourcesContent) =>
    folderWith({
      'lib.ts': FAULTY,
      'lib.js': transformSync(FAULTY, { sourcefile: 'lib.ts', sourcemap: 'inline', sourcesContent }).code,
    });

  test.each([
    ['with its text in the map', true, []],
    ['with none', false, []],
    ['mapped by Node', true, ['--enable-source-maps']],
  ])('%s is labelled until the build is stale', async (_, sourcesContent, flags) => {
    const cwd = built(sourcesContent);
    expect(await outcome(`lib = require('./lib.js')`, cwd, flags)).toBe('is undefined');
    writeFileSync(join(cwd, 'lib.ts'), EDITED);
    utimesSync(join(cwd, 'lib.js'), 1, 1);
    expect(await outcome(`lib = require('./lib.js')`, cwd, flags)).toBe('silent');
  });
});

test('a log is labelled while the source agrees with its message', async () => {
  const cwd = folderWith({ 'app.js': `${FAULTY}exports.fail();\n` });
  const { stderr: input } = await node(['app.js'], { cwd });
  expect((await node([CLI], { cwd, input })).stdout).toContain('^^^^^^^^ is undefined');
  writeFileSync(join(cwd, 'app.js'), FAULTY.replace('name', 'mail'));
  expect((await node([CLI], { cwd, input })).stdout).not.toContain('is undefined');
});

test('a crash is labelled although Node quotes its line with the types stripped', async ({ skip }) => {
  if ((await node(['-p', 'process.features.typescript'])).stdout.trim() !== 'strip') skip();
  const cwd = folderWith({ 'app.mts': 'const one: any = {};\nconst name: string = one.user!.name;\n' });
  const { stderr } = await node(['--require', PRELOAD, 'app.mts'], { cwd });
  expect(stderr).toContain('const name: string = one.user!.name;');
  expect(stderr).toContain('^^^^^^^^ is undefined');
});
