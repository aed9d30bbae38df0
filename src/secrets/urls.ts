/** Evidence from a URL: a user or a parameter whose name says little, and whose value is one that a machine made. */
import type { Range } from '../text/range';
import { looksRandom } from './telling-parts';
import { groupRange } from './ranges';

/** As often as a secret, these hold a country's code, a cache's key or an issue's number. */
const AMBIGUOUS_NAMES = 'code|key|signature|hmac|ticket|appid|sid';
const AMBIGUOUS_NAME = new RegExp(`^(?:${AMBIGUOUS_NAMES})$`, 'i');
const PARAMETER = new RegExp(
  String.raw`(?:[?&#]|&amp;|^(?=\w+=[^\s&]{1,2000}&))(${AMBIGUOUS_NAMES})=([\w.~%+/=*!-]*[\w=-])`,
  'dgi',
);
/** The same in a URL that is itself a parameter. */
const ENCODED_PARAMETER = new RegExp(
  String.raw`(?:%3F|%26)(${AMBIGUOUS_NAMES})%3D((?:[\w.~-]|%(?!26)){1,4096})`,
  'dgi',
);
/** What shows, in the rest of its URL, that a code is OAuth's. */
const OAUTH = /callback|oauth|grant_type=|redirect_uri=/i;
const WINDOW = 200;

export function isSecretParameter(name: string, value: unknown): boolean {
  return AMBIGUOUS_NAME.test(name) && typeof value === 'string' && isOpaque(value);
}

export function urlParameters(text: string): Range[] {
  const ranges: Range[] = [];
  for (const pattern of [PARAMETER, ENCODED_PARAMETER]) {
    for (let found; (found = pattern.exec(text));) {
      const [, name = '', value = ''] = found;
      const range = groupRange(found, 2);
      if (isOpaque(value) || (name === 'code' && OAUTH.test(wordAround(text, range)))) ranges.push(range);
    }
  }
  return ranges;
}

function wordAround(text: string, { start, end }: Range): string {
  const before = text.slice(Math.max(0, start - WINDOW), start).split(/\s/);
  return `${before.at(-1)} ${text.slice(end, end + WINDOW).split(/\s/, 1)[0]}`;
}

/** Not words and small numbers, as in `user-42` and `NOT_FOUND`, and not a file's name. */
function isOpaque(value: string): boolean {
  if (value.length < 8 || /\.[a-z][a-z\d]{1,3}$/.test(value)) return false;
  const plain = value.replace(/%[\dA-F]{2}/gi, '/');
  const isNoWord = (part: string): boolean =>
    part.length >= 16 || (part.length >= 8 && /\d/.test(part) && /\D/.test(part));
  return looksRandom(plain, 8) || plain.split(/[^a-z\d]/i).some(isNoWord);
}

/** `https://KEY@host/1`, with a password or without. */
const USER = /:\/\/([\w.~%+=-]{1,256})(:[^\s/@]{0,256})?@([\w.-]{1,256})/dg;
/** These say that the user is the token. */
const NO_PASSWORD = /^:(?:x-oauth-basic|x|api_token)?$/i;
const SHORTEST_KEY = 16;

export function urlUsers(text: string): Range[] {
  const ranges: Range[] = [];
  for (let found; (found = USER.exec(text));) {
    const [, user = '', password = '', host = ''] = found;
    const isWeb = /https?$/i.test(text.slice(Math.max(0, found.index - 5), found.index));
    const standsAlone = isWeb && (password === '' || NO_PASSWORD.test(password));
    const isKey = standsAlone
      ? isOpaque(user)
      : user.length >= SHORTEST_KEY && looksRandom(user, SHORTEST_KEY);
    if (isKey || (isWeb && host.includes('sentry'))) ranges.push(groupRange(found, 1));
  }
  return ranges;
}
