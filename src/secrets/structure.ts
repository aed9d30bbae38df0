/** Evidence from structure: what stands under a secret key, in an object, a list or a JSON record. */
import { readsAsDiagnosis } from './prose';
import type { Secrets } from './secrets';

/**
 * What the keys above a value say of it. `measure`: a text is a secret, and a number counts or times one.
 * `error`: it is part of an error about a secret. `named`: the user asked for it to be masked.
 */
export type Standing = 'open' | 'measure' | 'secret' | 'error' | 'named';

const MEASURE = /tokens|expir|ttl|limit|timeout|attempts|retries|status|(?:max|min)_?(?:age|len)|rounds/i;
/** The fields in which an error says what went wrong, and not with which value. */
const DESCRIBES =
  /^(?:name|message|at|code|kind|type|valueType|path|fullPath|validator|m(?:in|ax)(?:length)?)$/;
/** Lists in which one key follows another, and no value. */
const LISTS_KEYS = /^(?:path|keys|fields|columns|required|missing)$/;
/** A smaller number after a key in a list is an index, as in a path. */
const LEAST_PIN = 1000;

export function standingUnder(key: unknown, above: Standing, secrets: Secrets): Standing {
  if (above === 'named' || typeof key !== 'string') return above;
  if (secrets.isNamed(key)) return 'named';
  if (above === 'error') return DESCRIBES.test(key) ? 'open' : above;
  if (!secrets.isKey(key)) return above;
  return above !== 'secret' && MEASURE.test(key) ? 'measure' : 'secret';
}

/** Whether a primitive is masked. What tells that a secret is missing or wrong is not. */
export function isHidden(value: unknown, standing: Standing): boolean {
  if (standing === 'open' || value == null || value === '') return false;
  if (standing === 'named') return true;
  if (typeof value === 'string') return !readsAsDiagnosis(value);
  return standing !== 'measure' && (typeof value === 'bigint' || Number.isFinite(value));
}

/** In `{ name, value }`, as in a list of headers, the name is the value's key. */
export function keyInRecord(key: unknown, name: unknown): unknown {
  return key === 'value' ? (wordIn(name) ?? key) : key;
}

export interface List {
  length: number;
  at(index: number): unknown;
  /** The key that the list stands under, and the `name` beside that key. */
  key: unknown;
  name: unknown;
}

/** In a list, a value can follow its key: `rawHeaders`, `[name, value]` pairs, flags and Redis commands. */
export function keyInList(list: List, index: number): string | undefined {
  if (typeof list.key === 'string' && LISTS_KEYS.test(list.key)) return undefined;
  const before = (steps: number): string => (index >= steps && wordIn(list.at(index - steps))) || '';
  const command = (list.key === 'args' && wordIn(list.name)) || (index > 0 && wordIn(list.at(0))) || '';
  const password = (is: boolean): string | undefined => (is ? 'password' : undefined);
  // The user's name, which may come first, is no secret.
  if (/^auth$/i.test(command) && list.length <= 3) return password(index === list.length - 1);
  if (/^hello$/i.test(command) && /^auth$/i.test(before(2))) return 'password';
  if (/^hello$/i.test(command) && before(1) === 'AUTH') return undefined;
  if (/^migrate$/i.test(command) && (/^auth$/i.test(before(1)) || /^auth2$/i.test(before(2))))
    return 'password';
  if (/^(?:--)?(?:requirepass|masterauth)$/i.test(before(1))) return 'password';
  if (before(1).startsWith('--')) return before(1);
  const item = list.at(index);
  return index % 2 === 1 && !(typeof item === 'number' && item < LEAST_PIN)
    ? before(1) || undefined
    : undefined;
}

function wordIn(item: unknown): string | undefined {
  return typeof item === 'string' && /^[\w-]{1,64}$/.test(item) ? item : undefined;
}
