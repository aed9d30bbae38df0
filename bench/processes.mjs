// Whole processes: one that starts, and some that crash.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkDrawn, MARK, OWN_THROW, TRAIL } from './drawn.mjs';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { atMost } from './report.mjs';

const OURS = ['--require', 'styled-error/start'];
const THEIRS = ['--require', 'pretty-error/start'];
const EMPTY = 'an empty preload';
const ROUNDS = 40;
const LONG_FILE_LINES = 3000;

export async function start() {
  const run = (flags, options) =>
    wholeProcess([...flags, join(import.meta.dirname, 'empty.cjs')], 0, options);
  const control = run(['--require', 'control/start'], { cwd: join(import.meta.dirname, 'control') });
  atMost('start-up', await interleave({ ours: run(OURS), [EMPTY]: control }, 300), EMPTY, 1.02);
}

export async function crash() {
  await overPrettyError("a crash on the app's own `throw`", 'errors.cjs', [OWN_THROW], 0.6);
  await inLongFile();
  await overPrettyError('a crash with a mark and a trail', 'crash.cjs', [MARK, TRAIL], 1);
}

async function overPrettyError(work, script, expected, target) {
  const contenders = {
    ours: checkedCrash(script, expected),
    'bare Node': wholeProcess([script], 1),
    'pretty-error': wholeProcess([...THEIRS, script], 1),
  };
  atMost(work, await interleave(contenders, ROUNDS), 'pretty-error', target);
}

async function inLongFile() {
  const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
  const program = readFileSync(join(import.meta.dirname, 'errors.cjs'), 'utf8');
  const crashAfter = (name, lines) => {
    writeFileSync(join(folder, name), ordinaryCode(lines) + program);
    return checkedCrash(join(folder, name), [OWN_THROW]);
  };
  try {
    const contenders = {
      ours: crashAfter('long.cjs', LONG_FILE_LINES),
      'a short file': crashAfter('short.cjs', 0),
    };
    atMost(
      'the same at the end of a 3,000-line file',
      await interleave(contenders, ROUNDS),
      'a short file',
      1.2,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Functions of six lines each, with a comment, a regular expression and a template. */
function ordinaryCode(lines) {
  const describe = (_, n) => `/** Describes a line of order ${n}. */
function describe${n}(line, options = {}) {
  const name = line.name.replace(/\\s+/g, ' ');
  return \`\${name}: \${(line.price * ${n}) / (options.share ?? 1)}\`;
}

`;
  return Array.from({ length: lines / 6 }, describe).join('');
}

function checkedCrash(script, expected) {
  const options = { env: CLEAN, cwd: import.meta.dirname, encoding: 'utf8' };
  checkDrawn(spawnSync(process.execPath, [...OURS, script], options).stderr, expected);
  return wholeProcess([...OURS, script], 1);
}
