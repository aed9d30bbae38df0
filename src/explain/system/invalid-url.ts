/** What is wrong with a URL. It is never quoted, since it may hold a password. */
import { advising } from './advice';

const BARE_HOST =
  /^(?:localhost\/|(?:[\w-]+\.)+(?:com|org|net|io|dev|app|test)(?:[/?]|$)|\d+(?:\.\d+){3}(?:[:/]|$))/;

export const invalidUrl = advising('invalid-url', ({ code, properties: { input, base }, trace }) => {
  if (code !== 'ERR_INVALID_URL') {
    return trace.some(({ original }) => original.includes('undici'))
      ? 'start the URL with http:// or https://. Without that, a host such as "localhost:" is read as the scheme.'
      : undefined;
  }
  if (typeof base === 'string' && (BARE_HOST.test(base) || /^localhost(?::\d+)?(?:\/|$)/.test(base)))
    return 'the base URL has no scheme. Start it with one, such as http:// or https://.';
  if (typeof input !== 'string' || base !== undefined) return undefined;
  if (/^undefined./.test(input))
    return 'the URL starts with "undefined", so the value that should give its scheme and host is missing.';
  if (/^\.{0,2}\/(?!\/)/.test(input))
    return 'Node has no page to resolve a relative URL against. Give the scheme and host too, or use new URL(path, base).';
  if (BARE_HOST.test(input)) return 'the URL has no scheme. Start it with one, such as http:// or https://.';
  if (/^["']\w+:\/\//.test(input)) return 'the quotes are a part of the text. Remove them.';
  return undefined;
});
