/** The hint for a text that is not JSON, where what is known of it leaves no doubt. */
import type { FaultInText, Refusal } from './refusal';

const BOM = '\uFEFF';
/** The message may quote no more than `<!DOCTYPE `. */
const HTML = /^<(?:!doctype(?: html| ?h?t?m?$)|html[\s>]|head>|body[\s>])/i;

/** `fromStart` is whether the place's text begins where the parsed text does. */
export function adviceFor(
  { reason, position }: Refusal,
  place: FaultInText | undefined,
  fromStart: boolean,
): string | undefined {
  if (reason.startsWith('"undefined"')) return 'JSON.parse was given undefined, or a text made from it.';
  if (reason.startsWith('"[object'))
    return 'JSON.parse was given an object, or a text made from one without JSON.stringify.';
  if (!place) return undefined;
  const [before, rest] = [place.text.slice(0, place.at).trimEnd(), place.text.slice(place.at)];
  if (fromStart && before === '') {
    if (position === 'end') return 'the text is empty.';
    if (rest.startsWith(BOM))
      return 'the text starts with a byte order mark (U+FEFF). Remove it before parsing.';
    if (rest.startsWith('\uFFFD\uFFFD') && rest.includes('\0'))
      return 'the text was saved as UTF-16, as ">" in Windows PowerShell does. Save it as UTF-8.';
    if (HTML.test(rest))
      return 'the text starts like an HTML page. If it is a response, check its status and URL.';
  }
  // V8 asks for a double-quoted name only after a comma, which may be on a line that is not known.
  const afterComma = before.endsWith(',') || reason.startsWith('Expected double-quoted');
  if (afterComma && /^[\]}]/.test(rest)) return `JSON allows no comma before "${rest[0]}".`;
  // After a quote or a backslash, the slashes may be part of a string that was meant to go on.
  if (/^\/[/*]/.test(rest) && /(?:^|[\s,[\]{}])$/.test(place.text.slice(Math.max(0, place.at - 1), place.at)))
    return 'JSON allows no comments.';
  return undefined;
}
