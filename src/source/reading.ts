/** What a text's parts are, and which of them are secret. */
import { SGR, withoutColors } from '../text/escapes';
import { REDACTED, type Secrets } from '../secrets/secrets';
import { isSourcePath, type SourceFile } from './files';
import { firstWhere, type Range } from './lines';
import { tokensIn, type Token } from './tokens';

/** Both lists are in order. */
export interface Reading {
  tokens: Token[];
  hidden: Range[];
}

const plainReadings = new WeakMap<SourceFile, { reading: Reading; secrets: Secrets }>();

export function isCode(file: SourceFile): boolean {
  return file.isCode ?? isSourcePath(file.path);
}

/** Code is read only where it is `wanted`. Other text is masked whole, since a key may stand anywhere before its value. */
export function read(file: SourceFile, wanted: Range[], secrets: Secrets): Reading {
  const { text, path } = file;
  if (isCode(file)) {
    const tokens = tokensIn(text, path, wanted, secrets);
    const hidden = tokens.flatMap(({ start, end, text: masked }) =>
      maskedRanges(text.slice(start, end), masked).map((range) => ({
        start: start + range.start,
        end: start + range.end,
      })),
    );
    return { tokens, hidden };
  }
  const known = plainReadings.get(file);
  if (known?.secrets === secrets) return known.reading;
  const reading = { tokens: [], hidden: maskedRanges(text, secrets.mask(text)) };
  plainReadings.set(file, { reading, secrets });
  return reading;
}

/** The ranges of a text that its masked copy has replaced. Where the two cannot be matched, all the rest is one. */
function maskedRanges(text: string, masked: string): Range[] {
  if (masked === text) return [];
  // Masking drops colours.
  const plain = withoutColors(text);
  const [head = '', ...kept] = withoutColors(masked).split(REDACTED);
  if (!plain.startsWith(head)) return [{ start: 0, end: text.length }];
  const ranges: Range[] = [];
  let start = head.length;
  for (const [index, part] of kept.entries()) {
    const least = start + (plain.startsWith(REDACTED + part, start) ? REDACTED.length : 1);
    const end = plain.indexOf(
      part,
      index === kept.length - 1 ? Math.max(least, plain.length - part.length) : least,
    );
    ranges.push({ start, end: end < 0 ? plain.length : end });
    if (end < 0) break;
    start = end + part.length;
  }
  return plain === text ? ranges : amongColors(ranges, text);
}

/** Ranges of a text without its colours, as ranges of the text itself. */
function amongColors(ranges: Range[], text: string): Range[] {
  let dropped = 0;
  const codes = Array.from(text.matchAll(SGR), (code) => ({
    at: code.index - dropped,
    dropped: (dropped += code[0].length),
  }));
  const moved = (offset: number): number =>
    offset + (codes[firstWhere(codes, ({ at }) => at > offset) - 1]?.dropped ?? 0);
  return ranges.map(({ start, end }) => ({ start: moved(start), end: moved(end - 1) + 1 }));
}
