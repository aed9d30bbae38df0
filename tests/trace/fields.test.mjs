import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, PRELOAD, ROOT, runs, styled } from '../support/package.mjs';
import { node } from '../support/processes.mjs';

const render = (fields) => styled({ theme: 'compact' }).render(errorWith('m', [], fields));
const inspectedAs = (text) => ({ [inspect.custom]: () => text });

test('what lies below five levels leaves a count', () => {
  const last = { o: { a: 1, b: 2 }, s: new Set([1]), e: errorWith('inner', [], { code: 1 }) };
  expect(render({ a: { b: { c: { d: { e: last } } } } })).toBe(picture`
    ¦Error: m
    ¦  a: {
    ¦    b: {
    ¦      c: {
    ¦        d: {
    ¦          e: {
    ¦            o: [Object: 2 fields],
    ¦            s: [Set: 1 item],
    ¦            e: [Error: inner, 1 more field]
    ¦          }
    ¦        }
    ¦      }
    ¦    }
    ¦  }
  `);
});

test.each([
  [{ 0: 1, 2: undefined, 5: 3 }, 6],
  [{}, 3],
  [{ 1000: 'a', 5000: 'b' }, 1e9],
  [{ 1: 'a', tag: 'b' }, 4],
])('the holes of %j, %d long, print as Node prints them', (items, length) => {
  const list = Object.assign(new Array(length), items);
  expect(render({ list })).toBe(`Error: m\n  list: ${inspect(list).replaceAll('\n', '\n  ')}`);
});

describe("a value's own inspector", () => {
  test('has its long line opened, between entries only', () => {
    const text = `Job { note: '${'a, { b } '.repeat(9)}', owner: { name: "O'Hara", id: 7 }, steps: [ '${'x'.repeat(50)}', '${'y'.repeat(50)}' ] }`;
    expect(render({ job: inspectedAs(text) })).toBe(picture`
      ¦Error: m
      ¦  job: Job {
      ¦    note: '${'a, { b } '.repeat(9)}',
      ¦    owner: { name: "O'Hara", id: 7 },
      ¦    steps: [
      ¦      '${'x'.repeat(50)}',
      ¦      '${'y'.repeat(50)}'
      ¦    ]
      ¦  }
    `);
  });

  test('loses nothing but spaces, whatever it writes', () => {
    const piece = fc.constantFrom('{ ', ' }', '[ ', ' ]', ', ', "'", '"', '\\', '\n', 'word'.repeat(9));
    const bare = (text) => text.replace(/\s/g, '');
    fc.assert(
      fc.property(fc.array(piece, { minLength: 60, maxLength: 200 }), (pieces) => {
        const text = pieces.join('');
        expect(bare(render({ a: inspectedAs(text) }))).toBe(bare(`Error: m a: ${text}`));
      }),
      runs(100),
    );
  });
});

test.concurrent.for([
  ['axios-500.mjs', /details: \[ { field: 'items\.0\.sku', left: 0 } \]/],
  ['got-500.mjs', /phases: { wait: \d+[^]*methods: \[ 'GET', /],
  ['mongoose.cjs', /^ +born: CastError {$[^]*^ +email: ValidatorError {$[^]*^ +age: ValidatorError {$/m],
])('the fields of %s are whole, on short lines', async ([name, wanted], { expect }) => {
  const { stderr } = await node(['--require', PRELOAD, name], {
    cwd: `${ROOT}/tests/fixtures/crashes`,
    env: { STYLED_ERROR_THEME: 'verbose' },
  });
  const [, ...lines] = stderr.replaceAll(ROOT, '').trim().split('\n');
  expect(stderr).toMatch(wanted);
  expect(lines.filter((line) => line.length > 200)).toEqual([]);
});

test('a key named "..." does not replace the count of what was cut', () => {
  const many = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`key${n}`, n]));
  const drawn = render({ table: { '...': { a: 1 }, ...many } });
  const shown = drawn.match(/key\d+:/g).length;
  expect(drawn).toContain(`'...': ${5000 - shown} more`);
});
