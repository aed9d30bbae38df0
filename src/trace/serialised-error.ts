/** Reads an error back from the object that pino, winston or bunyan made of it. */
import { types } from 'node:util';
import { LIMITS } from '../resources/limits';
import { isError } from '../inspect/properties';
import { isStack, splitStack } from './stack-text';

type Fields = Record<string, unknown>;

/** pino and bunyan write a cause's stack after its parent's. */
const CAUSED_BY = /\n[Cc]aused by: /;
/** The message of Lambda's own errors starts with another error's name, which makes theirs read as mere words. */
const LAMBDA_NAME = /^Runtime\.[A-Z]\w{0,80}(?=: )/;
/** With no name of its own, an error has the one in its stack. */
const NAMELESS = Object.create(Error.prototype, { name: { writable: true } }) as object;
/** winston spreads an error's fields over its record, among these. */
const LOGGERS_OWN = /^(?:stack|message|name|level|timestamp|service|label)$/;
/** Marks the record that winston hands to a format. */
const WINSTON_LEVEL = Symbol.for('level');

export function isLoggersOwn(key: string): boolean {
  return LOGGERS_OWN.test(key);
}

/** An error that was written down, for which a field named `kind` is a field like any other. */
export function errorWith(fields: object): Record<string, unknown> {
  return Object.setPrototypeOf({ ...fields }, NAMELESS) as Record<string, unknown>;
}

/** Whether the text is a stack, with or without its causes after it. */
export function isWrittenStack(text: string): boolean {
  return isStack(text.split(CAUSED_BY, 1)[0]!.replace(LAMBDA_NAME, 'Error'));
}

/** The fields of a serialised error, under the names that a real one has. */
export function serialisedError(value: unknown, depth = 0): Fields | undefined {
  const written = (value as Fields | null)?.stack;
  if (typeof written !== 'string' || depth > LIMITS.serialisedDepth || !isWrittenStack(written))
    return undefined;
  return revived(value as Fields, depth);
}

/** The same for a value that `render()` is given, which only a logger's own marks tell from any other object. */
export function loggedError(value: object): Fields | undefined {
  if (types.isProxy(value) || isError(value)) return undefined;
  const byPino = Object.hasOwn(value, 'type') && !('name' in value);
  const byWinston = Object.hasOwn(value, WINSTON_LEVEL);
  if (!byPino && !byWinston) return undefined;
  if (Object.values(Object.getOwnPropertyDescriptors(value)).some(({ get }) => get)) return undefined;
  // Each keeps the error itself, or a copy of its text, under a symbol.
  const fields: Fields = Object.fromEntries(Object.entries(value));
  if (typeof fields.stack !== 'string' || (!byWinston && !isClassName(fields.type))) return undefined;
  if (byWinston) delete fields.level;
  if (fields.cause === undefined) delete fields.cause;
  // Its causes and members are read in their turn, by a reader that knows a loop.
  return revived(fields, LIMITS.serialisedDepth);
}

function isClassName(type: unknown): type is string {
  return typeof type === 'string' && /^[A-Z]\w*$/.test(type);
}

function revived(fields: Fields, depth: number): Fields {
  const stacks = String(fields.stack).split(CAUSED_BY);
  const error = errorWith({ ...fields, stack: stacks[0] });
  const { type, name, message, cause, aggregateErrors } = error;
  const nested = (inner: unknown): unknown => serialisedError(inner, depth + 1) ?? inner;

  // pino keeps the class in `type`, the members in `aggregateErrors`, and each cause's message in `message`.
  if (name === undefined && isClassName(type)) {
    error.name = type;
    delete error.type;
  }
  if (Array.isArray(aggregateErrors)) {
    // pino takes any list of `errors` for members, such as a validator's records, which it also keeps as they were.
    const records = aggregateErrors.every((item) => (item as Fields | null)?.stack === '');
    if (!records || !Array.isArray(error.errors ?? error.issues)) error.errors = aggregateErrors.map(nested);
    delete error.aggregateErrors;
  }
  const chain = stacks.length > 1 && typeof message === 'string' ? chainOf(stacks, message) : undefined;
  if (chain) delete error.message;
  const causes = (chain ?? stacks.filter((stack) => stack !== '').map((stack) => ({ stack }))).slice(1);
  if (cause !== undefined) error.cause = nested(cause);
  else if (causes.length > 0)
    error.cause = causes.reduceRight((inner, outer) => ({ ...outer, cause: inner }));
  return error;
}

/**
 * Shares pino's `outer: inner` among the errors of a chain, or gives undefined where it does not fit them.
 * A cause with no stack has its words only there.
 */
function chainOf(stacks: string[], joined: string): Fields[] | undefined {
  const chain: Fields[] = [];
  let left = `: ${joined}`;
  let stackless = false;
  for (const stack of stacks) {
    if (stack === '') {
      stackless = true;
      continue;
    }
    const own = `: ${splitStack(stack, 'Error', '').header?.message ?? ''}`;
    const at: number = stackless ? left.indexOf(own, 2) : 0;
    if (at < 0 || !left.startsWith(own, at)) return undefined;
    if (at > 2) chain.push({ message: left.slice(2, at) });
    chain.push({ stack });
    [left, stackless] = [left.slice(at + own.length), false];
  }
  if (left !== '' && !(stackless && left.startsWith(': '))) return undefined;
  return left.length > 2 ? [...chain, { message: left.slice(2) }] : chain;
}
