export const REDACTED = '[redacted]';

/** Finds secrets by the keys that they stand under. */
export interface Secrets {
  isKey(key: string): boolean;
  /** Masks URL passwords, and the values of secret keys in queries, headers and quoted pairs. */
  mask(text: string): string;
}

export const NO_SECRETS: Secrets = { isKey: () => false, mask: (text) => text };

// Tested on a key in lower case with its separators taken out, so any spelling matches.
const SECRET_KEY =
  /authorization|cookie|passw(?:or)?d|passphrase|secret|token(?!i[sz])|(?:api|private|access)key|credential|^(?:auth|pass|pwd|jwt|sig|xamzsignature|sessionid)$/;

/** Text with none of these holds no built-in secret, which spares most of it the slower search. */
const MAY_HOLD_SECRET = /auth|cookie|pass|pwd|secret|token|key|credential|jwt|sig|session|bearer/i;

// A password with a raw "/", "?" or "#" makes the URL invalid, which is just when an error quotes it.
const URL_PASSWORD = /(:\/\/[^\s/:"]{0,256}:)(?:[^\s/?#"]+(?=@)|(?!\d{0,5}[/?#])[^\s@"]{1,128}(?=@))/g;
const BEARER = /\b(Bearer )(?=[\w.~+/-]{0,64}[\d_.-]\w)[\w.~+/-]{8,}=*/g;
const PAIR = /(?<![\w-])([\w-]{1,64})(?:\\?["']|\]|%5D)?(: ?| ?=>? ?)/g;
const QUOTED = /\\"(?:(?!\\").){0,8192}|"(?:[^"\\\n]|\\.){0,8192}|'(?:[^'\\\n]|\\.){0,8192}|`[^`\n]{0,8192}/y;
const PARAMETER_VALUE = /[^\s&#;"'`<>)]+/y;
const HEADER_VALUE = /(?:(?!\\[rn])[^\r\n]){1,16384}/y;
const ONE_WORD_LINE = /[^\s,{[]{1,8192}(?=[\r\n]|$)/y;
const HEADER_NAME = /^(?:authorization|cookie)$|\w-\w/i;

export function createSecrets(extraKeys: readonly (string | RegExp)[]): Secrets {
  const isKey = (key: string): boolean => {
    const bare = withoutSeparators(key);
    return (
      SECRET_KEY.test(bare) ||
      extraKeys.some((extra) =>
        typeof extra === 'string' ? withoutSeparators(extra) === bare : key.search(extra) >= 0,
      )
    );
  };
  const mask = (text: string): string => {
    const urls = text.includes('@') ? text.replace(URL_PASSWORD, `$1${REDACTED}`) : text;
    if (extraKeys.length === 0 && !MAY_HOLD_SECRET.test(urls)) return urls;
    return maskPairs(urls, isKey).replace(BEARER, `$1${REDACTED}`);
  };
  return { isKey, mask };
}

function withoutSeparators(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}

function maskPairs(text: string, isKey: (key: string) => boolean): string {
  let masked = '';
  let copied = 0;
  for (const pair of text.matchAll(PAIR)) {
    if (pair.index < copied || !isKey(pair[1]!)) continue;
    const [start, end] = secretAfter(text, pair) ?? [0, 0];
    if (end <= start) continue;
    masked += text.slice(copied, start) + REDACTED;
    copied = end;
  }
  return masked + text.slice(copied);
}

/** Where the value after a secret key starts and ends, unless it reads as prose ("password: too short"). */
function secretAfter(text: string, pair: RegExpExecArray): [start: number, end: number] | undefined {
  const [whole, key = '', separator = ''] = pair;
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
  // The line and column of a frame follow its URL's query.
  if (separator === '=') value = match(PARAMETER_VALUE)?.replace(/:\d{1,9}:\d{1,9}$/, '');
  else if (colon && HEADER_NAME.test(key)) value = match(HEADER_VALUE);
  else if (colon && /(?:^|\n)[ \t]*$/.test(before)) value = match(ONE_WORD_LINE);
  return value === undefined ? undefined : [start, start + value.length];
}
