/** What of a masked value would give the secret away elsewhere, and how it may be spelled there. */
import { REDACTED } from './ranges';

export const SHORTEST = 6;

/** Masking one of these wherever it stands would hide much and protect little. */
const COMMON = [
  /^(?:[A-Z]?[a-z]{1,11}|[A-Z]{1,11}|[A-Z]+(?:_[A-Z]+)+)$/,
  /^(?:same-origin|authorization(?:_code)?|authentication|client_credentials|(?:access|refresh)_token)$/i,
  // A count, a span of time, a version, an address, a date and a region.
  /^(?:\d{1,7}|\d{1,7}000|\d{1,10} ?(?:ms|[smhdwy]|(?:second|minute|hour|day|week)s?))$/,
  /^(?:[v^~]?\d{1,4}(?:\.\d{1,4}){1,3}|localhost)(?::\d{1,5})?$/,
  /^\d{4}-\d\d-\d\d(?:[T ][\d:.]{5,16}Z?)?$/,
  /^[a-z]{2}-[a-z]{4,9}-\d$/,
  // What stands for a value: `[Getter]`, `<token>`, `${TOKEN}`, `******`.
  /^(?:\[[A-Za-z][A-Za-z /:]*\]|<[A-Za-z_ -]+>|\$\{\w+\}|[*x.\s]+)$/,
];
const PATH = /^(?:(?:~|\.{1,2})?\/|[A-Za-z]:[\\/])[\w .@~+/\\()-]*$/;
const URL_START = /^[a-z][a-z\d+.-]{1,30}:\/\//i;
const SCHEME = /^(Bearer|Basic|Token|Bot|ApiKey) +(\S+)$/i;
const PAIR = /^\s*([\w.-]{1,64})="?([^="][^"]*)"?$/;
/** Most cookies hold a choice or a page's name, which an error's message may well quote. */
const SECRET_COOKIE = /sid|sess|auth|token|secret|pass|pwd|jwt|key|[cx]srf|remember|sig/i;

/** A scheme, a cookie's name and a URL's host are left out: they turn up in text that holds no secret. */
export function tellingParts(value: string): string[] {
  return partsOf(value.trim()).filter(isTelling);
}

function partsOf(value: string): string[] {
  const [, scheme, token] = SCHEME.exec(value) ?? [];
  if (token) return /^basic$/i.test(scheme!) ? [token, basicPassword(token)] : [token];
  if (URL_START.test(value)) return value.split(/[/?&=#:@]/).filter((part) => looksRandom(part, 16));
  const pairs = value.split(/;|,(?= ?[\w.-]{1,64}=)/).map((part) => PAIR.exec(part));
  if (!pairs[0]) return [value];
  const values = pairs.flatMap((pair) =>
    pair && (SECRET_COOKIE.test(pair[1]!) || looksRandom(pair[2]!, 8)) ? [pair[2]!] : [],
  );
  // A password can have an equals sign in it.
  return value.includes('; ') || values.some(isTelling) ? values : [value];
}

function basicPassword(token: string): string {
  return /^[ -9;-~]*:([ -~]+)$/.exec(Buffer.from(token, 'base64').toString('latin1'))?.[1] ?? '';
}

function isTelling(part: string): boolean {
  if (part.length < SHORTEST || part.includes(REDACTED)) return false;
  // One base64 key in 64 starts with a slash.
  if (PATH.test(part)) return /^[A-Za-z\d+/]+$/.test(part) && looksRandom(part, 20);
  return !COMMON.some((pattern) => pattern.test(part));
}

/** Whether digits, small letters and capitals change places more often than they do in names. */
export function looksRandom(text: string, shortest: number): boolean {
  if (text.length < shortest) return false;
  const changes = text.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g)?.length ?? 0;
  return changes >= Math.max(3, text.length / 6);
}

/** As it is, in the parts of a URL, in JSON, in JSON within JSON, and as `util.inspect` quotes it. */
export function spellingsOf(part: string): Set<string> {
  if (/^[\w.-]+$/.test(part)) return new Set([part]);
  const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
  const plain = [part, ...orNone(() => decodeURIComponent(part)), ...orNone(() => JSON.parse(`"${part}"`))];
  return new Set(
    plain.filter(isTelling).flatMap((text) => {
      const encoded = [
        ...orNone(() => encodeURIComponent(text)),
        ...orNone(() => encodeURI(text)),
        new URLSearchParams({ '': text }).toString().slice(1),
      ];
      const inspected = escaped(text).replaceAll('\\"', '"');
      return [
        text,
        ...encoded,
        ...encoded.map((url) => url.replace(/%[\dA-F]{2}/g, (code) => code.toLowerCase())),
        escaped(text),
        escaped(escaped(text)),
        inspected,
        inspected.replaceAll("'", "\\'"),
      ];
    }),
  );
}

/** Not every text can be decoded, nor a lone surrogate encoded. */
function orNone(spell: () => unknown): string[] {
  try {
    return [String(spell())];
  } catch {
    return [];
  }
}
