import { expect, test } from 'vitest';
import { errorWith, picture, require, styled } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

test("a code frame in Babel's message is not wrapped, and its prose is", async () => {
  const code = 'const total = price + shipping + taxes +;';
  const options = { filename: '/srv/shop/a.js', configFile: false, babelrc: false, highlightCode: false };
  const { message } = await thrownBy(() => require('@babel/core').transformSync(code, options));
  expect(styled({ width: 30 }).render(errorWith(message))).toBe(picture`
    ¦  Error: /srv/shop/a.js:
    ¦  Unexpected token (1:40)
    ¦
    ¦  > 1 | const total = price + shipping + taxes +;
    ¦      |                                         ^
  `);
});

test('a line over a bare caret is not wrapped, and getObject() still gives one string', () => {
  const message = 'Bad map:\nport: 80 and some more words\n                       ^';
  expect(styled({ width: 20 }).render(errorWith(message))).toBe(picture`
    ¦  Error: Bad map:
    ¦  port: 80 and some more words
    ¦                         ^
  `);
  expect(styled().getObject(errorWith(message))['styled-error'].header.message).toBe(message);
});

test.each([
  [42, '42'],
  [{}, '{}'],
])('a cause of %j is drawn as the value alone', (cause, text) => {
  expect(styled().render(errorWith('m', [], { cause }))).toBe(`  Error: m\n\n  Caused by\n  ${text}`);
});
