import { className, dataAt, has, isObject, namedKeysOf, textAt } from '../../../inspect/properties';
import { LIMITS } from '../../../resources/limits';
import type { ParsedError } from '../../../trace/model';

/** The fields to which clients copy a key of the body, besides the one of its own name. */
const COPIED_TO = new Map([
  ['type', 'rawType'],
  ['request_id', 'requestID'],
]);

/** What a response's body says that the error's message and fields do not. Undefined if that is nothing. */
export function restOfBody(parsed: ParsedError, body: unknown): unknown {
  const rest = restOf(parsed, body);
  // Anthropic wraps the error in { type: 'error', error }.
  if (textAt(body, 'type') !== 'error' || !isRecord(rest) || !isRecord(rest.error)) return rest;
  const wrapped = { ...rest, type: undefined, error: restOf(parsed, rest.error) };
  return recordOf(Object.entries(wrapped).filter(([, value]) => value !== undefined));
}

function restOf({ error }: ParsedError, body: unknown): unknown {
  // Not the model's, in which a key that the server quotes is masked.
  const message = textAt(error, 'message') ?? '';
  if (typeof body === 'string') return message.includes(body) ? undefined : body;
  if (!isRecord(body)) return body;
  const keys = namedKeysOf(body);
  if (keys.length > LIMITS.properties) return body;
  const isSaid = (key: string, value: unknown): boolean => {
    if (key === 'message' || key === 'documentation_url')
      return typeof value === 'string' && message.includes(value);
    if (key === 'headers' && has(error, key)) return true;
    if (key === 'status' && value === String(dataAt(error, key))) return true;
    // A field without a value is one that a rule or a filter withholds, and its copy must not stand in for it.
    return [key, COPIED_TO.get(key)].some(
      (field) =>
        field && field !== 'error' && has(error, field) && [value, undefined].includes(dataAt(error, field)),
    );
  };
  const entries = keys.map((key): [string, unknown] => [key, dataAt(body, key)]);
  return recordOf(entries.filter(([key, value]) => value != null && !isSaid(key, value)));
}

function recordOf(entries: [string, unknown][]): object | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && className(value) === 'Object';
}
