// Whole processes: one that starts, and one that crashes.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { atMost } from './report.mjs';

const require = createRequire(import.meta.url);
const OURS = ['--require', 'styled-error/start'];
const THEIRS = ['--require', 'pretty-error/start'];
const CONTROL = join(import.meta.dirname, 'control');
const EMPTY = 'an empty preload';

export async function start() {
  const run = (flags, options) =>
    wholeProcess([...flags, join(import.meta.dirname, 'empty.cjs')], 0, options);
  const { byPath, emptyByPath, ...byName } = await interleave(
    {
      ours: run(OURS),
      [EMPTY]: run(['--require', 'control/start'], { cwd: CONTROL }),
      byPath: run(['--require', require.resolve('styled-error/start')]),
      emptyByPath: run(['--require', join(CONTROL, 'start.js')]),
      'bare Node': run([]),
      'pretty-error': run(THEIRS),
    },
    150,
  );
  atMost('start-up, preloaded by name', byName, EMPTY, 1.02);
  atMost('start-up, preloaded by path', { ours: byPath, [EMPTY]: emptyByPath }, EMPTY, 1.02);
}

export async function crash() {
  const withEach = (script) => {
    const run = (flags) => wholeProcess([...flags, script], 1);
    return interleave({ ours: run(OURS), 'bare Node': run([]), 'pretty-error': run(THEIRS) }, 60);
  };
  checkExplained('crash.cjs');
  atMost(
    'a process that crashes with a TypeError, explained',
    await withEach('crash.cjs'),
    'bare Node',
    1.45,
  );
  atMost(
    'a process that crashes with an error of its own',
    await withEach('errors.cjs'),
    'pretty-error',
    0.5,
  );
}

function checkExplained(script) {
  const options = { env: CLEAN, cwd: import.meta.dirname, encoding: 'utf8' };
  const { stderr } = spawnSync(process.execPath, [...OURS, script], options);
  if (!stripVTControlCharacters(stderr).includes(' ^^^^^^^^^^^^ is undefined\n'))
    throw new Error(`The crash was not explained:\n${stderr}`);
}
