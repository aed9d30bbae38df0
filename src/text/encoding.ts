export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Well-formed characters of UTF-8 beyond ASCII, or else one stray byte. The bound spares the matcher's stack. */
const SEQUENCES_OR_STRAY =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,1000})|[\x80-\xff]/g;
/** Bytes 80 to 9F, where Windows-1252 differs from Latin-1. Some versions of Node's `TextDecoder` confuse the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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
  if (encoding === 'utf-8') return withoutBom(decodeBytes(bytes));
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return withoutBom((encoding === 'utf-16be' ? pairs.swap16() : pairs).toString('utf16le'));
}

/** UTF-8, in which a byte that is not UTF-8 is read as Windows-1252, so that none becomes U+FFFD. */
export function decodeBytes(bytes: Buffer): string {
  const text = bytes.toString('utf8');
  if (!text.includes('\ufffd')) return text;
  const raw = bytes.toString('latin1');
  let lead = 0;
  const mixed = raw.replace(SEQUENCES_OR_STRAY, (found, sequences?: string) => {
    const read = sequences ? Buffer.from(sequences, 'latin1').toString() : fromWindows1252(found);
    lead += sequences ? read.length : -1;
    return read;
  });
  // Where stray bytes outnumber the rest, the rest is UTF-8 only by chance, as `É”` is.
  return lead >= 0 || text.startsWith('\ufeff') ? mixed : fromWindows1252(raw);
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}

export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}
