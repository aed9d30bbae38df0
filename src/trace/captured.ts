/**
 * What `styled-error/debug` saw when a value was thrown. It is a bundle of its own, and any copy of the package may
 * ask it, so all that passes here is plain data.
 */
import type { Frame } from './model';

/** Where the process keeps its one `Captures`. */
export const CAPTURES = Symbol.for('styled-error.captures');

/** A key that the failing line reads, and that the object did not have. */
export interface MissingKey {
  /** The expression that gave the object, such as `order.customer`. */
  owner: string;
  /** `Symbol.iterator` for a promise that is used whole. */
  key: string;
  /** The key that the line goes on to read from the missing value. */
  next?: string;
  /** Whether the engine's position is in this expression. */
  failing: boolean;
  /** The keys that the object has: its methods alone, where the line calls the key. */
  keys: string[];
  isPromise: boolean;
}

/** As much of a value as tells one way through the code from another. It is not masked. */
export interface Shape {
  type:
    | 'undefined'
    | 'null'
    | 'string'
    | 'number'
    | 'boolean'
    | 'function'
    | 'array'
    | 'promise'
    | 'object'
    | 'other';
  constant?: string | number | boolean;
  /** Of an array. */
  length?: number;
  /** Of a small plain object: all its own keys, in order. */
  fields?: [key: string, value: Shape][];
}

export type FrameLocation = Pick<Frame, 'path' | 'line' | 'col'>;

export interface CapturedFrame {
  /** Bounded copies, which are not masked. */
  values: Record<string, unknown>;
  /** For each name, the keys under which the function found its value: `token` for `const t = body.token`. */
  origins: Map<string, string[]>;
  missing: MissingKey[];
  /** By variable, or by the keys that are read from one: `order.customer`. */
  shapes?: Map<string, Shape>;
  /** Why it has no values, where that is not plain from its code. */
  excuse?: string;
}

/** The call that began an asynchronous operation. */
export interface Start {
  call: { stack?: unknown };
  /** A `connection` was opened by this call, and failed in later use. */
  kind: 'call' | 'timer' | 'connection';
}

/** What a loader knows of a script that it has compiled and wrapped. */
export interface Compilation {
  /** The source map, as JSON. */
  map: string;
  /** The length of the wrapper on the first line, which neither V8's columns nor the map's count. */
  margin: number;
}

/** A test runner that loads the code itself, and hands its hooks only copies of errors. */
export interface CaptureHost {
  compilationOf(path: string, text: string): Compilation | undefined;
  /** Told of each value whose variables are captured. */
  onThrow(thrown: unknown): void;
}

export interface Captures {
  setHost?(host: CaptureHost): void;
  /** What was seen in each of these frames of a thrown value. Undefined where its throw was not seen. */
  framesOf(
    thrown: unknown,
    trace: FrameLocation[],
    thrownAt?: FrameLocation,
  ): (CapturedFrame | undefined)[] | undefined;
  /** The lines of a stack, for a thrown value that has none. */
  stackOf(thrown: unknown): string[] | undefined;
  /** Where the operation that failed began: its own call, and then the making of its stream. */
  startsOf?(thrown: unknown): Start[];
  followStarts?(on: boolean): void;
  /** After `enterContext`: the last object that was thrown with the app's code on the stack, if it is still alive. */
  lastThrown?(): object | undefined;
  /** Captures in the `vm` context that has this global too, as Jest makes one for each file. */
  enterContext?(global: object): void;
  /** Captures nothing until a context is entered again, since a runner's own throws are of no use. */
  leaveContext?(): void;
  /** Why a throw may not have been seen. */
  excuse(): string | undefined;
  /** Stands down if the inspector has been opened, and says whether it did. */
  yieldToDebugger?(): boolean;
  /** Told as the process crashes, so that no throw is forgotten while its report is made. */
  stopForgetting?(): void;
  /** Told when a test has failed. Throws that are reported are no storm, however many they are. */
  renewAllowance?(): void;
  stop(): void;
}
