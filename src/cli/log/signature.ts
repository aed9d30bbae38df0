/** Tells whether two errors of a log are the same, from their text alone: no file is read and nothing is drawn. */
import { LIMITS } from '../../resources/limits';
import { Placeholder } from '../../inspect/placeholder';
import { detached } from '../../resources/bounded-cache';
import { splitStack } from '../../trace/stack-text';
import { culpritOf } from './culprit';
import { withFieldsOfRecord } from './json-record';
import { tellingNumbersIn, wordingOf } from './wording';

type Fields = Record<string, unknown>;

const COMPARED_START = 1000;

/** An error as the log has it, unmasked. */
export interface Outline {
  kind: string;
  /** As in `Error [CODE]: message`. */
  code?: string;
  message: string;
  /** What stands in the stack beside the message and the frames. */
  preamble: string;
  frames: string[];
}

/** Most logs have few different errors, and numbering those costs less than loading a hash. Sizes are in characters. */
const numbered = new Map<string, string>();
const ENTRY = 100;
let room = 250_000;

export function outlineOf(error: object): Outline {
  const fields = error as Fields;
  const text = (key: string): string => (typeof fields[key] === 'string' ? fields[key] : '');
  const { header, preamble, lines } = splitStack(text('stack'), text('name') || 'Error', text('message'));
  return {
    kind: text('name') || (header?.name ?? 'Error'),
    code: header?.code,
    message: text('message') || (header?.message ?? ''),
    preamble,
    frames: lines,
  };
}

/** The same for two errors that one fix would end: they are alike, and so are their root causes. */
export function signatureOf(error: object, outline: Outline = outlineOf(error)): string {
  const roots = new Set(rootCausesOf(error).map((root) => traitsOf(root, outlineOf(root))));
  return digest([traitsOf(withFieldsOfRecord(error) ?? error, outline), ...[...roots].sort()]);
}

/** An error's causes and members at any depth, and the error itself first. */
export function familyOf(error: object): Set<object> {
  const family = new Set([error]);
  for (const member of family) for (const related of relatedTo(member)) family.add(related);
  return family;
}

function rootCausesOf(error: object): object[] {
  return [...familyOf(error)].filter((member) => member !== error && relatedTo(member).length === 0);
}

function relatedTo(error: object): object[] {
  const { cause, errors } = error as Fields;
  // A validator's `errors` are records of the input, and no errors.
  const members = Array.isArray(errors) ? (errors as (Fields | null)[]).filter((item) => item?.stack) : [];
  if (cause === undefined || cause === null) return members as object[];
  const isObject = typeof cause === 'object' && !(cause instanceof Placeholder);
  return [isObject ? cause : { message: String(cause as string) }, ...(members as object[])];
}

function traitsOf(error: object, { kind, code, message, frames }: Outline): string {
  const isWhole = message.length <= LIMITS.comparedMessage;
  const start = message.slice(0, LIMITS.comparedMessage);
  const wording = wordingOf(start).slice(0, isWhole ? undefined : COMPARED_START);
  const numbers = tellingNumbersIn(isWhole ? start : start.slice(0, COMPARED_START));
  // A field that repeats the message adds nothing, so an error is the same with its fields and as a bare stack.
  const codes = [code, ...codesOf(error as Fields)]
    .filter((value) => typeof value === 'string' || typeof value === 'number')
    .map(String)
    .filter((value) => !wording.includes(value));
  return [kind, culpritOf(frames), [...new Set([...numbers, ...codes])].sort().join(), wording].join('\n');
}

function codesOf({ code, status, statusCode, response, $metadata, port, errno, number }: Fields): unknown[] {
  return [
    code,
    status ??
      statusCode ??
      (response as Fields | null)?.status ??
      ($metadata as Fields | null)?.httpStatusCode,
    // Without a code beside them, these may be any data of the app's. A system's errno is negative, and repeats the code.
    ...(code === undefined ? [] : [port, number, typeof errno === 'number' && errno > 0 ? errno : undefined]),
  ];
}

/** Short whatever the size of the parts, and the same for the same parts within one process. */
export function digest(parts: string[]): string {
  const text = parts.map((part) => `${part.length}:${part}`).join('');
  const known = numbered.get(text);
  if (known !== undefined) return known;
  // The room only shrinks, so a text that is hashed once is hashed always.
  if (text.length + ENTRY > room)
    return process.getBuiltinModule('node:crypto').hash('sha256', text, 'base64');
  room -= text.length + ENTRY;
  const number = String(numbered.size);
  numbered.set(detached(text), number);
  return number;
}
