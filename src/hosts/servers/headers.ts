/** Which headers an error's answer may carry. */

export type Header = [name: string, value: string | string[]];

/** These say how the bytes of the route's body were to be sent, and would make our body unreadable. */
export const FRAMING_HEADERS = ['Content-Length', 'Content-Encoding', 'Transfer-Encoding'];

/** These describe the body that the route meant to send. */
export const BODY_HEADERS = [
  ...FRAMING_HEADERS,
  'Content-Language',
  'Content-Range',
  'Content-Disposition',
  'ETag',
  'Last-Modified',
];

/** HTTP/2 forbids these, and Node warns of them or refuses the whole answer. */
const CONNECTION_HEADER = /^(?:connection|keep-alive|proxy-connection|upgrade|http2-settings|te)$/i;
const REPLACED_HEADER = /^(?:content-(?:type|length|encoding)|transfer-encoding)$/i;
const VALID_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Fetch's `Headers` takes control characters that Node's server then refuses, at the cost of the whole answer. */
const VALID_VALUE = /^[\t -~\x80-\xff]*$/;

/** An error's `headers`, less those that are malformed or that describe a body. */
export function sendableHeaders(headers: unknown): Header[] {
  if (typeof headers !== 'object' || headers === null) return [];
  return Object.entries(headers).flatMap(([name, given]): Header[] => {
    if (!VALID_NAME.test(name) || REPLACED_HEADER.test(name)) return [];
    const value = sendableValue(given);
    return value === undefined ? [] : [[name, value]];
  });
}

export function withoutConnectionHeaders(headers: Header[]): Header[] {
  return headers.filter(([name]) => !CONNECTION_HEADER.test(name));
}

function sendableValue(given: unknown): Header[1] | undefined {
  if (given === undefined) return undefined;
  try {
    const value = Array.isArray(given) ? given.map(String) : String(given);
    return [value].flat().every((item) => VALID_VALUE.test(item)) ? value : undefined;
  } catch {
    // An object with no prototype has no text.
    return undefined;
  }
}
