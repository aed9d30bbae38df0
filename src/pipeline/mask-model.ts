/** The masking pass. It finds strings and snippets by their shape, so a new part of the model needs no code here. */
import { types } from 'node:util';
import type { Secrets } from '../secrets/secrets';
import { safeSnippet } from '../excerpt/safe-snippet';
import { define } from '../inspect/properties';
import { ownValue, Placeholder } from '../inspect/placeholder';
import type { Details, Snippet } from '../trace/details';
import { errorsIn, type ParsedError } from '../trace/model';

/** Deeper than any copy that we make. */
const DEEPEST = 32;

/** The errors are changed in place. What they hold is copied where it changes, since a filter may have put it there. */
export function maskModel(root: ParsedError, secrets: Secrets): void {
  const errors = [...errorsIn(root)];
  const done = new Map<unknown, unknown>(errors.map((parsed) => [parsed, parsed]));

  const masked = (value: unknown, depth: number): unknown => {
    if (typeof value === 'string') return secrets.mask(value);
    if (typeof value !== 'object' || value === null || depth > DEEPEST || types.isProxy(value)) return value;
    if (!done.has(value)) {
      done.set(value, value);
      done.set(
        value,
        maskedObject(value, (item) => masked(item, depth + 1)),
      );
    }
    return done.get(value);
  };

  for (const parsed of errors) {
    if (Array.isArray(parsed.details?.fixes)) parsed.details = withoutMaskedFixes(parsed.details, masked);
    // A snippet's labels must move with its text. A fact is the app's data, whatever its shape.
    for (const snippet of snippetsIn({ ...parsed.details, facts: undefined })) {
      const moved = safeSnippet(snippet, secrets);
      done.set(snippet, masked(moved, 0));
    }
    for (const [key, value] of Object.entries(parsed)) define(parsed, key, masked(value, 0));
  }
}

/** A masked fix would write the mask into the user's file. */
function withoutMaskedFixes(
  { fixes = [], ...rest }: Details,
  masked: (value: unknown, depth: number) => unknown,
): Details {
  const kept = fixes.filter((fix) => masked(fix, 0) === fix);
  return kept.length > 0 ? { ...rest, fixes: kept } : rest;
}

function snippetsIn(part: unknown, seen = new Set<unknown>()): Snippet[] {
  if (typeof part !== 'object' || part === null || types.isProxy(part) || seen.has(part)) return [];
  seen.add(part);
  if (Array.isArray(ownValue(part, 'labels'))) return [part as Snippet];
  return Object.keys(part).flatMap((key) => snippetsIn(ownValue(part, key), seen));
}

function maskedObject(value: object, masked: (item: unknown) => unknown): object {
  if (value instanceof Placeholder) {
    const text = masked(value.toString()) as string;
    return text === value.toString() ? value : new Placeholder(text);
  }
  if (ArrayBuffer.isView(value)) return value;
  const entries: [unknown, unknown][] = types.isMap(value)
    ? [...value]
    : Object.keys(value).map((key) => [key, ownValue(value, key)]);
  const safe = entries.map(([key, item]) => [masked(key), masked(item)] as const);
  if (safe.every(([key, item], at) => key === entries[at]![0] && Object.is(item, entries[at]![1])))
    return value;
  const copy = types.isMap(value) ? new Map(safe) : Array.isArray(value) ? [] : {};
  if (!types.isMap(copy)) for (const [key, item] of safe) define(copy, key as string, item);
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null) as object;
}
