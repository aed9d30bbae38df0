/** Source as a list of tokens with their brackets paired, which is enough to find an expression without a parser. */
import { jsTokens } from '../resources/dependencies';
import type { SourceText } from './parse';
import type { Range } from '../text/range';
import { lineEnd } from '../text/lines';

export interface CodeToken {
  /** A `word` is a name, a keyword, a `#private` or the name of a JSX tag. A `value` is any other literal. */
  readonly kind: 'word' | 'value' | 'template' | 'punctuation';
  /** Not masked. */
  readonly text: string;
  /** Offsets in the source, from 0; `end` is past the last character. */
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
  /** The index of the bracket or template that it stands in, or -1. */
  readonly parent: number;
  /** For a bracket, or the head or tail of a template: the index of the other one, if that was lexed. */
  partner?: number;
}

/** Without spaces, comments and JSX's text. */
export type Code = readonly CodeToken[];

/** The indexes of a first and a last token. */
export interface TokenRange {
  first: number;
  last: number;
}

const KINDS: Record<string, CodeToken['kind']> = {
  IdentifierName: 'word',
  PrivateIdentifier: 'word',
  JSXIdentifier: 'word',
  StringLiteral: 'value',
  JSXString: 'value',
  NumericLiteral: 'value',
  RegularExpressionLiteral: 'value',
  NoSubstitutionTemplate: 'template',
  TemplateHead: 'template',
  TemplateMiddle: 'template',
  TemplateTail: 'template',
  Punctuator: 'punctuation',
  JSXPunctuator: 'punctuation',
};
const OPENERS = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
]);
export const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** In a .ts file, `<T>` is a type and never an element. */
function mayHoldJsx(path: string): boolean {
  return !/\.[cm]?ts$/i.test(path);
}

export function codeBetween(file: SourceText, from: number, to: number, jsx = mayHoldJsx(file.path)): Code {
  const code: CodeToken[] = [];
  let [end, parent, startsLine] = [from, -1, true];
  for (const { type, value: text } of jsTokens()(file.text.slice(from, to), { jsx })) {
    const [kind, start] = [KINDS[type], end];
    end += text.length;
    if (!kind) {
      startsLine ||= LINE_BREAK.test(text);
      continue;
    }
    const open = code[parent];
    const closes = type === 'TemplateTail' ? open?.kind === 'template' : open?.text === OPENERS.get(text);
    if (open && closes) {
      open.partner = code.length;
      code.push({ kind, text, start, end, startsLine, parent: open.parent, partner: parent });
      parent = open.parent;
    } else {
      code.push({ kind, text, start, end, startsLine, parent });
      if (type === 'TemplateHead' || text === '(' || text === '[' || text === '{') parent = code.length - 1;
    }
    startsLine = false;
  }
  return code;
}

/** The index of the token that holds an offset, or else of the next one. */
export function indexAt(code: Code, offset: number): number {
  let [low, high] = [0, code.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (code[middle]!.end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offset of a line and a column, both from 1, or undefined where the text has no such place. */
export function offsetAt(text: string, line: number, col: number): number | undefined {
  const ends = new RegExp(lineEnd(true), 'g');
  for (let number = 1; number < line; number++) if (!ends.test(text)) return undefined;
  const offset = ends.lastIndex + col - 1;
  return offset <= (ends.exec(text)?.index ?? text.length) ? offset : undefined;
}

export function rangeOf(code: Code, { first, last }: TokenRange): Range {
  return { start: code[first]!.start, end: code[last]!.end };
}
