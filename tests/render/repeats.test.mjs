// A trace that comes back is drawn from what was kept of it. That must never show.
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorWith, styled, THEMES } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const SOURCE = 'function pay() {\n  throw new Error("declined");\n}\n';

/** Frames that no other test has drawn, with a real file for the first. */
function newFrames() {
  const folder = folderWith({ 'pay.js': SOURCE });
  const frames = [
    `pay (${folder}/pay.js:2:9)`,
    ...[1, 2, 3, 4].map((line) => `next (/srv/shop/node_modules/router/index.js:${line}:1)`),
    'node:internal/main:1:1',
  ];
  return { path: `${folder}/pay.js`, frames };
}

/** The third rendering is the first to be drawn wholly from what was kept. */
function thrice(se, error) {
  return [1, 2, 3].map(() => se.render(error));
}

test.each(THEMES)('%s draws a trace the same each time', (theme) => {
  const error = errorWith('declined', newFrames().frames, { cause: errorWith('down', newFrames().frames) });
  const [first, ...later] = thrice(styled({ theme, colors: 3, width: 50, links: true }), error);
  expect(later).toEqual([first, first]);
});

test.each([
  [{ width: 30 }],
  [{ colors: 1 }],
  [{ links: true }],
  [{ maxItems: 2 }],
  [{ source: false }],
  [{ cwd: '/' }],
  [{ theme: 'boxed' }],
  [{ filters: [(frame) => (frame.extra = 'edited')] }],
])('a kept trace gives way to %o', (options) => {
  const error = errorWith('declined', newFrames().frames);
  const se = styled({ width: 200, ...options });
  const expected = se.render(error);
  expect(thrice(styled({ width: 200 }), error)).not.toContain(expected);
  expect(thrice(se, error)).toEqual([expected, expected, expected]);
});

test.each([
  'styled-error:has(> properties) item',
  'properties + trace > item',
  'trace:nth-child(3) item',
  'item:is(properties ~ * > *)',
  'item:has(> header:is(properties + trace *))',
])('%s follows what stands beside a kept trace', (selector) => {
  const { frames } = newFrames();
  const se = styled().appendStyle({ [selector]: { display: 'none' } });
  const shown = (fields) => thrice(se, errorWith('m', frames, fields)).map((text) => text.includes('pay.js'));
  expect([shown({}), shown({ id: 1 }), shown({})].flat()).toEqual(
    [true, false, true].flatMap((is) => [is, is, is]),
  );
});

test('a kept trace gives way to a change in its file', () => {
  const { path, frames } = newFrames();
  const error = errorWith('m', frames);
  expect(thrice(styled(), error)[2]).toContain('"declined"');
  writeFileSync(path, SOURCE.replace('declined', 'refused'));
  expect(styled().render(error)).toContain('"refused"');
});

test('a kept trace gives way to a secret that only a later error reveals', () => {
  const secret = ['x9Qk', '2LmZ7'].join('');
  const frames = [`run (/srv/shop/${secret}/job.js:1:1)`];
  expect(thrice(styled(), errorWith('m', frames))[2]).toContain(secret);
  expect(styled().render(errorWith('m', frames, { token: secret }))).not.toContain(secret);
});

test('an object that a filter puts in a frame is read each time', () => {
  let now = 0;
  const clock = { toString: () => `tick ${++now}` };
  const se = styled({ filters: [(frame) => (frame.extra = clock)] });
  const texts = thrice(se, errorWith('m', newFrames().frames.slice(0, 1)));
  expect(texts.map((text) => /tick \d/.exec(text)[0])).toEqual(['tick 1', 'tick 2', 'tick 3']);
});
