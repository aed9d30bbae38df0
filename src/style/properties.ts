/** The one table of CSS properties. The object types, "did you mean" and the cascade all come from it. */
import { didYouMean } from '../text/spelling';
import { parseColor, type Color } from './colors';
import type { Token } from './model';
import { Mistake } from './theme-error';
import {
  bullet,
  content,
  fourSides,
  keyword,
  length,
  only,
  wordOf,
  type Bullet,
  type GeneratedContent,
} from './values';

export const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;
export type Side = (typeof SIDES)[number];

const BORDER_STYLES = ['none', 'solid', 'rounded', 'double', 'heavy', 'ascii'] as const;
export type BorderStyle = (typeof BORDER_STYLES)[number];

/** The computed style of one element. Lengths are cells and lines. */
export interface Style
  extends
    Record<`margin${Side}` | `padding${Side}`, number>,
    Record<`border${Side}`, BorderStyle>,
    Record<`border${Side}Color`, Color | undefined> {
  display: 'block' | 'inline' | 'none';
  width: number | undefined;
  minWidth: number;
  maxWidth: number;
  height: number;
  color: Color;
  /** What is behind the text: the element's own background, or the one that shows through it. */
  background: Color;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  strike: boolean;
  dim: boolean;
  textTransform: 'none' | 'uppercase' | 'lowercase' | 'capitalize';
  textAlign: 'left' | 'center' | 'right';
  whiteSpace: 'pre-wrap' | 'pre' | 'pre-line' | 'normal' | 'nowrap';
  textOverflow: 'visible' | 'clip' | 'ellipsis';
  bullet: Bullet | undefined;
  content: GeneratedContent | undefined;
}

export const INITIAL: Readonly<Style> = {
  display: 'inline',
  marginTop: 0,
  marginRight: 0,
  marginBottom: 0,
  marginLeft: 0,
  paddingTop: 0,
  paddingRight: 0,
  paddingBottom: 0,
  paddingLeft: 0,
  borderTop: 'none',
  borderRight: 'none',
  borderBottom: 'none',
  borderLeft: 'none',
  borderTopColor: undefined,
  borderRightColor: undefined,
  borderBottomColor: undefined,
  borderLeftColor: undefined,
  width: undefined,
  minWidth: 0,
  maxWidth: Infinity,
  height: 0,
  color: 'none',
  background: 'none',
  bold: false,
  italic: false,
  underline: false,
  strike: false,
  dim: false,
  textTransform: 'none',
  textAlign: 'left',
  whiteSpace: 'pre-wrap',
  textOverflow: 'visible',
  bullet: undefined,
  content: undefined,
};

interface Property {
  /** The fields of a style that it sets, in the order of `parse`'s result. */
  sets: (keyof Style)[];
  inherits: boolean;
  parse(tokens: Token[], parent: Style): unknown[];
}

function one<Key extends keyof Style>(
  key: Key,
  read: (token: Token, parent: Style) => Style[Key],
  inherits = false,
): Property {
  return { sets: [key], inherits, parse: (tokens, parent) => [read(only(tokens), parent)] };
}

function sides(key: (side: Side) => keyof Style, read: (token: Token) => unknown): Property {
  return { sets: SIDES.map(key), inherits: false, parse: (tokens) => fourSides(tokens, read) };
}

/** `margin-top`, `margin-right` and so on. */
function eachSide<Before extends string, After extends string>(
  before: Before,
  after: After,
  make: (side: Side) => Property,
): Record<`${Before}-${Lowercase<Side>}${After}`, Property> {
  return Object.fromEntries(
    SIDES.map((side) => [`${before}-${side.toLowerCase()}${after}`, make(side)]),
  ) as never;
}

function or<Value>(words: string[], value: Value): (token: Token) => Value | number {
  return (token) => (words.includes(wordOf(token)) ? value : length(token));
}

const borderStyle = (token: Token): BorderStyle => keyword(token, BORDER_STYLES);
const colorOrCurrent = (token: Token): Color | undefined =>
  wordOf(token) === 'currentcolor' ? undefined : parseColor(token);

/** A style, a colour and a width in any order. A border is one cell thick, or with a width of 0 absent. */
function border(which: readonly Side[]): Property {
  const parse = (tokens: Token[]): unknown[] => {
    let style: BorderStyle = 'solid';
    let color: Color | undefined;
    let width = 1;
    for (const token of tokens) {
      const word = wordOf(token);
      if (/^\d+(?:px|ch)?$/.test(word)) width = parseInt(word, 10);
      else if (BORDER_STYLES.includes(word as BorderStyle)) style = word as BorderStyle;
      else color = borderPart(token);
    }
    return which.flatMap(() => [width === 0 ? 'none' : style, color]);
  };
  return {
    sets: which.flatMap((side) => [`border${side}`, `border${side}Color`] as const),
    inherits: false,
    parse,
  };
}

