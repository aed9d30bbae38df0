/** The code around a frame, and the frame's place in it. */
import { codeAround, indexAt, offsetAt, type Code } from '../../syntax/tokens';
import type { SourceFile } from '../../files/files';
import { isDot, startsStatement } from '../../syntax/operands';
import type { Frame } from '../../trace/model';
import type { Surroundings } from '../explainer';

export interface Outline {
  file: SourceFile;
  code: Code;
  /** The index of the token at the frame's place. */
  at: number;
  /** Empty outside the code. */
  text(index: number): string;
}

export function outlineAt(frame: Frame | undefined, surroundings: Surroundings): Outline | undefined {
  const file = frame?.line ? surroundings.sourceOf(frame) : undefined;
  const offset = file && offsetAt(file.text, frame!.line!, frame!.col ?? 1);
  if (!file || offset === undefined) return undefined;
  const code = codeAround(file, offset);
  return { file, code, at: indexAt(code, offset), text: (index) => code[index]?.text ?? '' };
}

/** V8 may point at the start of the statement, this many tokens before what failed. */
const FARTHEST = 500;

/** The first token of this text at the frame's place or soon after it, as a property or else as a variable. */
export function findName({ code, at }: Outline, name: string, property: boolean): number | undefined {
  // A call of a method that is named like a keyword is placed at its parenthesis.
  const from = code[at]?.text === '(' ? at - 1 : at;
  for (let index = from; index < from + FARTHEST; index++)
    if (code[index]?.text === name && isDot(code, index - 1) === property) return index;
  return undefined;
}

/** The index after a token, or after all that it opens. */
export function after({ code }: Outline, index: number): number {
  return Math.max(index, code[index]?.partner ?? index) + 1;
}

export function isProperty({ code }: Outline, index: number): boolean {
  return isDot(code, index - 1);
}

/** The name after the dot that follows a token. */
export function memberAfter({ code }: Outline, index: number): string | undefined {
  return isDot(code, index + 1) && code[index + 2]?.kind === 'word' ? code[index + 2]!.text : undefined;
}

/** Whether a statement that has reached this token ends before it, with or without a semicolon. */
export function endsBefore({ code }: Outline, index: number): boolean {
  const token = code[index];
  return !token || token.text === ';' || (token.partner ?? index) < index || startsStatement(code, index);
}

/** Counts from 1. */
export function lineOf({ file, code }: Outline, index: number): number {
  return file.text.slice(0, code[index]!.start).split(/\r\n|[\n\r\u2028\u2029]/).length;
}
