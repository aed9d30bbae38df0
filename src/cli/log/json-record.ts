/** Finds the errors in a JSON line, as pino, winston, bunyan and AWS Lambda write them. */
import { LIMITS } from '../../resources/limits';
import type { Secrets } from '../../secrets/secrets';
import { isLoggersOwn, isWrittenStack, loggedError, serialisedError } from '../../trace/serialised-error';
import { namesAnError } from '../../trace/stack-text';
import type { Piece } from './find';
import { membersOf, parseExactly, splitRecord, stringIn, withMembers, type Json } from './json-text';
import { collectorPrefix, headerIndex } from './line-patterns';
import { fromBytes } from './lines';

export interface RecordWithErrors {
  prefix: string;
  /** The record's other fields, as JSON, after any words of the logger's. */
  before: string;
  errors: object[];
}

/** Reads a field's text as a log. Gives undefined if it has no error. */
type Reader = (text: string) => Piece[] | undefined;

/** What a console adds to a stack: fields, a crash's caret, or more lines under the frames. */
const MORE_THAN_A_STACK = / \{\r?\n|\^\r?\n|\n +at .*\r?\n(?!\s+at |\s+\.\.\. |[Cc]aused by: |\s*$)/;
const ESCAPED_FRAME =
  /(?:\\[nr]|", ?")(?: {1,8}|\\t)at \S| {2}at (?<=\\[nr][^"]{0,200})|\] \{\\+[nr]|@(?:https?|file):\/\/[^\s"@]{1,500}:\d\d{0,8}:\d\d{0,8}\\n/;
/** pino's record of an error whose stack is only a header, or empty. */
const FRAMELESS = /"type": ?"[A-Z]\w{0,80}", ?"message": ?"/;
/** The keys under which a stack may be a list of its lines. */
const LIST_KEY = /^(?:stack|trace|stack_?trace)$/i;

const records = new WeakMap<object, Json>();

/** winston spreads an error's fields over its record. This is the error with all of them, the logger's too. */
export function withFieldsOfRecord(error: object): object | undefined {
  const record = records.get(error);
  return record === undefined ? undefined : serialisedError(parseExactly(record));
}

export function mayHoldStack(line: string): boolean {
  if (line.includes('"stack":') && FRAMELESS.test(line)) return true;
  return (line.includes('\\') || line.includes('"    at ')) && ESCAPED_FRAME.test(line);
}

export function errorsInRecord(line: string, secrets: Secrets, read: Reader): RecordWithErrors | undefined {
  const [words, record] = splitRecord(line) ?? [];
  if (words === undefined || record === undefined) return undefined;
  const errors: object[] = [];
  const rest = withoutErrors(record, errors, secrets, read, 0);
  const prefix = collectorPrefix(words);
  return errors.length > 0 ? { prefix, before: words.slice(prefix.length) + rest, errors } : undefined;
}

/** Moves each error out of an object or an array, and into `errors`. */
function withoutErrors(owner: Json, errors: object[], secrets: Secrets, read: Reader, depth: number): Json {
  const members = membersOf(owner);
  const own = members.find(({ key }) => key === 'stack');
  const written = own && textOf('stack', own.value);
  const stack = written !== undefined && isWrittenStack(written) ? written : undefined;

  const restOf = (key: string | undefined, value: Json): Json | undefined => {
    if (!mayHoldStack(value) || (key !== undefined && secrets.isKey(key))) return value;
    const text = textOf(key, value);
    // winston repeats the stack of an uncaught error in its message.
    if (key !== 'stack' && stack !== undefined && text?.endsWith(stack))
      return JSON.stringify(text.slice(0, -stack.length).trimEnd());
    // Words can stand before a stack, as in `'failed: ' + err.stack`.
    const words =
      text === undefined || isWrittenStack(text) ? '' : text.slice(0, Math.max(0, headerIndex(text)));
    const fields = text === undefined ? parseExactly(value) : { stack: text.slice(words.length).trimEnd() };
    const error = serialisedError(fields) ?? framelessError(fields);
    const isLog =
      text !== undefined &&
      (!error || (key !== 'stack' && (MORE_THAN_A_STACK.test(text) || splitRecord(text))));
    const pieces = isLog ? read(text.trimEnd()) : undefined;
    if (pieces) return textAround(pieces, errors) ?? (key === undefined ? 'null' : undefined);
    if (!error)
      return value.startsWith('"') || depth >= LIMITS.logRecordDepth
        ? value
        : withoutErrors(value, errors, secrets, read, depth + 1);
    errors.push(error);
    if (key === 'stack' && members.some((member) => !isLoggersOwn(member.key ?? '')))
      records.set(error, owner);
    if (words !== '') return JSON.stringify(words.trimEnd());
    // The other items of an array keep their places.
    return key === undefined ? 'null' : undefined;
  };
  return withMembers(
    owner,
    members.flatMap(({ key, value }) => {
      const rest = restOf(key, value);
      return rest === undefined ? [] : [{ key, value: rest }];
    }),
  );
}

/** A `type`, a `message` and a `stack` can be any record's, so the type must be an error's or the stack its header. */
function framelessError(fields: unknown): object | undefined {
  const { type, message, stack } = (fields ?? {}) as Record<string, unknown>;
  if (typeof type !== 'string' || typeof message !== 'string' || typeof stack !== 'string') return undefined;
  const isError = stack === '' ? namesAnError(type) : namesAnError(stack) || stack.startsWith(`${type}: `);
  return isError ? loggedError(fields as object) : undefined;
}

/** Moves the errors of a field's text into `errors`. What is left of a record stays one, so its keys tell its secrets. */
function textAround(pieces: Piece[], errors: object[]): Json | undefined {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') text += fromBytes(piece);
    else {
      for (const error of piece.errors) errors.push(error);
      const words = `${piece.prefix}${piece.before} ${piece.after}`.trim();
      if (words !== '') text += `${words}\n`;
    }
  }
  text = text.trim();
  if (text === '') return undefined;
  const lines = text.split('\n');
  if (!lines.some((line) => splitRecord(line))) return JSON.stringify(text);
  const values = lines.flatMap((line) => {
    const [words, record] = splitRecord(line) ?? [line];
    return [
      ...(words === '' ? [] : [JSON.stringify(words.trimEnd())]),
      ...(record ? [record.trimEnd()] : []),
    ];
  });
  return values.length === 1 ? values[0] : `[${values.join(',')}]`;
}

/** The text of a string, or of a list of a stack's lines. */
function textOf(key: string | undefined, value: Json): string | undefined {
  if (!value.startsWith('[') || !LIST_KEY.test(key ?? '')) {
    const text = stringIn(value);
    // Lambda joins the lines of one message with carriage returns.
    return text && /\r +at /.test(text) ? text.replace(/\r\n?/g, '\n') : text;
  }
  const lines = JSON.parse(value) as unknown[];
  const text = lines.every((line) => typeof line === 'string') ? lines.join('\n') : '';
  return isWrittenStack(text) ? text : undefined;
}
