/** One shape for every explanation of an error. */

/** Where an error keeps its own details, so that a library need not depend on this one. */
export const DETAILS: unique symbol = Symbol.for('styled-error.details');

/** A UTF-16 offset from 0, or a line and a column from 1. */
export type Position = number | { line: number; col: number };

export interface Label {
  start: Position;
  /** Exclusive. Left out, the label marks one character. */
  end?: Position;
  text?: string;
  /** Drawn with `^`, and the others with `-`. Where none is primary, the first is. */
  primary?: boolean;
}

export interface Snippet {
  /** A file to read, where there is no `text`. */
  path?: string;
  text?: string;
  /** What to call the text, in place of its path. */
  name?: string;
  labels: Label[];
}

/** One place that a bad value came through. */
export interface Step {
  path: string;
  start: Position;
  /** Exclusive. Of a range of many lines, only the first is drawn. */
  end?: Position;
  /** What the code does there, such as "passed as region". */
  text: string;
}

export interface Problem {
  path: string;
  message: string;
}

/** Both count from 1, as in an editor: a column is a UTF-16 unit, a BOM is not counted, and U+2028 ends no line. */
export interface LineAndCol {
  line: number;
  col: number;
}

export interface Edit {
  /** Absolute in a parsed error. A relative one is taken from the working directory. */
  path: string;
  start: LineAndCol;
  /** Exclusive. Left out, the text is inserted. */
  end?: LineAndCol;
  text: string;
}

/** A change that mends the error. Its edits do not overlap, and all refer to the files as they are before it. */
export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Details {
  /** Drawn in place of the message, when it says the same in less. */
  summary?: string;
  /** The few fields that matter. */
  facts?: Record<string, unknown>;
  problems?: Problem[];
  snippets?: Snippet[];
  /** Where the bad value came from: from the failure back towards its cause. */
  trail?: Step[];
  hints?: string[];
  /** For editors and other tools: they are not drawn. Each is an alternative to the others, the likeliest first. */
  fixes?: Fix[];
  /** Where to read more. */
  url?: string;
  /** The fields that all this has said already. */
  covers?: string[];
}

/** Where no label says that it is primary, the first is. */
export function primaryIndex(labels: readonly Label[]): number {
  return Math.max(
    0,
    labels.findIndex(({ primary }) => primary),
  );
}
