import { describe, expect, test } from 'vitest';
import { errorWith, findAll, picture, ROOT, styled, THEMES } from '../support/package.mjs';
import { RELEASES, savedThemes } from '../support/release.mjs';
import { folderWith, thrownBy } from '../support/processes.mjs';

const APP = 'pay (/srv/shop/pay.js:3:1)';
const NODE = ['open (node:fs:1:1)', 'read (node:fs:2:1)'];
const inPackage = (count) =>
  Array.from({ length: count }, (_, n) => `f${n} (/srv/shop/node_modules/p/i.js:${n + 1}:1)`);
const traceOf = (frames, instance = styled()) =>
  instance.render(errorWith('m', frames)).split('\n').slice(2).join('\n');

describe('the default theme', () => {
  test("folds Node's frames above the culprit and alone, and keeps native ones", () => {
    const top = 'Object.<anonymous> (/srv/shop/a.js:9:1)';
    expect(traceOf(['JSON.parse (<anonymous>)', ...NODE, APP, 'Array.map (<anonymous>)', top, NODE[0]]))
      .toBe(picture`
      ¦  - JSON.parse
      ¦  - 2 frames in node
      ¦  - pay.js:3 pay  pay.js:3:1
      ¦  - Array.map
      ¦  - a.js:9  a.js:9:1
      ¦  - 1 frame in node
    `);
  });

  test("takes a client's two joined stacks for one run", () => {
    const [first, second, third, last] = inPackage(4);
    const error = errorWith('m', [first, second, NODE[0], 'JOINT', third, last, APP]);
    error.stack = error.stack.replace('    at JOINT', 'Originating from:');
    expect(styled().render(error).split('\n').slice(2).join('\n')).toBe(picture`
      ¦  - i.js:1 f0  node_modules/p/i.js:1:1
      ¦    4 more frames in p
      ¦  - i.js:4 f3  node_modules/p/i.js:4:1
      ¦  - pay.js:3 pay  pay.js:3:1
    `);
  });

  test("gives a stack that is all Node's one count", () => {
    expect(traceOf([...NODE, 'run (node:fs:3:1)'])).toBe('  - 3 frames in node');
  });

  test('keeps the ends of a run of more than three package frames', () => {
    expect(traceOf([...inPackage(3), APP, ...inPackage(4)])).toBe(picture`
      ¦  - i.js:1 f0  node_modules/p/i.js:1:1
      ¦  - i.js:2 f1  node_modules/p/i.js:2:1
      ¦  - i.js:3 f2  node_modules/p/i.js:3:1
      ¦  - pay.js:3 pay  pay.js:3:1
      ¦  - i.js:1 f0  node_modules/p/i.js:1:1
      ¦    2 more frames in p
      ¦  - i.js:4 f3  node_modules/p/i.js:4:1
    `);
  });

  test('shows a name that a filter gave', () => {
    const instance = styled().filter((frame) => (frame.what = frame.line === 1 ? 'mine' : '<anonymous>'));
    expect(traceOf([NODE[0], APP], instance)).toBe(picture`
      ¦  - fs:1 mine  node:fs:1:1
      ¦  - pay.js:3 <anonymous>  pay.js:3:1
    `);
  });

  test("leaves a library's source to verbose", () => {
    const cwd = folderWith({ 'node_modules/p/i.js': 'throw new Error(why);\n' });
    const shows = (theme) =>
      traceOf([`f (${cwd}/node_modules/p/i.js:1:7)`], styled({ cwd, theme })).includes('(why)');
    expect([shows('default'), shows('verbose')]).toEqual([false, true]);
  });
});

describe('every frame is shown or counted once', () => {
  const stacks = [
    inPackage(5),
    [APP, ...inPackage(5), ...NODE],
    [...NODE, ...inPackage(6), APP, NODE[0]],
    NODE,
  ];
  const saved = savedThemes('0.1.0').map((name) => `${RELEASES}/0.1.0/themes/${name}.css`);
  const folding = `@import 'default'; item[folded][origin], fold[folded] { display: none } fold[reason='library'] { display: block }`;

  test.each([...THEMES, ...saved, folding].map((theme) => [theme.replace(ROOT, ''), theme]))(
    'in %s',
    (_, theme) => {
      for (const frames of stacks) {
        const text = styled({ theme }).render(errorWith('m', frames));
        const counts = [...text.matchAll(/(\d+) (?:more )?frames? in/g)].map(([, count]) => Number(count));
        const shown = text.match(/\b(?:f\d|open|read| pay)\b(?!\.)/g) ?? [];
        expect(
          counts.reduce((sum, count) => sum + count, shown.length),
          text,
        ).toBe(frames.length);
      }
    },
  );
});

test("WebAssembly's frames are not the app's", async () => {
  // A module whose start function is `unreachable`.
  const bytes = Buffer.from('0061736d01000000010401600000030201000801000a05010300000b', 'hex');
  const error = await thrownBy(() => new WebAssembly.Instance(new WebAssembly.Module(bytes)));
  expect(findAll(styled().toDocument(error), 'item')[0].attrs).toEqual({ origin: 'package' });
});

describe('a stack that was cut off before the app', () => {
  const limit = Error.stackTraceLimit;
  const says = (frames) => traceOf(frames).includes('cut off');

  test('says how to see more', () => {
    expect(traceOf(inPackage(limit)).split('\n').at(-1)).toBe(
      `  - the stack was cut off here; see more with node --stack-trace-limit=${limit * 10}`,
    );
  });

  test('is not one that is shorter, reaches the app, or ends in the event loop', () => {
    const ends = [[], [APP], ['process.processTimers (node:internal/timers:519:7)']];
    expect(ends.map((end) => says([...inPackage(limit - 1), ...end]))).toEqual([false, false, false]);
  });
});
