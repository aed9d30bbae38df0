/** Readers for the parts of a declaration's value. Each throws a `Mistake` that says what it takes. */
import { LIMITS } from '../resources/limits';
import { didYouMean } from '../text/spelling';
import { parseColor, type Color } from './colors';
import type { Token } from './model';
import { Mistake } from './theme-error';

export interface Bullet {
  /** As in RenderKid, a part without a colour has the terminal's, not its block's. */
  parts: { text: string; color?: Color; background?: Color }[];
  align: 'left' | 'right' | 'center';
}

/** Strings, and attributes of the element. */
export type GeneratedContent = (string | { attribute: string })[];

export function only(tokens: Token[]): Token {
  if (tokens.length !== 1) throw new Mistake(`Expected one value, not ${tokens.length}. Is a ";" missing?`);
  return tokens[0]!;
}

/** The token as a word in lower case, or empty when it is something else. */
export function wordOf(token: Token | undefined): string {
  return token?.type === 'word' ? token.value.toLowerCase() : '';
}

export function keyword<const Word extends string>(token: Token, words: readonly Word[]): Word {
  const word = wordOf(token) as Word;
  if (words.includes(word)) return word;
  throw new Mistake(
    `Expected one of ${words.join(', ')}, not "${token.value}".${didYouMean(token.value, words)}`,
  );
}

/** A whole number of cells or lines. `ch` and `lh` are CSS's names for those. */
export function length(token: Token): number {
  const digits = /^(\d+)(?:ch|lh)?$|^0[a-z]+$/.exec(wordOf(token));
  if (!digits)
    throw new Mistake(
      `Expected a whole number of cells or lines, from 0 and with no unit, not "${token.value}".`,
    );
  const cells = Number(digits[1] ?? 0);
  if (cells > LIMITS.themeLength)
    throw new Mistake(`The length ${token.value} is past the limit of ${LIMITS.themeLength}.`);
  return cells;
}

/** One to four values, spread over top, right, bottom and left. */
export function fourSides<Value>(tokens: Token[], read: (token: Token) => Value): Value[] {
  if (tokens.length > 4) throw new Mistake(`Expected one to four values, not ${tokens.length}.`);
  const [top, right = top, bottom = top, left = right] = tokens;
  return [top!, right!, bottom!, left!].map(read);
}

export function content(tokens: Token[]): GeneratedContent | undefined {
  if (tokens.length === 1 && ['none', 'normal'].includes(wordOf(tokens[0]))) return undefined;
  return tokens.map((token) => {
    if (token.type === 'string') return token.value;
    const attribute =
      token.type === 'function' && token.value === 'attr' && token.args.length === 1 && wordOf(token.args[0]);
    if (!attribute && token.value === 'attr')
      throw new Mistake('attr() takes the name of one attribute, and no fallback.');
    if (!attribute)
      throw new Mistake(`Expected strings in quotes and attr(name), or none, not "${token.value}".`);
    return { attribute };
  });
}

/** RenderKid's form: `"<grey>-</grey>"`, then any of an alignment, `color:NAME` and `bg:NAME`. */
export function bullet(tokens: Token[]): Bullet | undefined {
  let text: string | undefined;
  let align: Bullet['align'] | 'none' = 'left';
  const ink: Omit<Bullet['parts'][number], 'text'> = {};
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const value = tokens[at + 1]?.value === ':' ? tokens[(at += 2)] : undefined;
    if (value) ink[keyword(token, ['color', 'bg']) === 'bg' ? 'background' : 'color'] = parseColor(value);
    // The doubled quotes of a style object's '"o"' may be copied into CSS.
    else if (token.type === 'string' && text === undefined)
      text = /^"(.+)"$/.exec(token.value)?.[1] ?? token.value;
    else if (token.type === 'word' && text === undefined && tokens.length === 1 && wordOf(token) !== 'none') {
      throw new Mistake(`A bullet is a string in quotes, such as "${token.value}", or none.`);
    } else align = keyword(token, ['left', 'right', 'center', 'none']);
  }
  return !text || align === 'none' ? undefined : { parts: taggedParts(text, ink), align };
}

function taggedParts(text: string, ink: Omit<Bullet['parts'][number], 'text'>): Bullet['parts'] {
  const parts: Bullet['parts'] = [];
  const open = [ink];
  text.split(/(<\/?[a-z#][\w#-]{0,40}>)/i).forEach((piece, index) => {
    if (index % 2 === 0) {
      if (piece !== '') parts.push({ ...open.at(-1), text: piece });
    } else if (piece[1] === '/') {
      if (open.length > 1) open.pop();
    } else {
      const [, role, name = ''] = /^<(bg-|color-)?(.*)>$/i.exec(piece)!;
      if (/^(?:b|i|u|bold|dim|italic|underline)$/i.test(name))
        throw new Mistake(`A bullet's tags are colours, which ${piece} is not.`);
      const color = parseColor({ type: 'word', value: name });
      const reset = role === undefined && color === 'none';
      open.push({
        ...open.at(-1),
        ...(role?.toLowerCase() === 'bg-' ? { background: color } : { color }),
        ...(reset && { background: color }),
      });
    }
  });
  return parts;
}
