/** Counts the lines that look like frames and became part of no error, so that a miss is never silent. */

/** Looser than any reader: a script's position after `at` or `@`, however the line has been wrapped or escaped. */
const POSITION = /(?:\.[cm]?[jt]sx?|node:[\w/]{1,80}):\d{1,9}:\d/g;
const LEADS_TO_POSITION =
  /(?:(?<![a-z])|\\[nrt])at(?:\s|&nbsp;|%20)(?:[^()]{1,200}\([^()]*|\S*)$|@(?:https?|file):\S*$/;
/** A frame or a fold as a theme draws it. */
const DRAWN = /(?:^|\s)[-›·o] (?:\d{1,9} frames? in node\b|[^\s:]{1,200}:(\d{1,9}) .{1,500}:\1:\d{1,9}$)/;
const LONGEST_LEAD = 400;
/** A line can name any number of positions, and each costs a search. */
const MOST_POSITIONS = 50;

export function looksLikeFrame(line: string): boolean {
  let left = MOST_POSITIONS;
  for (const { index } of line.matchAll(POSITION)) {
    if (LEADS_TO_POSITION.test(line.slice(Math.max(0, index - LONGEST_LEAD), index))) return true;
    if (--left === 0) break;
  }
  return !line.startsWith('{"') && DRAWN.test(line);
}

export class UnreadFrames {
  count = 0;
  #first = 0;

  /** Takes note of a line that goes out as it came. */
  note(text: string, number: number): void {
    if (looksLikeFrame(text) && this.count++ === 0) this.#first = number;
  }

  warning(file: string): string {
    return this.count === 1
      ? `line ${this.#first} of ${file} looks like a stack frame, but could not be read as part of an error`
      : `${this.count} lines of ${file} look like stack frames, but could not be read as part of an error; the first is line ${this.#first}`;
  }
}
