/** The two ends of a huge text, so that what is never shown is neither searched for secrets nor held as a string. */
import { decodeText, detectEncoding } from './encoding';
import { breaksIn, gapNote } from './gap';

/** Far more than is shown, so that a secret which reaches into the shown part is still seen whole. */
const MARGIN = 256 * 1024;
/** Longer than two margins and a note, so that no text loses its middle twice. */
const HUGE = 4 * MARGIN;
const CHUNK = 1024 * 1024;

export function withoutMiddle(text: string): string {
  if (text.length <= HUGE) return text;
  const middle = text.slice(MARGIN, -MARGIN);
  const note = gapNote({ breaks: breaksIn(middle), characters: middle.length });
  return text.slice(0, MARGIN) + note + text.slice(-MARGIN);
}

export function decodeWithoutMiddle(bytes: Buffer): string {
  if (bytes.length <= HUGE) return decodeText(bytes);
  const encoding = detectEncoding(bytes);
  const isUtf8 = encoding === 'utf-8';
  const boundary = (near: number): number => (isUtf8 ? sequenceStart(bytes, near) : near - (near % 2));
  const decode = (from: number, to: number): string =>
    isUtf8
      ? decodeText(bytes.subarray(from, to))
      : new TextDecoder(encoding).decode(bytes.subarray(from, to));

  const start = boundary(MARGIN);
  const end = boundary(bytes.length - MARGIN);
  const middle = { breaks: 0, characters: 0 };
  for (let from = start; from < end;) {
    const to = from + CHUNK < end ? boundary(from + CHUNK) : end;
    const text = decode(from, to);
    middle.breaks += breaksIn(text);
    middle.characters += text.length;
    from = to;
  }
  return decode(0, start) + gapNote(middle) + decode(end, bytes.length);
}

/** A character of UTF-8 has at most three bytes after its first. */
function sequenceStart(bytes: Buffer, near: number): number {
  let at = near;
  while (at > near - 3 && (bytes[at]! & 0xc0) === 0x80) at--;
  return at;
}
