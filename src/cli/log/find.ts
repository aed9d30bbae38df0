import type { Bytes } from './lines';

/** Errors that were found in a log, as they were written there. Nothing in it is masked yet. */
export interface Find {
  /** What stood before each line. */
  prefix: string;
  /** Text that shared a line with the start or the end of the stack. */
  before: string;
  after: string;
  errors: object[];
  /** Whether the stack is frames alone, as browsers write it. */
  headless?: boolean;
  /** Whether it is this package's own output, whose lines follow as they came. */
  drawn?: boolean;
  /** The line ending that the log has there. */
  ending: string;
  /** The line that it starts at, from 1. */
  line: number;
  /** How many characters it took. */
  size: number;
}

/** A log is a row of these: errors, and the text between them. */
export type Piece = Bytes | Find;
