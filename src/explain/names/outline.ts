/** The code around a frame as a flat list of words that know their brackets. Comments and spaces are left out. */
import { jsTokens } from '../../dependencies';
import type { Frame } from '../../trace/model';
import type { Surroundings } from '../explainer';

export interface Word {
  kind: 'name' | 'string' | 'number' | 'regex' | 'punctuation' | 'markup';
  text: string;
  /** Counts from 1. */
  line: number;
  /** The index of the innermost bracket that is open here, or -1. */
  parent: number;
  /** For a bracket or an end of a template: the index of its other half. */
  partner?: number;
}

export interface Outline {
  path: string;
  words: readonly Word[];
  /** The index of the word at the frame's place. */
  at: number;
  /** Empty outside the list. */
  text(index: number): string;
}

/** How many characters are read on each side of the place. */
const REACH = 1024 * 1024;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;
const SKIPPED = /Comment$|^WhiteSpace$|^LineTerminator/;
const KINDS: Record<string, Word['kind']> = {
  IdentifierName: 'name',
  PrivateIdentifier: 'name',
  StringLiteral: 'string',
  NoSubstitutionTemplate: 'string',
  TemplateTail: 'string',
  TemplateHead: 'punctuation',
  TemplateMiddle: 'punctuation',
  NumericLiteral: 'number',
  RegularExpressionLiteral: 'regex',
  Punctuator: 'punctuation',
};

/** Several explainers ask about one frame. */
const outlines = new WeakMap<Surroundings, Map<Frame, Outline | undefined>>();

export function outlineAt(frame: Frame | undefined, surroundings: Surroundings): Outline | undefined {
  if (!frame?.line) return undefined;
  const known = outlines.get(surroundings) ?? new Map<Frame, Outline | undefined>();
  outlines.set(surroundings, known);
  if (!known.has(frame)) {
    const file = surroundings.sourceOf(frame);
    try {
      known.set(frame, file && outlineOf(file.path, file.text, frame.line, frame.col ?? 1));
    } catch {
      // The lexer's patterns overflow on a string of many megabytes.
      known.set(frame, undefined);
    }
  }
  return known.get(frame);
}

function outlineOf(path: string, source: string, atLine: number, atCol: number): Outline | undefined {
  const starts = [0, ...Array.from(source.matchAll(LINE_BREAK), ({ index, 0: text }) => index + text.length)];
  if (atLine > starts.length) return undefined;
  const place = starts[atLine - 1]! + atCol - 1;
  let line = Math.min(
    atLine,
    starts.findIndex((start, index) => start >= place - REACH || index === atLine - 1) + 1,
  );
  let offset = starts[line - 1]!;
  if (place - offset > REACH) return undefined;

  const words: Word[] = [];
  const open: number[] = [];
  let at = -1;
  const jsx = !/\.[cm]?ts$/i.test(path);
  for (const { type, value } of jsTokens()(source.slice(offset, place + REACH), { jsx })) {
    while (offset >= (starts[line] ?? Infinity)) line++;
    offset += value.length;
    if (SKIPPED.test(type)) continue;
    if (at < 0 && offset > place) at = words.length;
    const bracket = type.endsWith('Punctuator') ? value : '';
    const partner = type === 'TemplateTail' || /^[)\]}]$/.test(bracket) ? open.pop() : undefined;
    if (partner !== undefined) words[partner]!.partner = words.length;
    words.push({ kind: KINDS[type] ?? 'markup', text: value, line, parent: open.at(-1) ?? -1, partner });
    if (type === 'TemplateHead' || /^[([{]$/.test(bracket)) open.push(words.length - 1);
  }
  return at < 0 ? undefined : { path, words, at, text: (index) => words[index]?.text ?? '' };
}

/** The index after a word, or after all that it opens. */
export function after({ words }: Outline, index: number): number {
  return Math.max(index, words[index]?.partner ?? index) + 1;
}

export function isProperty({ text }: Outline, index: number): boolean {
  return text(index - 1) === '.' || text(index - 1) === '?.';
}

/** The name after the dot that follows a word. */
export function memberAfter(outline: Outline, index: number): string | undefined {
  return isProperty(outline, index + 2) && outline.words[index + 2]?.kind === 'name'
    ? outline.text(index + 2)
    : undefined;
}

const JOINING = /^(?:in|of|instanceof|as|satisfies|extends|new|await|typeof|void|const|let|var|function)$/;

/** Whether a statement that has reached this word ends before it, with or without a semicolon. */
export function endsBefore({ words }: Outline, index: number): boolean {
  const [last, word] = [words[index - 1], words[index]];
  if (!last || !word || word.text === ';' || (word.partner ?? index) < index) return true;
  const complete = last.kind !== 'punctuation' || /^(?:[)\]}]|\+\+|--)$/.test(last.text);
  const continues = JOINING.test(last.text) || /^(?:in|instanceof|as|satisfies)$/.test(word.text);
  return word.line > last.line && word.kind === 'name' && complete && !continues;
}
