/** What captured values add to a look-up that missed: a type or a length, and never the key itself. */
import { isFunction } from '../../syntax/functions';
import { unwrapped } from '../../syntax/nodes';
import { capturedAt } from './captured';
import { comparedWith } from './follow';
import { originsOf } from './expressions';
import type { Finding } from './origin';

const KEY_TYPES: Record<string, string> = {
  undefined: 'undefined',
  null: 'null',
  promise: 'a promise',
  object: 'an object',
  array: 'an array',
  function: 'a function',
};

/** Words to follow the step's own. */
export function askedWords({ name, inputs, run }: Finding): string {
  const [input] = inputs ?? [];
  if (!input || !/^(?:find|findLast|get|index)$/.test(name ?? '')) return '';
  const isSearch = isFunction(unwrapped(input));
  const key = isSearch ? comparedWith(unwrapped(input)) : input;
  if (!key) return '';
  const types = new Set(originsOf(key, run.at(key)).map(({ value }) => value.seen?.type));
  const type = capturedAt(key, run)?.type ?? (types.size === 1 ? [...types][0] : undefined);
  // `===` and a Map tell '1' from 1, and an index does not.
  const isStrict = name !== 'index' && (type === 'string' || type === 'number');
  const words = isStrict ? `a ${type}` : KEY_TYPES[type ?? ''];
  return words ? `, and was asked for ${words}` : '';
}
