import { jsTokens } from '../../resources/dependencies';

/** A token that is neither space nor comment. */
export interface Word {
  readonly text: string;
  /** An offset from 0. */
  readonly start: number;
  /** How many brackets are open around it. A bracket itself counts as outside. */
  readonly depth: number;
  readonly isName: boolean;
  /** What a string holds, with its escapes as written. */
  readonly string?: string;
}

/** Empty where the text cannot be lexed. */
export function wordsOf(source: string, path: string): Word[] {
  const words: Word[] = [];
  let [start, depth] = [0, 0];
  try {
    for (const { type, value: text } of jsTokens()(source, { jsx: /x$/.test(path) })) {
      const mark = type.endsWith('Punctuator') ? text : '';
      if (/^[)\]}]$/.test(mark) || type === 'TemplateTail') depth--;
      if (!/Comment|WhiteSpace|LineTerminator/.test(type)) {
        const quoted = type === 'StringLiteral' || type === 'NoSubstitutionTemplate';
        const string = quoted ? text.slice(1, -1) : undefined;
        words.push({ text, start, depth, isName: type === 'IdentifierName', string });
      }
      if (/^[([{]$/.test(mark) || type === 'TemplateHead') depth++;
      start += text.length;
    }
  } catch {
    return [];
  }
  return words;
}
