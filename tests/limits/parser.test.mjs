// A file that runs but gives no syntax tree must still be reported, with the plain mark and no claim.
import { describe, expect, test } from 'vitest';
import { PRELOAD } from '../support/package.mjs';
import { runWatchingParser } from '../support/parser-loads.mjs';

const MiB = 2 ** 20;
const LINE = 'if (order.paid) order.total = [1, 2].map((n) => n + 1);\n';
const lines = (size) => LINE.repeat(Math.floor(size / LINE.length));
// V8 reads this with --allow-natives-syntax, and Babel does not.
const NO_JAVASCRIPT = '%IsSmi(1);';
// Each level takes more of the stack in Babel than in V8, so only Babel runs out.
const NESTED = `${'['.repeat(1500)}${']'.repeat(1500)};\n`;

const FAILURES = [
  ['order.buyer.name;', "TypeError: Cannot read properties of undefined (reading 'name')"],
  ['ordre.total;', 'ReferenceError: ordre is not defined'],
];

function crash(failure, rest, heap) {
  const program = `const order = {};\n${failure}\n\n\n\n\nfunction unused() {\n${rest}\n}\n`;
  return runWatchingParser(program, [
    `--max-old-space-size=${heap}`,
    '--allow-natives-syntax',
    '-r',
    PRELOAD,
  ]);
}

describe.concurrent.each(FAILURES)('%s', (failure, header) => {
  test.each([
    ['a small file in a heap of 64 MB', () => lines(10_000), 64],
    ['a file just under the limit', () => lines(MiB - 200), 2048],
  ])('%s is explained', async (_name, rest, heap) => {
    const { stderr, loadedParser } = await crash(failure, rest(), heap);
    expect(stderr).toMatch(/\^ is (?:undefined|not defined)\n/);
    expect(loadedParser).toBe(true);
  });

  // The last column says whether the parser gets to try, so that each row tests the guard that it is meant to.
  test.each([
    ['a file just past the limit', () => lines(MiB + 200), 2048, false],
    ['a file of ten times the limit', () => lines(10 * MiB - 200), 128, false],
    ['a file under the limit whose tree may not fit in the heap', () => lines(MiB - 200), 64, false],
    ['a file that does not parse', () => lines(10_000) + NO_JAVASCRIPT, 64, true],
    ['one of ten times that size', () => lines(100_000) + NO_JAVASCRIPT, 192, true],
    ['a file that runs the parser out of stack', () => NESTED, 64, true],
    ['one with ten such nests', () => NESTED.repeat(10), 128, true],
  ])('%s gets the plain mark', async (_name, rest, heap, parserTries) => {
    const { code, stderr, loadedParser } = await crash(failure, rest(), heap);
    expect(code).toBe(1);
    expect(stderr).toContain(`  ${header}\n`);
    expect(stderr).toContain(`> 2 │ ${failure}\n`);
    expect(stderr.match(/│ +[-^].*/g)).toEqual([expect.stringMatching(/^│ +\^+$/)]);
    expect(stderr).not.toMatch(/hint|did you mean|came from|with its defaults|could not style/i);
    expect(loadedParser).toBe(parserTries);
  });
});
