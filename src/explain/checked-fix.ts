/** A tool applies a fix as it stands, so nothing in one is cut, clamped or masked: it is kept whole or not at all. */
import { posix } from 'node:path';
import { LIMITS } from '../resources/limits';
import type { Secrets } from '../secrets/secrets';
import { normalisePath } from '../trace/call-site';
import type { Edit, Fix, LineAndCol } from '../trace/details';
import { InvalidDetail, record } from './detail-shapes';

const ABSOLUTE = /^(?:[a-z]:)?\//i;

export function checkedFix(given: unknown, cwd: string): Fix {
  const { title, edits } = record(given);
  if (typeof title !== 'string' || !Array.isArray(edits) || edits.length === 0)
    throw new InvalidDetail('must have a title and a list of edits');
  if (edits.length > LIMITS.edits) throw new InvalidDetail(`has more than ${LIMITS.edits} edits`);
  const fix = { title, edits: Array.from(edits, (edit) => checkedEdit(edit, cwd)) };
  if (textsOf(fix).some((text) => text.length > LIMITS.propertyString))
    throw new InvalidDetail(`has a text of more than ${LIMITS.propertyString} characters`);
  if (fix.edits.some((edit, at) => fix.edits.slice(0, at).some((other) => overlap(edit, other))))
    throw new InvalidDetail('has edits that overlap');
  return fix;
}

export function survivesMasking(fix: Fix, secrets: Secrets): boolean {
  return textsOf(fix).every((text) => secrets.mask(text) === text);
}

function textsOf({ title, edits }: Fix): string[] {
  return [title, ...edits.flatMap(({ path, text }) => [path, text])];
}

function checkedEdit(given: unknown, cwd: string): Edit {
  const { path, start, end, text } = Object(given) as Record<string, unknown>;
  if (typeof path !== 'string' || path === '' || typeof text !== 'string')
    throw new InvalidDetail('must have a path and a text in each edit');
  const file = normalisePath(path);
  const edit = {
    path: ABSOLUTE.test(file) ? file : posix.join(cwd, file),
    start: lineAndCol(start),
    ...(end != null && { end: lineAndCol(end) }),
    text,
  };
  if (edit.end && isBefore(edit.end, edit.start))
    throw new InvalidDetail('has an edit that ends before it starts');
  return edit;
}

function lineAndCol(given: unknown): LineAndCol {
  const { line, col } = Object(given) as LineAndCol;
  if (![line, col].every((number) => Number.isSafeInteger(number) && number >= 1))
    throw new InvalidDetail('must start and end each edit at a { line, col }, counted from 1');
  return { line, col };
}

function isBefore(one: LineAndCol, other: LineAndCol): boolean {
  return (one.line - other.line || one.col - other.col) < 0;
}

function overlap(one: Edit, other: Edit): boolean {
  return (
    one.path === other.path &&
    isBefore(one.start, other.end ?? other.start) &&
    isBefore(other.start, one.end ?? one.start)
  );
}
