import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { errorWith, picture, ROOT, styled, ThemeError } from '../support/package.mjs';
import { folderWith, SAVED_AS } from '../support/processes.mjs';

function failure(theme, cwd) {
  try {
    styled({ theme, cwd });
  } catch (error) {
    expect(error).toBeInstanceOf(ThemeError);
    return error.message.replaceAll(`${cwd}/`, '');
  }
  return 'no error';
}

const BROKEN = `:root { --accent: cyan }
message {
  colr: red;
  background: bleu;
  color: var(--acent);
  margin-left 2;
}
item:frist-child { display: blok }
`;

test('every problem comes at once, with its place, its line and a suggestion', () => {
  expect(failure('a.css', folderWith({ 'a.css': BROKEN }))).toBe(picture`
    ¦6 problems in the theme
    ¦
    ¦a.css:3:3: Unknown property "colr". Did you mean "color"?
    ¦  3 |   colr: red;
    ¦    |   ^
    ¦
    ¦a.css:4:3: Unknown colour "bleu". Did you mean "blue"?
    ¦  4 |   background: bleu;
    ¦    |   ^
    ¦
    ¦a.css:5:3: Unknown variable "--acent". Did you mean "--accent"?
    ¦  5 |   color: var(--acent);
    ¦    |   ^
    ¦
    ¦a.css:6:3: Unknown word margin-left. A declaration is written "property: value;".
    ¦  6 |   margin-left 2;
    ¦    |   ^
    ¦
    ¦a.css:8:1: Unknown pseudo-class ":frist-child". Did you mean ":first-child"?
    ¦  8 | item:frist-child { display: blok }
    ¦    | ^
    ¦
    ¦a.css:8:20: Expected one of block, inline, none, not "blok". Did you mean "block"?
    ¦  8 | item:frist-child { display: blok }
    ¦    |                    ^
  `);
});

test('in an object, a problem names its selector and property', () => {
  expect(failure({ trace: { '> item': { marginLef: 1, padding: -1 } } })).toBe(picture`
    ¦2 problems in the theme
    ¦
    ¦trace > item { marginLef }: Unknown property "marginLef". Did you mean "marginLeft"?
    ¦
    ¦trace > item { padding }: Expected a whole number of cells or lines, from 0 and with no unit, not "-1".
  `);
});

const chain = (count, link) => Array.from({ length: count }, (_, n) => link(n));

test.each([
  ['a misspelt theme', 'boxd', 'Unknown theme "boxd". Did you mean "boxed"?'],
  ['a misspelt import', '@import "defualt";', '<css>:1:1: Unknown theme "defualt". Did you mean "default"?'],
  ['a missing file', 'gone.css', 'Cannot read the theme file gone.css: there is no such file.'],
  ['a folder', './node_modules', 'it is not a regular file'],
  ['a URL', '@import "https://shop.example/a.css";', 'never a URL'],
  ['an import loop', 'a.css', 'b.css:1:1: Import loop: a.css imports b.css imports a.css.'],
  ['a variable loop', 'a { --x: var(--y); --y: var(--x) }', 'Variable loop: --y uses --x uses --y.'],
  [
    'a variable that does not suit a built-in rule',
    '@import "default"; :root { --accent: 12 }',
    '<css>:1:28: Unknown colour "12". It is used for color.',
  ],
  ['an unclosed block', 'a { color: red', 'Unclosed block'],
  ['a missing semicolon', 'a { color: red\n margin: 1 }', 'Missed semicolon'],
  ['a dangling combinator', 'a > { color: red }', '">" needs a selector after it.'],
  ['a line comment', '// note\na { color: red }', 'A comment in CSS is written'],
  [
    'a border that a terminal lacks',
    'a { border: 1px dashed red }',
    'one of none, solid, rounded, double, heavy, ascii, not "dashed"',
  ],
  ['pixels', 'a { margin: 4px }', 'with no unit, not "4px"'],
  ['a bullet with no quotes', 'a { bullet: o }', 'A bullet is a string in quotes'],
  ['a misspelt tag in a bullet', 'a { bullet: "<gren>o</gren>" }', 'Did you mean "green"?'],
  ['an unknown media feature', '@media (min-widht: 3) { a { color: red } }', 'Did you mean "min-width"?'],
  ['a length past the limit', 'a { margin: 10001 }', 'past the limit of 10000'],
  ['nesting past the limit', `${'a {'.repeat(33)}${'}'.repeat(33)}`, 'deeper than the limit of 32'],
  ['a size past the limit', `a { color: red }${' '.repeat(2 ** 20)}`, 'larger than the limit of 1 MiB'],
  ['imports past the limit', '0.css', 'Imports nest deeper than the limit of 32'],
  ['lists that multiply', `${'a, b, c, d {'.repeat(20)} color: red ${'}'.repeat(20)}`, 'limit'],
  [
    'variables that multiply',
    `a { --v0: "a"; ${chain(25, (n) => `--v${n + 1}: var(--v${n}) var(--v${n});`).join('')} }`,
    'more parts than the limit',
  ],
  [
    'an object that holds itself',
    ((self) => Object.assign(self, { a: self, b: self }))({}),
    'deeper than the limit of 32',
  ],
])('%s', (_, theme, message) => {
  const imports = Object.fromEntries(chain(40, (n) => [`${n}.css`, `@import "./${n + 1}.css";`]));
  expect(
    failure(theme, folderWith({ 'a.css': '@import "b.css";', 'b.css': '@import "a.css";', ...imports })),
  ).toContain(message);
});

test('just under each limit is no error', () => {
  expect(failure(`${'a {'.repeat(32)} margin: 10000 ${'}'.repeat(32)}`.padEnd(2 ** 20))).toBe('no error');
});

test('after a failure the instance keeps its style', () => {
  const instance = styled().appendStyle('kind { display: none }');
  const before = instance.render(errorWith('m'));
  expect(() => instance.appendStyle('message { display: none; colr: red }')).toThrow(ThemeError);
  expect(() => instance.config({ theme: 'nope' })).toThrow(ThemeError);
  expect(instance.render(errorWith('m'))).toBe(before);
});

describe.each(Object.entries(SAVED_AS))('a theme saved with %s', (_, save) => {
  test('draws as the clean one does', () => {
    const cwd = folderWith({ 'A.CSS': save(readFileSync(`${ROOT}/themes/boxed.css`, 'utf8')) });
    const error = errorWith('m', ['f (/a.js:1:1)']);
    expect(styled({ cwd, theme: 'A.CSS', colors: 3 }).render(error)).toBe(
      styled({ theme: 'boxed', colors: 3 }).render(error),
    );
  });

  test('has its problems at the same places', () => {
    expect(failure('a.css', folderWith({ 'a.css': save(BROKEN) }))).toBe(
      failure('a.css', folderWith({ 'a.css': BROKEN })),
    );
  });
});

test('the caret stands under its text after wide characters, accents and tabs', () => {
  const cwd = folderWith({ 'a.css': 'item[a="日本語"] { colr: red }\n\titem[a="e\u0301"] { colr: red }' });
  expect(failure('./a.css', cwd).normalize()).toBe(picture`
    ¦2 problems in the theme
    ¦
    ¦a.css:1:17: Unknown property "colr". Did you mean "color"?
    ¦  1 | item[a="日本語"] { colr: red }
    ¦    |                    ^
    ¦
    ¦a.css:2:17: Unknown property "colr". Did you mean "color"?
    ¦  2 |   item[a="é"] { colr: red }
    ¦    |                 ^
  `);
});
