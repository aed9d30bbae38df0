/** What is worked out once about a place where a frame pauses. */
import type { Position } from './script';

/** One use of a variable, with the keys that are read from it in a row: `order.items[0].sku`. */
export interface Mention {
  /** As V8 knows it. */
  variable: string;
  /** As the author wrote it. */
  name: string;
  keys: Key[];
  /** The names under which its declaration found the value. */
  origins: string[];
  isCalled: boolean;
  /** Whether the engine's position is in it. */
  failing: boolean;
  /** Whether an optimised function must have kept its value until the throw. */
  isKept: boolean;
  /** Whether it stands on an earlier line, so that it is described for the trail and not shown. */
  isEarlier?: boolean;
}

/** `key` is known from the text, and `variable` holds it. */
export type Key = { written: string } & ({ key: string } | { variable: string });

export interface Site {
  mentions: Mention[];
  /** The lines on which a stack may place this frame: for a `throw`, also those that make the error. */
  lines: Position[];
  /** Whether the names look like a minifier's, with no map to give the author's. */
  isMinified?: boolean;
}
