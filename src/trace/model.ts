import type { Details } from './details';

export type Origin = 'app' | 'package' | 'runtime';

/** One line of a stack. A line that is no known frame has `original` and no `addr`. */
export interface Frame {
  /** The line as written, less `at `. */
  original: string;
  /** The function as written, with `async ` or `new `. */
  what?: string;
  /** With forward slashes; a `file:` URL is decoded. */
  path?: string;
  dir?: string;
  file?: string;
  /** Counts from 1. The original position where a source map applies. */
  line?: number;
  /** Counts from 1. The original position where a source map applies. */
  col?: number;
  /** The generated position, from 1. */
  jsLine?: number;
  jsCol?: number;
  /** `path:line:col`, or the text in the parentheses when there is no position. */
  addr?: string;
  shortenedPath?: string;
  shortenedAddr?: string;
  /** The innermost package; undefined outside a package. */
  packageName?: string;
  /** The chain of packages to the file, outermost first. */
  packages: string[];
  origin: Origin;
  async: boolean;
  /** A further line to show under the address. */
  extra?: string;
  /** With `styled-error/debug`: the names on the line and the function's arguments, with masked copies of their values. */
  values?: Record<string, unknown>;
}

export interface DiffRow {
  /** `added` is in the actual value only, `removed` in the expected one only. */
  change: 'added' | 'removed' | 'same';
  text: string;
}

/** A thrown value as plain data, with its secrets masked. Safe for `JSON.stringify`. */
export interface ParsedError {
  kind: string;
  message: string;
  /** Words that stand before the kind, such as `Unhandled rejection`; else empty. */
  wrapper: string;
  code?: string | number;
  stack?: string;
  /** Text of the stack that is neither message nor frame. */
  preamble?: string;
  /** The place that a syntax error names above its stack. */
  site?: Frame;
  /** For a crash: the place that Node quotes, which is the `throw`, or the text that `JSON.parse` refused. */
  thrownAt?: Frame;
  trace: Frame[];
  /** With `styled-error/debug`: the app's frames at the call that began the asynchronous operation that failed. */
  startedAt?: Frame[];
  /** Bounded copies of the value's own fields. */
  properties: Record<string, unknown>;
  diff?: DiffRow[];
  /** Why it failed, from the error itself, plugins and the built-in explainers. */
  details?: Details;
  cause?: ParsedError;
  /** The members of an `AggregateError`. */
  errors: ParsedError[];
  /** The two halves of a `SuppressedError`. */
  suppression?: { error: ParsedError; suppressed: ParsedError };
  /** Set on a stand-in for an error that is in the model already: one that holds this, or any other. */
  seen?: 'loop' | 'repeat';
  /** Set on a cause or member that is some other value, such as a number. It has no kind of its own to show. */
  notAnError?: true;
  /** How many of each the limits cut. */
  omitted?: { properties?: number; errors?: number; causes?: number; problems?: number };
  /** What failed while the model was made, such as a `skip` callback. */
  notices?: string[];
  /** The thrown value itself. Not enumerable. */
  readonly error: unknown;
}

/** Keeps data on a part of the model where `JSON.stringify`, `console.log` and a spread do not see it. */
export function attach(owner: object, key: symbol, value: unknown): void {
  Reflect.defineProperty(owner, key, { value, configurable: true });
}

/** The errors that hang directly off this one. */
export function relatedErrors(parsed: ParsedError): ParsedError[] {
  const related = [...parsed.errors];
  if (parsed.suppression) related.push(parsed.suppression.error, parsed.suppression.suppressed);
  if (parsed.cause) related.push(parsed.cause);
  return related;
}

/** An error and all that hang off it, each once even if a filter has tied a loop. */
export function* errorsIn(root: ParsedError): Iterable<ParsedError> {
  // A Set visits what is added while it is walked.
  const errors = new Set([root]);
  for (const parsed of errors) {
    yield parsed;
    for (const related of relatedErrors(parsed)) errors.add(related);
  }
}
