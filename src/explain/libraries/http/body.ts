/** A response's body as a client holds it, in the form that reads best. */
import { isUtf8 } from 'node:buffer';
import { types } from 'node:util';
import { LIMITS } from '../../../resources/limits';
import { decodeWithoutMiddle, withoutMiddle } from '../../../text/huge-text';
import { counted } from '../../../text/wording';
import { has, listAt, textAt } from '../../../inspect/properties';

export const NOT_READ = '(a stream, not read)';

const CONTROL = /[^\P{Cc}\t\n\r\x1b]/u;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** JSON is parsed, bytes that are text are decoded, and an empty body is undefined. */
export function readableBody(body: unknown): unknown {
  if (typeof body === 'string') return fromText(body);
  const bytes = bytesOf(body);
  if (bytes) return fromBytes(bytes);
  const isStream = has(body, '_readableState') || textAt(body, Symbol.toStringTag) === 'ReadableStream';
  return isStream ? NOT_READ : (body ?? undefined);
}

function bytesOf(body: unknown): Buffer | undefined {
  if (types.isUint8Array(body)) return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (types.isArrayBuffer(body)) return Buffer.from(body);
  // This is how a logger writes a Buffer.
  const logged = textAt(body, 'type') === 'Buffer' ? listAt(body, 'data') : undefined;
  const isByte = (item: unknown): item is number => typeof item === 'number' && (item & 255) === item;
  return logged?.every(isByte) ? Buffer.from(logged) : undefined;
}

function fromBytes(bytes: Buffer): unknown {
  const binary = `(${counted(bytes.length, 'byte')} of binary data)`;
  if (!isUtf8(bytes)) return binary;
  const text = bytes.length > LIMITS.parsedBody ? decodeWithoutMiddle(bytes) : bytes.toString();
  return CONTROL.test(text) ? binary : fromText(text);
}

function fromText(body: string): unknown {
  if (body.length > LIMITS.parsedBody) return fromText(withoutMiddle(body));
  // A client that was asked for text decodes an image too.
  if (body.includes('\ufffd') && CONTROL.test(body)) return '(binary data)';
  const text = body.trim();
  return (/^[{[]/.test(text) ? parsedJson(text) : undefined) ?? (text.replaceAll('\r\n', '\n') || undefined);
}

/** An id of twenty digits would be rounded as a number, so it becomes a string. */
function parsedJson(text: string): unknown {
  try {
    // The search below is linear only where every string is closed.
    JSON.parse(text);
    const isRounded = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(+token);
    return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (isRounded(token) ? `"${token}"` : token)));
  } catch {
    return undefined;
  }
}
