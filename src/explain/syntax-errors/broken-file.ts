/** A file that does not parse, and the means to try an edit on it. Offsets count UTF-16 units from 0. */
import { LIMITS } from '../../resources/limits';
import { firstMistake, type Dialect, type Mistake, type SourceText } from '../../syntax/parse';
import { codeBetween, indexAt, type Code, type CodeToken } from '../../syntax/tokens';
import { Lines } from '../../text/lines';
import type { Range } from '../../text/range';
import type { Label } from '../../trace/details';
import type { Change as FixChange } from '../fix';

export type Change = Required<FixChange>;

/** A likely cause. The first label is the primary one. */
export interface Cause {
  hint: string;
  labels: Label[];
  fix?: { title: string; changes: Change[] };
}

export class BrokenFile {
  readonly code: Code;
  readonly lines: Lines;
  /** The index of the token at which the parser stopped. It is past the last one at the end of the file. */
  readonly index: number;
  #triesLeft: number;

  constructor(
    readonly file: SourceText,
    readonly mistake: Mistake,
  ) {
    this.code = codeBetween(file, 0, file.text.length, /x$/i.test(file.path));
    this.lines = new Lines(file.text, true);
    this.index = indexAt(this.code, mistake.offset);
    this.#triesLeft = Math.min(LIMITS.editsTried, LIMITS.textReparsed / file.text.length);
  }

  get token(): CodeToken | undefined {
    return this.code[this.index];
  }

  get previous(): CodeToken | undefined {
    return this.code[this.index - 1];
  }

  lineOf({ start }: Pick<Range, 'start'>): number {
    return this.lines.lineOf(start);
  }

  /** The changes must be in the order of the source. */
  with(changes: readonly Change[]): SourceText {
    const text = changes.reduceRight(
      (whole, change) => whole.slice(0, change.start) + change.text + whole.slice(change.end),
      this.file.text,
    );
    return { path: this.file.path, text };
  }

  /** Whether the whole file parses after the changes. */
  isMendedBy(changes: readonly Change[], dialect?: Dialect): boolean {
    return this.#mistakeAfter(changes, dialect) === 'none';
  }

  /** Whether the file is known not to parse after the changes, which it is not once the tries are used up. */
  isStillBrokenAfter(changes: readonly Change[]): boolean {
    return typeof this.#mistakeAfter(changes) !== 'string';
  }

  /** Whether the parser gets past the line of the mistake, though the file may have another. */
  isHelpedBy(changes: readonly Change[]): boolean {
    const next = this.#mistakeAfter(changes);
    if (typeof next === 'string') return next === 'none';
    return (
      new Lines(this.with(changes).text, true).lineOf(next.offset) > this.lines.lineOf(this.mistake.offset)
    );
  }

  #mistakeAfter(changes: readonly Change[], dialect?: Dialect): ReturnType<typeof firstMistake> {
    return this.#triesLeft-- > 0 ? firstMistake(this.with(changes), dialect) : 'unknown';
  }
}

export function insertion(offset: number, text: string): Change {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Range, text: string): Change {
  return { start, end, text };
}

export function label({ start, end }: Range, text: string): Label {
  return { start, end, text };
}
