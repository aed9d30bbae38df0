/** Evidence from structure: what stands under a secret key, in an object, a list or a JSON record. */
import { snakeCase, type KeyTests } from './keys';
import { describesLogin, isSetting, namesAKind } from './look-alikes';
import { readsAsDiagnosis } from './prose';

/**
 * What the keys above a value say of it. `measure`: a text is a secret, and a number counts or times one.
 * `error`: it is part of an error about a secret. `named`: the user asked for it to be masked.
 * `login`: a secret, but for the members that say who is logged in. `token` and `tokens`: a secret and a measure,
 * unless they turn out to be a lexer's.
 */
export type Secrecy = 'open' | 'measure' | 'secret' | 'error' | 'named' | 'login' | 'token' | 'tokens';

const MEASURE = /tokens|expir|ttl|limit|timeout|attempts|retries|status|(?:max|min)_?(?:age|len)|rounds/i;
const LOGIN = /(?:^|_)auth$/;
const PART_OF_LOGIN = /^(?:user|account|profile|claims|payload)$/;
/** The names that a parser gives to its tokens. */
const TOKEN =
  /^(?:(?:cur|curr|current|next|prev|previous|last|first|start|end|peek|bad|unexpected)_)?token(s?)$/;
/** The fields in which an error says what went wrong, and not with which value. */
const DESCRIBES =
  /^(?:name|message|at|code|kind|type|valueType|path|fullPath|validator|m(?:in|ax)(?:length)?)$/;
/** Lists in which one key follows another, and no value. */
const LISTS_KEYS = /^(?:path|keys|fields|columns|required|missing)$/;
/** A smaller number after a key in a list is an index, as in a path. */
const LEAST_PIN = 1000;

export function secrecyUnder(key: unknown, above: Secrecy, keys: KeyTests, value?: unknown): Secrecy {
  if (above === 'named' || typeof key !== 'string') return above;
  if (keys.isNamed(key)) return 'named';
  if (above === 'error') return DESCRIBES.test(key) ? 'open' : above;
  if (!keys.isKey(key)) return above === 'open' ? above : secrecyInSecret(key, value, above);
  if (above !== 'open' && !countsNumbers(above)) return 'secret';
  if (above === 'open') {
    if (isSetting(key, value)) return above;
    const words = snakeCase(key);
    if (LOGIN.test(words)) return 'login';
    const token = TOKEN.exec(words);
    if (token) return token[1] ? 'tokens' : 'token';
  }
  return MEASURE.test(key) ? 'measure' : 'secret';
}

/** For an ordinary key below a secret one. */
function secrecyInSecret(key: string, value: unknown, above: Secrecy): Secrecy {
  if (namesAKind(key, value)) return 'open';
  if (above === 'token') return 'secret';
  if (above === 'tokens') return 'measure';
  if (above !== 'login' || PART_OF_LOGIN.test(key)) return above;
  return describesLogin(key, value) ? 'open' : 'secret';
}

function countsNumbers(secrecy: Secrecy): boolean {
  return secrecy === 'measure' || secrecy === 'tokens';
}

/** Whether a primitive is masked. What tells that a secret is missing or wrong is not. */
export function isHidden(value: unknown, secrecy: Secrecy): boolean {
  if (secrecy === 'open' || value == null || value === '') return false;
  if (secrecy === 'named') return true;
  if (typeof value === 'string') return !readsAsDiagnosis(value);
  return !countsNumbers(secrecy) && (typeof value === 'bigint' || Number.isFinite(value));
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
