/** The first place where the brackets of a file disagree with its indentation, or with one another. */
import type { SourceText } from '../../syntax/parse';
import { codeBetween, type CodeToken } from '../../syntax/tokens';

export const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export interface OpenBracket {
  token: CodeToken;
  /** The white space before the statement that it is part of. */
  indent: string;
}

export interface Disagreement {
  /** The index of the token that does not fit, which is past the last one at the end of the file. */
  index: number;
  /** Outermost first. */
  open: OpenBracket[];
}

export function isCloser(token: CodeToken | undefined): boolean {
  return token?.kind === 'punctuation' && /^[)\]}]$/.test(token.text);
}

/** For a token that starts a line. */
export function indentOf(text: string, { start }: CodeToken): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))![0];
}

export function firstDisagreement(file: SourceText): Disagreement | undefined {
  const code = codeBetween(file, 0, file.text.length, /x$/i.test(file.path));
  const open: OpenBracket[] = [];
  let indent = '';
  for (const [index, token] of code.entries()) {
    const inner = open.at(-1);
    if (token.startsLine && token.kind !== 'template') {
      indent = indentOf(file.text, token);
      if (inner && !fitsIn(inner, token, indent)) return { index, open };
    }
    if (CLOSERS.has(token.text)) open.push({ token, indent });
    else if (isCloser(token)) {
      if (!inner || CLOSERS.get(inner.token.text) !== token.text) return { index, open };
      // After a condition of several lines, the block belongs to the line of the `if`.
      indent = inner.indent;
      open.pop();
    }
  }
  return open.length > 0 ? { index: code.length, open } : undefined;
}

function fitsIn(bracket: OpenBracket, token: CodeToken, { length }: string): boolean {
  if (isCloser(token)) return length === bracket.indent.length;
  const mayBeLevel = /^(?:case|default|\.)$/.test(token.text);
  return length > bracket.indent.length || (mayBeLevel && length === bracket.indent.length);
}
