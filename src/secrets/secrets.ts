/** Finds secrets by evidence. Each kind of evidence has a file beside this one. */
import { withoutColors } from '../text/escapes';
import { cut } from '../text/wording';
import type { Range } from '../text/range';
import { keyTest } from './keys';
import { namedKeyTest } from './named-keys';
import { keyedRanges } from './keys-in-text';
import { REDACTED, redacted, secretRanges } from './ranges';
import { shapedRanges } from './shapes';

export { REDACTED } from './ranges';

/** Each function is pure, except in a collector's `recorder`. */
export interface Secrets {
  isKey(key: string): boolean;
  /** Where the secrets are in a text with no colour codes, in order. */
  find(text: string): Range[];
  mask(text: string): string;
  /** What stands for a value that its place shows to be a secret. */
  hide(value: string): string;
  /** Whether the user named this key in `redact`. */
  isNamed(key: string): boolean;
}

export const NO_SECRETS: Secrets = {
  isKey: () => false,
  find: () => [],
  mask: (text) => text,
  hide: (value) => value,
  isNamed: () => false,
};

export function createSecrets(extraKeys: readonly (string | RegExp)[]): Secrets {
  const isKey = keyTest(extraKeys);
  const isNamed = namedKeyTest(extraKeys);
  const keys = { isKey, isNamed };
  const find = (text: string): Range[] =>
    secretRanges(keyedRanges(text, keys, extraKeys.length > 0).concat(shapedRanges(text)));
  return { isKey, find, mask: maskWith(find), hide: () => REDACTED, isNamed };
}

/** The keys of `base`, with a search that finds what either of two others does. */
export function combined(base: Secrets, first: Secrets['find'], second: Secrets['find']): Secrets {
  const { isKey, isNamed, hide } = base;
  const find = (text: string): Range[] => secretRanges(first(text).concat(second(text)));
  return { isKey, isNamed, hide, find, mask: maskWith(find) };
}

function maskWith(find: Secrets['find']): Secrets['mask'] {
  return (text) => {
    // A colour code can stand between a key and its value. Text that holds a secret loses its colours.
    const plain = withoutColors(text);
    const ranges = find(plain);
    return ranges.length === 0 ? text : redacted(plain, ranges);
  };
}

/** Masked before it is cut, so that a secret at the cut is seen whole. */
export function safeText(text: string, secrets: Secrets, limit: number): string {
  return cut(secrets.mask(text), limit);
}
