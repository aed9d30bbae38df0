import { eastAsianWidth } from '../libraries';

/** Latin, common punctuation, arrows and box drawing: one cell each, with no table to load. */
const NARROW = /^[\x20-\x7e\xa0-\xac\xae-\u02ff\u2010-\u2027\u2030-\u205e\u2190-\u21ff\u2500-\u25fc]*$/;

// Intl.Segmenter is quadratic on Node 20, so clusters are matched here: a flag, or a character with its
// marks, skin tones and joined emoji.
const CLUSTER =
  /\p{RI}\p{RI}|[^](?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?){0,64}/gu;
const NO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]/u;
const EMOJI_SEQUENCE = /^(?:\p{RI}\p{RI}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u;
const SPACING_MARK = /(?<!^)\p{Mc}/gu;

/** Splits text into the pieces that a terminal draws as one character. */
export function clusters(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}

/** How many terminal cells the text takes. It holds no tab, newline or control. */
export function cellWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const cluster of clusters(text)) width += clusterWidth(cluster);
  return width;
}

export function clusterWidth(cluster: string): number {
  const code = cluster.codePointAt(0)!;
  const alone = cluster.length === 1;
  if (alone && code < 0x300) return 1;
  if (alone && code >= 0x4e00 && code <= 0x9fff) return 2;
  if (!alone && EMOJI_SEQUENCE.test(cluster)) return 2;
  const marks = alone ? 0 : (cluster.match(SPACING_MARK)?.length ?? 0);
  if (NO_WIDTH.test(cluster)) return marks;
  const kind = eastAsianWidth().getEAWOfCodePoint(code);
  return marks + (kind === 'W' || kind === 'F' ? 2 : 1);
}

/** Replaces tabs with spaces up to the next stop, for text that starts at `column` (from 0). */
export function expandTabs(text: string, column: number, stop: number): string {
  if (!text.includes('\t')) return text;
  const [first = '', ...rest] = text.split('\t');
  let expanded = first;
  let at = column + cellWidth(first);
  for (const piece of rest) {
    const gap = stop - (at % stop);
    expanded += ' '.repeat(gap) + piece;
    at += gap + cellWidth(piece);
  }
  return expanded;
}
