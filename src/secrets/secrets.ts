import { withoutColors } from '../text/escapes';
import { cut } from '../text/wording';

export const REDACTED = '[redacted]';

/** Finds secrets by the keys that they stand under. */
export interface Secrets {
  isKey(key: string): boolean;
  /** Masks URL passwords, and the values of secret keys in queries, headers and quoted pairs. */
  mask(text: string): string;
}

export const NO_SECRETS: Secrets = { isKey: () => false, mask: (text) => text };

// These are tested on a key in snake case, so any spelling matches.
const SECRET_KEY =
  /authori[sz]ation|cookie|pass_?w(?:or)?d|pass_?phrase|secret|token(?!i[sz])|(?:api|private|access)_?key|credential|(?:^|_)(?:auth|pass|pwd|jwt)$|^(?:sig|x_amz_signature|session_?id)$/;
const ABOUT_A_SECRET = /_(?:name|type|file|path|count|length)$|(?:max|total|num)_tokens$/;

/** Text with none of these holds no built-in secret, which spares most of it the slower search. */
const MAY_HOLD_SECRET = /auth|cookie|pass|pwd|secret|token|key|credential|jwt|sig|session|bearer/i;

// A password with a raw "/", "?" or "#" makes the URL invalid, which is just when an error quotes it.
const URL_PASSWORD = /(:\/\/[^\s/:"]{0,256}:)(?:[^\s/?#"]+(?=@)|(?!\d{0,5}[/?#])[^\s@"]{1,128}(?=@))/g;
const BEARER = /\b(Bearer )(?=[\w.~+/-]{0,64}[\d_.-]\w)[\w.~+/-]{8,}=*/g;
// In quoted text a line starts after a written `\n`.
const PAIR =
  /(?:(?<![\w-]|\\(?=[nrt]))|(?<=\\[nrt]))(?:(--[\w-]{1,62}) (?![-=])|([\w-]{1,64})(?:\\?["']|\]|%5D)?(: ?| ?=>? ?))/g;
const QUOTED = /\\"(?:(?!\\").){0,8192}|"(?:[^"\\\n]|\\.){0,8192}|'(?:[^'\\\n]|\\.){0,8192}|`[^`\n]{0,8192}/y;
const PARAMETER_VALUE = /(?!=)[^\s&#;"'`<>)]+/y;
/** In a connection string a value runs to its semicolon, spaces and all. */
const UP_TO_SEMICOLON = /[^\n;=&"']{1,200}(?=;)/y;
const HEADER_VALUE = /(?:(?!\\[rn])[^\r\n]){1,16384}/y;
const QUOTED_HEADER_VALUE = /(?:(?!\\[rn])[^\r\n"']){1,16384}/y;
/** Only a short word may hold a colon, or each key in a run of them would scan all the rest. */
const LAST_WORD = /(?:[^\s,{[]{1,64}?|[^\s,{[:]{1,8192}?)(?=[,\r\n]|\\[rn]|$)/y;
const NOT_PROSE = /^(?=.*\d)(?=.*[a-z])[^();]*$/i;
const NOT_PROSE_AFTER_FLAG = /^(?!(?:is|was|and|or|to|must|needs|requires|cannot|flag|option|argument)\b)/i;
const HEADER_NAME = /^(?:authorization|cookie)$|\w-\w/i;

export function createSecrets(extraKeys: readonly (string | RegExp)[]): Secrets {
  const isKey = (key: string): boolean => {
    const words = key
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .replace(/[\s.-]/g, '_')
      .toLowerCase();
    const isExtra = (extra: string | RegExp): boolean =>
      typeof extra === 'string'
        ? withoutSeparators(extra) === withoutSeparators(key)
        : key.search(extra) >= 0;
    return (SECRET_KEY.test(words) && !ABOUT_A_SECRET.test(words)) || extraKeys.some(isExtra);
  };
  const maskPlain = (text: string): string => {
    const urls = text.includes('@') ? text.replace(URL_PASSWORD, `$1${REDACTED}`) : text;
    if (extraKeys.length === 0 && !MAY_HOLD_SECRET.test(urls)) return urls;
    return maskPairs(urls, isKey).replace(BEARER, `$1${REDACTED}`);
  };
  const mask = (text: string): string => {
    // A colour code can stand between a key and its value. Text that holds a secret loses its colours.
    const plain = withoutColors(text);
    const masked = maskPlain(plain);
    return masked === plain ? text : masked;
  };
  return { isKey, mask };
}

/** Masked before it is cut, so that a secret at the cut is seen whole. */
export function safeText(text: string, secrets: Secrets, limit: number): string {
  return cut(secrets.mask(text), limit);
}

function withoutSeparators(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}

function maskPairs(text: string, isKey: (key: string) => boolean): string {
  let masked = '';
  let copied = 0;
  for (const pair of text.matchAll(PAIR)) {
    if (pair.index < copied || !isKey(pair[1] ?? pair[2]!)) continue;
    const [start, end] = secretAfter(text, pair) ?? [0, 0];
    if (end <= start) continue;
    masked += text.slice(copied, start) + REDACTED;
    copied = end;
  }
  return masked + text.slice(copied);
}

/** Where the value after a secret key starts and ends, unless it reads as prose ("password: too short"). */
function secretAfter(text: string, pair: RegExpExecArray): [start: number, end: number] | undefined {
  const [whole, flag, key = '', separator = ''] = pair;
  const start = pair.index + whole.length;
  const before = text.slice(Math.max(0, pair.index - 40), pair.index);
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(text)?.[0];
  };
  if (/unexpected $/i.test(before) || text.startsWith(REDACTED, start)) return undefined;

  const quoted = match(QUOTED);
  if (quoted !== undefined) return [start + (quoted[0] === '\\' ? 2 : 1), start + quoted.length];
  // "secret-store:12:3" at the end of a path is a position, and `"token": 5` is no string.
  const colon = whole.startsWith(':', key.length) && !/[./\\]$/.test(before);
  let value: string | undefined;
  if (separator === '=' && before.endsWith(';')) value = match(UP_TO_SEMICOLON);
  // The line and column of a frame follow its URL's query.
  if (separator === '=') value ??= match(PARAMETER_VALUE)?.replace(/:\d{1,9}:\d{1,9}$/, '');
  // A header that is quoted, as on a command line, ends with its quote.
  else if (colon && HEADER_NAME.test(key))
    value = match(/["']$/.test(before) ? QUOTED_HEADER_VALUE : HEADER_VALUE);
  else if (flag) value = match(PARAMETER_VALUE);
  else if (colon || separator === ' = ') value = match(LAST_WORD);
  // "--token is required" and "invalid token: expired" are prose, where a line of a file is not.
  const inSentence =
    flag !== undefined ||
    (separator !== '=' && !HEADER_NAME.test(key) && !/(?:^|[\n|]|\\n)[ \t]*$/.test(before));
  if (inSentence && !(flag ? NOT_PROSE_AFTER_FLAG : NOT_PROSE).test(value ?? '')) return undefined;
  return value === undefined ? undefined : [start, start + value.length];
}
