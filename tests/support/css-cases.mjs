// Styles with the elements that a browser draws in lime, at a width of 100. The unit tests hold our cascade to
// these values, and the browser tests hold Chromium to them.
import { draw } from './package.mjs';
import { cellAt, screenOf } from './terminal.mjs';

/** Each element's text is its name in capitals. */
export const TREE = [
  'x-p',
  'P',
  ['x-a', { k: 'two  spaces' }, 'A', ['x-d', 'D']],
  ['x-b', { class: 'y' }, 'B'],
  ['x-c', 'C'],
];
export const LETTERS = [...'PADBC'];

/** The letters that our cascade draws in lime. */
export async function limeLetters(style) {
  const screen = await screenOf(draw(TREE, style, { colors: 3, width: 100 }));
  return LETTERS.filter((letter) => cellAt(screen, letter).fg === '#00ff00').join('');
}

const NESTING = [
  ['x-a, x-b { & + & { color: lime } }', 'B'],
  ['x-p > * { + & { color: lime } }', 'BC'],
  ['x-a, x-c { ~ & { color: lime } }', 'C'],
  ['x-a, x-d { > & { color: lime } }', 'D'],
  ['x-a, x-d { & & { color: lime } }', 'D'],
  ['x-a, x-b { x-p > :not(&) { color: lime } }', 'C'],
  ['x-a, x-b { &:has(+ &) { color: lime } }', 'AD'],
  ['x-a, #x { x-d { color: lime } } x-p [k] x-d { color: red }', 'D'],
  ['x-p, #x { x-a { x-d { color: lime } } } x-p [k] x-d { color: red }', 'D'],
  ['x-b, #x { & { color: lime } } x-b.y { color: red }', 'B'],
  ['x-b, #x { x-p & { color: lime } } x-b.y { color: red }', 'B'],
  ['x-b.y { color: lime } x-b, #x { color: red }', 'B'],
  ['x-b.y { color: lime } x-b, #x { x-d { color: red } color: red }', 'B'],
  ['x-b.y { color: lime } x-b, #x { @media screen { color: red } }', 'B'],
  ['x-b { color: lime } x-b, #x { :where(&) { color: red } }', 'B'],
  ['[k] x-d { color: lime } x-a { x-d, #x { color: red } }', 'D'],
  ['x-a, x-b::before { x-d { color: lime } }', 'D'],
  ['x-c, x-b::before { x-p > & { color: lime } }', 'C'],
  ['[k="two  spaces"] { x-d { color: lime } }', 'D'],
];

const VARIABLES = [
  ['x-p { --a: red } x-b { --a: initial; color: var(--a, lime) }', 'B'],
  ['x-p { --a: lime } x-b { --a: red; --a: inherit; color: var(--a, red) }', 'B'],
  ['x-p { --a: lime } x-b { --a: UNSET; color: var(--a, red) }', 'B'],
  ['x-b { --a: inherit; color: var(--a, lime) }', 'B'],
  ['x-p { --a: red } x-a { --a: initial } x-d { color: var(--a, lime) }', 'D'],
  ['x-p { --n: 255 } x-b { --n: inherit; color: rgb(0 var(--n) 0) }', 'B'],
  ['x-b { --n: initial; color: rgb(0 var(--n, 255) 0) }', 'B'],
  ['x-p { --a: lime } x-b { --a: var(--none, inherit); color: var(--a, red) }', 'B'],
  ['x-c { --a: red } x-b { --b: var(--a); color: var(--b, lime) }', 'B'],
  ['x-c { --a: red } x-p { --b: red } x-b { --b: var(--a); color: var(--b, lime) }', 'B'],
  ['x-p { --b: var(--a) } x-b { --a: red; color: var(--b, lime) }', 'B'],
  [':root { --a: lime; --b: var(--a) } x-b { --a: var(--b); color: var(--a) }', 'B'],
  ['x-b { --a: var(--b, lime); color: var(--a) } x-c { --b: var(--a, red) }', 'B'],
  ['x-b { --a: var(--b, red) } .y { --b: var(--a, red); color: var(--a, lime) }', 'B'],
  ['x-b { --a: var(--a); color: var(--a, lime) } x-p { --a: red }', 'B'],
  ['x-c { --a: red } x-a { color: lime } x-d { color: red; color: var(--a) }', 'AD'],
  ['x-b { --a: initial; color: lime; color: var(--a) }', ''],
];

const [YES, NO] = ['(min-width: 2ch)', '(max-width: 2ch)'];
const MATCHING = [
  `${YES},`,
  `${NO} or ${YES}`,
  `not ${NO}`,
  `${YES} and (not ${NO})`,
  `(${NO} or ${YES}) and ${YES}`,
  `not (${YES} and ${NO})`,
  `not screen and ${YES} and ${NO}`,
  `not screen and not ${YES}`,
  `screen and not ${NO}`,
  `only screen and ${YES}`,
  `${YES} and, all`,
];
const NEVER_MATCHING = [
  '(max-width: 1ch),',
  `, ${NO}`,
  '(min-width: 5000ch) and not (max-width: 2ch)',
  `${YES} and not ${NO}`,
  `not ${NO} and ${NO}`,
  `not ${NO} or ${YES}`,
  `${YES} and ${YES} or ${YES}`,
  `screen and ${YES} or ${YES}`,
  `screen or ${YES}`,
  `${YES} ${YES}`,
  `${YES} and`,
  `${YES} and screen`,
  `only ${YES}`,
  `not not ${NO}`,
  'not all',
  'only',
];
const under = (letters) => (query) => [`@media ${query} { x-b { color: lime } }`, letters];

export const CASES = [
  ...NESTING,
  ...VARIABLES,
  ...MATCHING.map(under('B')),
  ...NEVER_MATCHING.map(under('')),
];
