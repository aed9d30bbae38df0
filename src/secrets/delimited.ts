/** Values that say where they end: quoted strings, lists and objects. Their quotes and brackets stay. */
import type { Range } from '../text/range';
import { GUTTER } from './pairs';
import { readsAsDiagnosis } from './prose';

export interface ScannedValue {
  secrets: Range[];
  /** Where the reading stopped. */
  end: number;
}

/** Whether a value is no secret, given the keys that lead to it inside the brackets. */
export type IsShown = (path: string[], value: string) => boolean;

const OPENING_QUOTE = /(\\{0,7})("""(?!")|'''(?!')|["'`])/y;
/** What a shell reads as more of the same word, and SQL as a doubled quote. */
const GOES_ON = /\\''|"'"'|['"]|(?=\w)/y;

/** A string that is never closed ends with its line. With `manyLines`, one may close at the end of a later line. */
export function quotedAt(text: string, start: number, manyLines = false): ScannedValue | undefined {
  OPENING_QUOTE.lastIndex = start;
  const [opening, escapes = '', quote = ''] = OPENING_QUOTE.exec(text) ?? [];
  if (!opening) return undefined;
  const from = start + opening.length;
  let lineEnd: number | undefined;
  let at = from;
  for (let slashes = 0; at < text.length; slashes = text[at++] === '\\' ? slashes + 1 : 0) {
    if (text[at] === '\n' || text[at] === '\r') {
      lineEnd ??= at;
      if (!manyLines) break;
    }
    // Each level of quoting doubles the backslashes that the string holds, and adds one before its own quotes.
    if (!text.startsWith(quote, at) || slashes % (2 * escapes.length + 2) !== escapes.length) continue;
    const end = at + quote.length;
    if (lineEnd !== undefined && /\S/.test(text[end] ?? '')) break;
    GOES_ON.lastIndex = end;
    const more = GOES_ON.exec(text)?.[0];
    if (
      more === undefined ||
      (more.length === 1 && (more !== quote || !/[^\s,;)]/.test(text[end + 1] ?? '')))
    ) {
      return { secrets: linesOf(text, from, at - escapes.length), end };
    }
    at += more.length;
  }
  const end = lineEnd ?? text.length;
  return { secrets: linesOf(text, from, end), end };
}

function linesOf(text: string, from: number, to: number): Range[] {
  return [...text.slice(from, to).matchAll(/[^\r\n]+/g)].map(({ 0: line, index }) => ({
    start: from + index,
    end: from + index + line.length,
  }));
}

const PIECE = new RegExp(
  String.raw`(?<line>\r?\n(?:${GUTTER}|[+-] )?)|\[(?:redacted|Object|Array)\]|(?<open>[[{])|(?<close>[\]}])|\\[nrt]|(?<word>[^\s,:[\]{}"'\x60\\]+)|[^]`,
  'y',
);
const NAMES_A_MEMBER = / {0,8}:/y;
const NEXT_LINE_GOES_ON = /[ \t]{0,200}(?:[\]}"'^]|-+\^|[\w-]{1,64}: |\d+,?$)/my;

/** A value that lies deeper is always masked. */
const DEEPEST_SHOWN = 3;

/** Each value in a list or an object, at any depth. */
export function bracketedAt(text: string, start: number, isShown: IsShown): ScannedValue {
  const secrets: Range[] = [];
  const path: string[] = [];
  const isAt = (pattern: RegExp, index: number): boolean => ((pattern.lastIndex = index), pattern.test(text));
  let depth = 0;
  let at = start;
  const take = (range: Range, end: number): void => {
    const value = text.slice(range.start, range.end);
    if (isAt(NAMES_A_MEMBER, end)) path[depth - 1] = value;
    else if (depth > DEEPEST_SHOWN || !isShown(path.slice(0, depth), value)) secrets.push(range);
  };
  do {
    const quoted = quotedAt(text, at);
    if (quoted) {
      const [range] = quoted.secrets;
      at = quoted.end;
      if (range && !readsAsDiagnosis(text.slice(range.start, range.end))) take(range, at);
      continue;
    }
    PIECE.lastIndex = at;
    const { line, open, close, word = '' } = PIECE.exec(text)!.groups!;
    const end = PIECE.lastIndex;
    // A list that was cut short must not swallow the lines after it.
    if (line && !isAt(NEXT_LINE_GOES_ON, end) && !isAt(/[ \t]{0,200}[[{]/y, end)) break;
    if (open) path[depth++] = '';
    if (close) depth--;
    const isValue = /[\p{L}\d]/u.test(word) && !/^(?:true|false|null|undefined)$/.test(word);
    if (isValue) take({ start: at, end }, end);
    // A member's key says nothing of the value after the next comma.
    if (text[at] === ',') path[depth - 1] = '';
    at = end;
  } while (depth > 0 && at < text.length);
  if (depth > 0 || !/\w/.test(text[at] ?? '')) return { secrets, end: at };
  // The brackets were the start of a bare word.
  const rest = /\S*/y;
  isAt(rest, at);
  return { secrets: [{ start, end: rest.lastIndex }], end: rest.lastIndex };
}
