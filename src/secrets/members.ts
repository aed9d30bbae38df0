/** Evidence from an object as a whole: what a member's neighbours, and the name of its holder, say of it. */
import { snakeCase, type KeyTests } from './keys';
import { isLexerToken } from './look-alikes';
import { secretParameters } from './sql';
import { keyInList, secrecyUnder, type List, type Secrecy } from './structure';
import { looksRandom } from './telling-parts';
import { isSecretParameter } from './urls';

/** An object, a Map or a list, whether it is live or in JSON. */
export interface Holder {
  secrecy: Secrecy;
  /** The key that it stands under. */
  key: unknown;
  /** One of its own members. */
  field(name: string): unknown;
  /** A member of the object that holds it. */
  sibling(name: string): unknown;
  /** Only a list has these. */
  items?: Pick<List, 'length' | 'at'>;
}

export interface MemberJudge {
  secrecyOf(key: unknown, value: unknown, index: number): Secrecy;
  /** Whether the key is itself a secret, as in a Map named `usersByToken`. */
  hidesKey(key: unknown): boolean;
}

/** In `{ name, value }`, as in a list of headers, the name is the value's key. */
const VALUE_KEY = /^(?:value|Value|val|(?:header|field|param)Value)$/;
const NAME_KEYS = 'name Name key Key header headerName field fieldName param paramName path property'.split(
  ' ',
);
const ERROR_NAME = /^[A-Z]\w*(?:Error|Exception)$/;
const QUERY_KEY = /^(?:query|params|searchParams|qs)$/;
const PARAMETERS_KEY = /^(?:parameters|params|values|bindings|bind|replacements|args)$/;
const STATEMENT_KEYS = ['sql', 'query', 'text', 'statement'];
const SHORTEST_RANDOM_KEY = 16;

export function memberJudge(holder: Holder, keys: KeyTests): MemberJudge {
  const holderKey = typeof holder.key === 'string' ? holder.key : '';
  const isToken = holder.secrecy === 'token' || holder.secrecy === 'tokens';
  const above = isToken && isLexerToken(holder.field) ? 'open' : holder.secrecy;
  const list = holder.items && { ...holder.items, key: holder.key, name: holder.sibling('name') };
  const parameters = list && PARAMETERS_KEY.test(holderKey) ? parametersOf(holder, keys) : undefined;
  const isIndexed = !list && isIndexBySecret(holderKey, keys);

  const secrecyOf = (key: unknown, value: unknown, index: number): Secrecy => {
    const own = secrecyUnder(key, above, keys, value);
    if (own === 'named') return own;
    if (parameters?.has(index)) return 'secret';
    if (list) return secrecyUnder(keyInList(list, index), own, keys, value);
    if (typeof key !== 'string') return own;
    if (VALUE_KEY.test(key)) return secrecyUnder(secretNameIn(holder, keys), own, keys, value);
    return secrecyUnder(fullKeyOf(key, value, holderKey, holder), own, keys, value);
  };
  const hidesKey = (key: unknown): boolean => {
    if (list || typeof key !== 'string') return false;
    const mayBeSecret = above !== 'open' || (holderKey === 'sessions' && keys.isKey('sessionId'));
    return isIndexed || (mayBeSecret && /\d/.test(key) && looksRandom(key, SHORTEST_RANDOM_KEY));
  };
  return { secrecyOf, hidesKey };
}

function secretNameIn({ field }: Holder, { isKey }: KeyTests): string | undefined {
  return NAME_KEYS.map(field).find(
    (name): name is string =>
      typeof name === 'string' && /^[\w.-]{1,64}$/.test(name) && !ERROR_NAME.test(name) && isKey(name),
  );
}

/** What a short key means, in an object that makes it a secret. */
function fullKeyOf(key: string, value: unknown, holderKey: string, { field }: Holder): string | undefined {
  if (key === 'number' && (/card$/i.test(holderKey) || (field('cvc') ?? field('cvv')) !== undefined))
    return 'cardNumber';
  if (key === 'code' && field('grant_type') !== undefined) return 'authCode';
  return QUERY_KEY.test(holderKey) && isSecretParameter(key, value) ? 'apiKey' : undefined;
}

function parametersOf({ sibling }: Holder, { isKey }: KeyTests): Set<number> | undefined {
  const sql = STATEMENT_KEYS.map(sibling).find((text) => typeof text === 'string');
  return sql === undefined ? undefined : secretParameters(sql, isKey);
}

/** `byToken`, `usersByApiKey` and `tokenToUser`. */
function isIndexBySecret(name: string, { isKey }: KeyTests): boolean {
  if (name.length > 100 || !/by|to/i.test(name)) return false;
  const [, by, from] = /(?:^|[_#])by_(.+)|^(.+)_to_/.exec(snakeCase(name)) ?? [];
  const indexedBy = by ?? from;
  return indexedBy !== undefined && isKey(indexedBy);
}
