/** Evidence against: values that stand under a secret key and are no secrets. */
import { snakeCase } from './keys';
import { looksRandom } from './telling-parts';

/** The options whose values are a closed list: `fetch(url, { credentials: 'include' })`. */
const SETTINGS: readonly (readonly [key: RegExp, values: RegExp])[] = [
  [/credentials(?:_?mode)?$/i, /^(?:include|omit|same-origin)$/],
  [/auth$/i, /^(?:none|basic|bearer|digest|jwt|oauth2?|optional)$/i],
];

export function isSetting(key: string, value: unknown): boolean {
  return typeof value === 'string' && SETTINGS.some(([keys, values]) => values.test(value) && keys.test(key));
}

const SAYS_WHAT_KIND = /^(?:provider(?:_id)?|strategy|scheme|alg|algorithm|same_site)$/;
const DESCRIBES_A_LOGIN = /^(?:type|kind|method|mode|name|role|scope)$/;
/** `user` and `username` are left out, since many services take an API key as the user's name. */
const IDENTIFIES = /^(?:_?id|uid|sub|(?:user|account|org|organization|tenant)_?id|email)$/;

/** Whether a member of a secret object says what kind of secret it holds, as `provider: 'github'` does. */
export function namesAKind(key: string, value: unknown): boolean {
  return SAYS_WHAT_KIND.test(snakeCase(key)) && isLabel(value);
}

/** Whether a member of an `auth` object says who is logged in, or how. */
export function describesLogin(key: string, value: unknown): boolean {
  const words = snakeCase(key);
  if (DESCRIBES_A_LOGIN.test(words)) return isLabel(value);
  return IDENTIFIES.test(words) && (typeof value === 'string' || typeof value === 'number');
}

function isLabel(value: unknown): boolean {
  return (
    typeof value === 'string' && /^\p{L}[\p{L} _.:-]{0,31}\d{0,3}$/u.test(value) && !looksRandom(value, 8)
  );
}

const CREDENTIAL_TYPE =
  /bearer|basic|access|refresh|api|jwt|auth|session|secret|pass|reset|verif|[cx]srf|otp/i;
const LEXICAL_TYPE =
  /^(?:num|int|float|str|ident|name$|word|keyword|punc|op$|operator|literal|symbol|comment|text|regex|template|eof)/i;
const POSITIONS = ['line', 'col', 'column', 'pos', 'offset', 'loc', 'range'];

/** `{ type: 'number', value: '42' }`, but not `{ type: 'Bearer', value: '…' }`. */
export function isLexerToken(field: (name: string) => unknown): boolean {
  const type = field('type') ?? field('kind');
  if (type === undefined || (typeof type === 'string' && CREDENTIAL_TYPE.test(type))) return false;
  if (POSITIONS.some((name) => field(name) !== undefined)) return true;
  const value = field('value') ?? field('text') ?? field('lexeme');
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  if (typeof type === 'string' && LEXICAL_TYPE.test(type)) return true;
  return /^(?:[^]{0,3}|\W{1,8}|[A-Za-z][a-z]{1,11})$/.test(String(value));
}
