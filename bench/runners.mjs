// An ordinary passing suite in each test runner, with and without our entry.
import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { atMost } from './report.mjs';

const ROOT = join(import.meta.dirname, '..');
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const FILES = 8;
const WITHOUT = 'without the entry';

const installed = (path) => join(ROOT, 'node_modules', path);
const source = (name) => readFileSync(join(import.meta.dirname, 'runners', name), 'utf8');

/** Each runner's arguments, the flags that add the entry, and the lines that give a test file what it uses. */
const REQUIRES = "const assert = require('node:assert');\nconst { Cart } = require('../cart.cjs');\n";
const RUNNERS = {
  'node:test': {
    args: (entry, files) => ['--test', ...entry, ...files],
    entry: ['--require', 'styled-error/node-test'],
    head: `const { describe, it, beforeEach } = require('node:test');\n${REQUIRES}`,
  },
  Mocha: {
    args: (entry, files) => [installed('mocha/bin/mocha.js'), ...entry, ...files],
    // Mocha resolves a name from its own folder, where this package is not installed.
    entry: ['--require', join(ROOT, 'dist/mocha.js')],
    head: REQUIRES,
  },
  Jest: {
    args: (entry, files) => [
      installed('jest/bin/jest.js'),
      '--no-watchman',
      '--cacheDirectory=cache',
      ...entry,
      ...files,
    ],
    entry: ['--env=styled-error/jest'],
    head: REQUIRES,
  },
  Vitest: {
    args: (entry, files) => [installed('vitest/vitest.mjs'), 'run', '--globals', ...entry, ...files],
    entry: ['--config=entry.config.mjs'],
    head: "import assert from 'node:assert';\nimport { Cart } from '../cart.cjs';\n",
  },
};

const VITEST_CONFIG =
  "import styledError from 'styled-error/vitest';\nexport default { plugins: [styledError()] };\n";
const FAILING = "it('fails', () => {\n  const count = 6 * 7 * 1001;\n  new Cart().missing(count);\n});\n";

export async function runners() {
  if (!Number.isInteger(ROUNDS) || ROUNDS < 1) throw new Error('BENCH_ROUNDS must be a whole number above 0');
  for (const [name, { args, entry, head }] of Object.entries(RUNNERS)) {
    const passing = Array.from({ length: FILES }, (_, index) => `test/cart-${index}.test.js`);
    const cwd = project({
      'package.json': '{}',
      'cart.cjs': source('cart.cjs'),
      'entry.config.mjs': VITEST_CONFIG,
      // Loading a configuration is no cost of ours.
      'vitest.config.mjs': 'export default {};',
      'test/failing.test.js': head + FAILING,
      ...Object.fromEntries(passing.map((file) => [file, head + source('suite.txt')])),
    });
    try {
      checkValues(name, args(entry, ['test/failing.test.js']), cwd);
      const run = (flags) => wholeProcess(args(flags, passing), 0, { cwd });
      const medians = await interleave({ ours: run(entry), [WITHOUT]: run([]) }, ROUNDS, 1);
      atMost(`a passing suite in ${name}, with values`, medians, WITHOUT, 1.2);
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
}

function project(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'styled-error-bench-')));
  for (const name of ['test', 'node_modules']) mkdirSync(join(folder, name));
  symlinkSync(ROOT, join(folder, 'node_modules/styled-error'), 'junction');
  for (const name of ['mocha', 'jest', 'vitest'])
    symlinkSync(installed(name), join(folder, 'node_modules', name), 'junction');
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  return folder;
}

/** An entry that stood aside would cost nothing. */
function checkValues(name, args, cwd) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { env: CLEAN, cwd, encoding: 'utf8' });
  if (!/count.*42042/.test(stripVTControlCharacters(stdout + stderr)))
    throw new Error(`${name} showed no values:\n${stdout}${stderr}`);
}
