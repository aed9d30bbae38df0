export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells the encoding from the first bytes: a BOM, or the zero bytes that ASCII has in UTF-16. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  if (a === 0 && b && c === 0 && d) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file however an editor saved it, without its BOM. */
export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-8') return withoutBom(bytes.toString('utf8'));
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return withoutBom((encoding === 'utf-16be' ? pairs.swap16() : pairs).toString('utf16le'));
}

export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}