function borderPart(token: Token): Color | undefined {
  const suggestion = didYouMean(wordOf(token), BORDER_STYLES);
  try {
    return colorOrCurrent(token);
  } catch (mistake) {
    if (suggestion === '' && !/^(?:dashed|dotted)$/.test(wordOf(token))) throw mistake;
    throw new Mistake(
      `A border's style is one of ${BORDER_STYLES.join(', ')}, not "${token.value}".${suggestion}`,
    );
  }
}

const background = one(
  'background',
  (token, parent) => (wordOf(token) === 'transparent' ? parent.background : parseColor(token)),
  true,
);

function fontWeight(token: Token): boolean {
  if (/^\d{1,4}$/.test(wordOf(token))) return Number(token.value) >= 600;
  return keyword(token, ['normal', 'bold', 'bolder', 'lighter']).startsWith('bold');
}

function opacity(token: Token): boolean {
  const word = wordOf(token);
  const value = word.endsWith('%') ? Number(word.slice(0, -1)) / 100 : word === '' ? NaN : Number(word);
  if (Number.isNaN(value))
    throw new Mistake(`Expected a number from 0 to 1, where below 1 is dim, not "${token.value}".`);
  return value < 1;
}

function textDecoration(tokens: Token[]): unknown[] {
  const words = tokens.map((token) => keyword(token, ['none', 'underline', 'line-through']));
  return [words.includes('underline'), words.includes('line-through')];
}

export const PROPERTIES = {
  display: one('display', (token) => keyword(token, ['block', 'inline', 'none'])),
  margin: sides((side) => `margin${side}`, or(['auto'], 0)),
  ...eachSide('margin', '', (side) => one(`margin${side}`, or(['auto'], 0))),
  padding: sides((side) => `padding${side}`, or(['auto'], 0)),
  ...eachSide('padding', '', (side) => one(`padding${side}`, or(['auto'], 0))),
  width: one('width', or(['auto', '100%'], undefined)),
  'min-width': one('minWidth', or(['auto'], 0)),
  'max-width': one('maxWidth', or(['none', '100%'], Infinity)),
  height: one('height', or(['auto'], 0)),
  border: border(SIDES),
  ...eachSide('border', '', (side) => border([side])),
  'border-style': sides((side) => `border${side}`, borderStyle),
  ...eachSide('border', '-style', (side) => one(`border${side}`, borderStyle)),
  'border-color': sides((side) => `border${side}Color`, colorOrCurrent),
  ...eachSide('border', '-color', (side) => one(`border${side}Color`, colorOrCurrent)),
  color: one('color', (token, parent) => colorOrCurrent(token) ?? parent.color, true),
  background,
  'background-color': background,
  'font-weight': one('bold', fontWeight, true),
  'font-style': one('italic', (token) => keyword(token, ['normal', 'italic', 'oblique']) !== 'normal', true),
  'text-decoration': { sets: ['underline', 'strike'], inherits: true, parse: textDecoration },
  opacity: one('dim', opacity, true),
  'text-transform': one(
    'textTransform',
    (token) => keyword(token, ['none', 'uppercase', 'lowercase', 'capitalize']),
    true,
  ),
  'text-align': one('textAlign', (token) => keyword(token, ['left', 'center', 'right']), true),
  'white-space': one(
    'whiteSpace',
    (token) => keyword(token, ['pre-wrap', 'pre', 'pre-line', 'normal', 'nowrap']),
    true,
  ),
  'text-overflow': one('textOverflow', (token) => keyword(token, ['visible', 'clip', 'ellipsis'])),
  bullet: { sets: ['bullet'], inherits: false, parse: (tokens) => [bullet(tokens)] },
  content: { sets: ['content'], inherits: false, parse: (tokens) => [content(tokens)] },
} satisfies Record<string, Property>;

export type PropertyName = keyof typeof PROPERTIES;

const INHERITED = Object.values<Property>(PROPERTIES).flatMap(({ sets, inherits }) => (inherits ? sets : []));

export function isProperty(name: string): name is PropertyName {
  return Object.hasOwn(PROPERTIES, name);
}

/** The style of an element that no rule matches. */
export function inheritedFrom(parent: Style): Style {
  const style: Record<keyof Style, unknown> = { ...INITIAL };
  for (const key of INHERITED) style[key] = parent[key];
  return style as Style;
}

/** Sets one property on `style`, or throws a `Mistake` and leaves it as it was. */
export function setProperty(style: Style, name: PropertyName, tokens: Token[], parent: Style): void {
  if (tokens.length === 0) throw new Mistake('The value is missing.');
  const { sets, inherits, parse }: Property = PROPERTIES[name];
  const word = tokens.length === 1 ? wordOf(tokens[0]) : '';
  const inherit = word === 'inherit' || (word === 'unset' && inherits);
  const from = inherit ? parent : word === 'initial' || word === 'unset' ? INITIAL : undefined;
  const values = from ? sets.map((key) => from[key]) : parse(tokens, parent);
  sets.forEach((key, index) => ((style as Record<keyof Style, unknown>)[key] = values[index]));
}
