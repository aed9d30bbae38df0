import { dataAt, textAt } from '../../../inspect/properties';

/** A header by its name in lower case, from Fetch's `Headers` or a plain object, unless it is named as a secret. */
export function headerIn(headers: unknown, name: string, isSecret: (key: string) => boolean): unknown {
  if (isSecret(name)) return undefined;
  if (textAt(headers, Symbol.toStringTag) !== 'Headers') return dataAt(headers, name);
  try {
    return (headers as Headers).get(name);
  } catch {
    // A copy of a Headers has its tag, and none of its state.
    return undefined;
  }
}
