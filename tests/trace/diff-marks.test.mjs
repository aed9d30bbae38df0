import assert from 'node:assert';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, styled } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

/** The lines under the diff's heading. */
const drawn = (actual, expected, options) =>
  styled({ theme: 'compact', ...options })
    .render(errorWith('m', [], { actual, expected }))
    .trimEnd()
    .split('\n')
    .slice(2)
    .join('\n');

describe('the caret', () => {
  test.each([{}, { width: 12 }, { engine: 'renderkid' }])(
    'is under the letter that differs: %j',
    (options) => {
      expect(drawn('order-1O24-eu', 'order-1024-eu', options).split('\n').slice(-3).join('\n')).toBe(picture`
      ¦  - 'order-1024-eu'
      ¦  + 'order-1O24-eu'
      ¦            ^
    `);
    },
  );

  test("moves with a theme's own signs", () => {
    expect(drawn('order-1O24', 'order-1024', { theme: 'plain' })).toBe(picture`
      ¦  expected: 'order-1024'
      ¦  actual:   'order-1O24'
      ¦  differs:          ^
    `);
  });

  test.each([
    ['wide characters', '注文番号三', '注文番号四', 8],
    ['half of a surrogate pair', 'mood 😀', 'mood 😁', 5],
    ['a combining mark', 'le cafe\u0301', 'le cafe', 6],
  ])('counts cells: %s', (_, actual, expected, cells) => {
    expect(drawn(actual, expected).split('\n').at(-1)).toBe(`${' '.repeat("  + '".length + cells)}^`);
  });

  test('of lines that wrap is in a close-up', () => {
    const text = (letter) => `${'word '.repeat(9)}${letter}${' tail'.repeat(4)}`;
    expect(drawn(text('A'), text('B'), { width: 40 })).toBe(picture`
      ¦  - 'word word word word word word word
      ¦  word word B tail tail tail tail'
      ¦  + 'word word word word word word word
      ¦  word word A tail tail tail tail'
      ¦  - …ord word word B tail tail ta…
      ¦  + …ord word word A tail tail ta…
      ¦                   ^
    `);
  });

  test('finds a difference past the limit of a string', () => {
    expect(drawn(`${'w'.repeat(30000)}A`, `${'w'.repeat(30000)}B`)).toBe(picture`
      ¦  - '... 29960 unchanged characters ... ${'w'.repeat(40)}B'
      ¦  + '... 29960 unchanged characters ... ${'w'.repeat(40)}A'
      ¦  - …wwwwwwwwwwwwwwB'
      ¦  + …wwwwwwwwwwwwwwA'
      ¦                   ^
    `);
  });

  test.each([
    ['unlike strings', 'cat', 'horse'],
    ['numbers', 1000001, 1000002],
    ['secrets', { aVeryLongNameForAToken: 'abcd1' }, { aVeryLongNameForAToken: 'abcd2' }],
    ['the count of a cut', { a: 'w'.repeat(10001) }, { a: 'w'.repeat(10002) }],
  ])('is not drawn for %s', (_, actual, expected) => {
    expect(drawn(actual, expected)).toMatch(/^[^^]*\+ [^^]*$/);
  });
});

describe('lists of numbers', () => {
  test('two Buffers show the place', () => {
    expect(drawn(Buffer.alloc(3000).fill(16, 1503, 1504), Buffer.alloc(3000))).toBe(picture`
      ¦    Buffer(3000) [
      ¦    ... 147 unchanged lines
      ¦      1470: 00 00 00 00 00 00 00 00 00 00
      ¦      1480: 00 00 00 00 00 00 00 00 00 00
      ¦      1490: 00 00 00 00 00 00 00 00 00 00
      ¦  -   1500: 00 00 00 00 00 00 00 00 00 00
      ¦  +   1500: 00 00 00 10 00 00 00 00 00 00
      ¦                     ^
      ¦      1510: 00 00 00 00 00 00 00 00 00 00
      ¦      1520: 00 00 00 00 00 00 00 00 00 00
      ¦      1530: 00 00 00 00 00 00 00 00 00 00
      ¦    ... 146 unchanged lines
      ¦    ]
    `);
  });

  test.each([
    ['a typed array past the limit', (n) => new Float64Array(150001).fill(n / 2, -1), '150000: 0.5'],
    ['big integers in an object', (n) => ({ a: new BigInt64Array(201).fill(BigInt(n), -1) }), '200: 1n'],
    ['an ArrayBuffer', (n) => new Uint8Array(201).fill(n, -1).buffer, '200: 01'],
    ['a DataView', (n) => new DataView(new Uint8Array(211).fill(n, -1).buffer, 10), '200: 01'],
  ])('%s', (_, make, row) => {
    const { diff } = styled().parse(errorWith('m', [], { actual: make(1), expected: make(0) }));
    expect(diff.filter(({ change }) => change === 'added').map(({ text }) => text.trim())).toEqual([row]);
  });
});

describe("a getter's value", () => {
  test("is taken from node:assert's message, and the getter is not run", async () => {
    let runs = 0;
    const cart = Object.defineProperty({}, 'total', { enumerable: true, get: () => (runs++, 41) });
    const error = await thrownBy(() => assert.deepStrictEqual(cart, { total: 42 }));
    runs = 0;
    expect(styled({ theme: 'compact' }).render(error).split('\n').slice(1, 6).join('\n')).toBe(picture`
      ¦  + actual - expected
      ¦    {
      ¦  +   total: [Getter: 41]
      ¦  -   total: 42
      ¦    }
    `);
    expect(runs).toBe(0);
  });

  test.each([
    ['password', ['hunter', 22].join('')],
    ['login', { tokens: [['hunter', 22].join('')] }],
  ])('stays out when %s gives a secret', async (key, value) => {
    const user = Object.defineProperty({}, key, { enumerable: true, get: () => value });
    const error = await thrownBy(() => assert.deepStrictEqual(user, {}));
    expect(styled({ source: false }).render(error)).not.toContain('hunter22');
  });
});
