/** Finds the errors in a logger's JSON line, as pino, winston and bunyan write them. */
import { isStack } from '../../trace/stack-text';
import { errorWith } from './printed-error';
import { collectorPrefix, headerIndex } from './signs';

export interface RecordWithErrors {
  prefix: string;
  /** The record's other fields, as JSON. */
  rest: string;
  errors: object[];
}

type Fields = Record<string, unknown>;

const ESCAPED_FRAME =
  /(?:\\n|",")(?: {1,8}|\\t)at \S|@(?:https?|file):\/\/[^\s"@]{1,500}:\d\d{0,8}:\d\d{0,8}\\n/;
/** pino and bunyan write a cause's stack after its parent's. */
const CAUSED_BY = /\n[Cc]aused by: /;
const DEEPEST = 8;

export function mayHoldStack(line: string): boolean {
  return (line.includes('\\n') || line.includes('"    at ')) && ESCAPED_FRAME.test(line);
}

export function errorsInRecord(line: string): RecordWithErrors | undefined {
  const start = line.search(/\{ ?"/);
  try {
    const record = JSON.parse(withExactNumbers(line.slice(start))) as Fields;
    const errors: object[] = [];
    takeErrors(record, errors, 0);
    const prefix = collectorPrefix(line.slice(0, start));
    const rest = line.slice(prefix.length, start) + JSON.stringify(record);
    return errors.length > 0 ? { prefix, rest, errors } : undefined;
  } catch {
    return undefined;
  }
}

/** An id of twenty digits would be rounded as a number, so it becomes a string. */
function withExactNumbers(json: string): string {
  if (!/\d{16}/.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token[0] === '"' || String(Number(token)) === token ? token : `"${token}"`,
  );
}

/** Moves each error out of the record. */
function takeErrors(owner: Fields, errors: object[], depth: number): void {
  if (
    Array.isArray(owner.stack) &&
    owner.stack.every((line) => typeof line === 'string') &&
    isStack(owner.stack.join('\n'))
  )
    owner.stack = owner.stack.join('\n');
  const { stack } = owner;
  for (const [key, value] of Object.entries(owner)) {
    // winston repeats the stack of an uncaught error in its message.
    if (
      key !== 'stack' &&
      typeof value === 'string' &&
      typeof stack === 'string' &&
      value.endsWith(stack) &&
      isStack(stack)
    ) {
      owner[key] = value.slice(0, -stack.length).trimEnd();
      continue;
    }
    // Words can stand before a stack, as in `'failed: ' + err.stack`.
    const words =
      typeof value === 'string' && !isStack(value) ? value.slice(0, Math.max(0, headerIndex(value))) : '';
    const error = errorOf(typeof value === 'string' ? { stack: value.slice(words.length) } : value);
    if (error) {
      errors.push(error);
      if (words === '') delete owner[key];
      else owner[key] = words.trimEnd();
    } else if (typeof value === 'object' && value !== null && depth < DEEPEST) {
      takeErrors(value as Fields, errors, depth + 1);
    }
  }
}

/** The fields of a serialised error, under the names that a real one has. */
function errorOf(value: unknown): Fields | undefined {
  const written = (value as Fields | null)?.stack;
  const [stack = '', ...causes] = typeof written === 'string' ? written.split(CAUSED_BY) : [];
  if (!isStack(stack)) return undefined;
  const error = errorWith({ ...(value as Fields), stack });
  const { type, name, message, cause, aggregateErrors } = error;

  // pino keeps the class in `type`, the members in `aggregateErrors`, and each cause's message in `message`.
  if (name === undefined && typeof type === 'string' && /^[A-Z]\w*$/.test(type)) {
    error.name = type;
    delete error.type;
  }
  if (Array.isArray(aggregateErrors)) {
    error.errors = aggregateErrors.map((member: unknown) => errorOf(member) ?? member);
    delete error.aggregateErrors;
  }
  if (
    causes.length > 0 &&
    typeof message === 'string' &&
    message.split(': ', 100).every((part) => (written as string).includes(part))
  )
    delete error.message;
  if (cause !== undefined) error.cause = errorOf(cause) ?? cause;
  else if (causes.length > 0)
    error.cause = causes.reduceRight<object | undefined>(
      (inner, text) => ({ stack: text, ...(inner && { cause: inner }) }),
      undefined,
    );
  return error;
}
