import { firstWhere } from './binary-search';
import type { Range } from './range';

/** An offset from 0, or a line and a column from 1. */
type Position = number | { line: number; col: number };

const TEXT_LINE_END = /\r\n|[\n\r]/;
/** V8 also ends a line of code at U+2028 and U+2029, where editors and other parsers do not. */
const CODE_LINE_END = /\r\n|[\n\r\u2028\u2029]/;

/** Finds the end of a line. It keeps no state, so it may be shared. */
export function lineEnd(isCode: boolean): RegExp {
  return isCode ? CODE_LINE_END : TEXT_LINE_END;
}

/** The lines of a text without their endings, or only the first `limit` of them. */
export function splitLines(text: string, isCode = false, limit?: number): string[] {
  return text.split(lineEnd(isCode), limit);
}

/** The lines of a text, found only as far as they are asked for. Lines and columns count from 1. */
export class Lines {
  readonly #text: string;
  readonly #lineEnd: RegExp;
  readonly #starts = [0];
  #complete = false;

  constructor(text: string, isCode: boolean) {
    this.#text = text;
    this.#lineEnd = new RegExp(lineEnd(isCode), 'g');
  }

  /** A line without its ending. After a final newline comes one more, which is empty. */
  at(line: number): Range | undefined {
    while (this.#starts.length <= line && this.#advance());
    const [start, next] = [this.#starts[line - 1], this.#starts[line]];
    if (start === undefined) return undefined;
    if (next === undefined) return { start, end: this.#text.length };
    return { start, end: next - (next - start > 1 && this.#text.startsWith('\r\n', next - 2) ? 2 : 1) };
  }

  lineOf(offset: number): number {
    while (this.#starts.at(-1)! <= offset && this.#advance());
    return firstWhere(this.#starts, (start) => start > offset);
  }

  placeOf(offset: number): { line: number; col: number } {
    const line = this.lineOf(offset);
    return { line, col: offset - this.at(line)!.start + 1 };
  }

  /** The last line, not counting the empty one after a final newline. */
  get last(): number {
    return this.lineOf(Math.max(0, this.#text.length - 1));
  }

  /** What a label covers, clamped to the text. It starts and ends on a line, never inside a line's ending. */
  rangeOf(label: { start: Position; end?: Position }): Range {
    const [one, other] = [this.#offsetOf(label.start), this.#offsetOf(label.end ?? label.start)];
    const [from, to] = [Math.min(one, other), Math.max(one, other)];
    const start = Math.min(from, this.at(this.lineOf(from))!.end);
    if (to === from) return { start, end: start };
    return { start, end: Math.min(to, this.at(this.lineOf(to - 1))!.end) };
  }

  #offsetOf(position: Position): number {
    if (typeof position === 'number')
      return position <= this.#text.length ? Math.max(0, position) : this.at(this.last)!.end;
    const line = this.at(Math.max(1, position.line));
    return line ? Math.min(line.start + Math.max(1, position.col) - 1, line.end) : this.at(this.last)!.end;
  }

  #advance(): boolean {
    this.#complete ||= !this.#lineEnd.test(this.#text);
    if (!this.#complete) this.#starts.push(this.#lineEnd.lastIndex);
    return !this.#complete;
  }
}
