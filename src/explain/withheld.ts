/**
 * An explainer must not draw from a field that a style hides or a filter has edited. So that none has to know of
 * this, each is asked again about a copy of the error which lacks those fields.
 */
import { types } from 'node:util';
import { dataAt, define, documentedAt, textAt } from '../inspect/properties';
import type { ParsedError } from '../trace/model';

/** Names of fields, among which `message` may be. */
export interface Withheld {
  /** By a style. */
  hidden: ReadonlySet<string>;
  /** By a filter. The model has what the filter left. */
  edited: ReadonlySet<string>;
}

export const NO_FIELDS: ReadonlySet<string> = new Set();

const NOT_FIELDS = new Set(['name', 'message', 'stack', 'cause']);
const HIDDEN_MESSAGE = '(hidden)';

/** The fields that an explainer can read, including those that are not enumerable and so never printed. */
export function fieldNames(parsed: ParsedError): string[] {
  return [...Object.keys(parsed.properties), ...unlistedFields(parsed)];
}

function unlistedFields({ error, properties }: ParsedError): string[] {
  if (!isCopyable(error)) return [];
  return Object.getOwnPropertyNames(error).filter(
    (name) =>
      !NOT_FIELDS.has(name) &&
      !Object.hasOwn(properties, name) &&
      !Object.prototype.propertyIsEnumerable.call(error, name),
  );
}

/** The model, and the thrown value in it, as an explainer may see them. */
export function withoutFields(parsed: ParsedError, { hidden, edited }: Withheld): ParsedError {
  const isShownAnyway = (name: string): boolean =>
    name === 'code' || (!hidden.has('message') && isInMessage(parsed, name));
  const unseen = new Set([...hidden].filter((name) => !isShownAnyway(name)));
  // A filter cannot reach an unlisted field, which may repeat what it took out, as Zod's issues repeat its message.
  const unlisted = edited.size > 0 || hidden.has('message') ? unlistedFields(parsed) : [];
  const values = new Map<string, unknown>(
    [...unseen, ...edited, ...unlisted].map((name) => [name, undefined]),
  );
  if (values.has('message')) values.set('message', hidden.has('message') ? HIDDEN_MESSAGE : parsed.message);
  const properties = Object.fromEntries(
    Object.entries(parsed.properties).filter(([name]) => !unseen.has(name)),
  );
  return { ...parsed, properties, error: withValues(parsed.error, values) };
}

/** An explainer needs such a field to tell its text from the rest of the message, as with a child's `stderr`. */
function isInMessage({ error }: ParsedError, name: string): boolean {
  const message = textAt(error, 'message') ?? '';
  const value = dataAt(error, name);
  if (typeof value === 'number') return message.split(/\D+/).includes(String(value));
  // A character takes up to three bytes, and a longer buffer is not worth decoding.
  const isShortBuffer = types.isUint8Array(value) && value.length <= 3 * message.length;
  const text = isShortBuffer ? new TextDecoder().decode(value) : value;
  return typeof text === 'string' && text.trim() !== '' && message.includes(text.trim());
}

/** A field keeps its key, so that a library's error is still known by its shape. */
function withValues(error: unknown, values: Map<string, unknown>): unknown {
  if (values.size === 0) return error;
  // A list or a string prints as the message, and a proxy's fields cannot be told apart.
  if (!isCopyable(error)) return values.has('message') || types.isProxy(error) ? undefined : error;
  const copy = Object.create(Object.getPrototypeOf(error) as object | null) as object;
  for (const key of Reflect.ownKeys(error)) {
    if (values.has(key as string)) continue;
    const own = Object.getOwnPropertyDescriptor(error, key)!;
    Object.defineProperty(copy, key, own.get ? { ...own, get: () => documentedAt(error, key) } : own);
  }
  for (const [name, value] of values) define(copy, name, value);
  return copy;
}

function isCopyable(error: unknown): error is object {
  return (
    Object(error) === error && !types.isProxy(error) && !Array.isArray(error) && !ArrayBuffer.isView(error)
  );
}
