import { eastAsianWidth, once } from '../resources/dependencies';

const NARROW = /^[\x20-\x7e\xa0-\u02ff\u2500-\u25fc]*$/;

// Made on first need: V8 looks up each Unicode property in a literal as it loads the file, which takes
// milliseconds. Intl.Segmenter is not used, since it is quadratic on Node 20.
const patterns = once(() => ({
  // A flag, or a character with its marks, skin tones and joined emoji.
  cluster: new RegExp(
    String.raw`\p{RI}\p{RI}|[^](?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?){0,64}`,
    'uy',
  ),
  emojiSequence: new RegExp(String.raw`^(?:\p{RI}\p{RI}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])`, 'u'),
  noWidth: new RegExp(String.raw`^[\p{Mn}\p{Me}\p{Cf}]`, 'u'),
  spacingMark: new RegExp(String.raw`(?<!^)\p{Mc}`, 'gu'),
}));

/** Whether the text is all Latin and box drawing: one cell a character, and no control among them. */
export function isNarrow(text: string): boolean {
  return NARROW.test(text);
}

/** How many terminal cells the text takes. It holds no tab, newline or control. */
export function cellWidth(text: string): number {
  return isNarrow(text) ? text.length : fit(text, 0, Infinity).width;
}

/**
 * How far the text goes from an offset within `room` cells, never parting what a terminal draws as one
 * character. With `atLeastOne`, the first is taken whether it fits or not.
 */
export function fit(
  text: string,
  from: number,
  room: number,
  atLeastOne = false,
): { end: number; width: number } {
  let [end, width] = [from, 0];
  while (end < text.length) {
    let length = 1;
    let cells = commonWidth(text.charCodeAt(end));
    if (cells === 0 || (end + 1 < text.length && commonWidth(text.charCodeAt(end + 1)) === 0)) {
      const { cluster } = patterns();
      cluster.lastIndex = end;
      const [found] = cluster.exec(text)!;
      [length, cells] = [found.length, clusterWidth(found)];
    }
    if (width + cells > room && !(atLeastOne && end === from)) break;
    end += length;
    width += cells;
  }
  return { end, width };
}

/** The width of the characters that join no other and need no table; 0 for all the rest. */
function commonWidth(code: number): number {
  const within = (first: number, last: number): boolean => code >= first && code <= last;
  // Latin, punctuation, arrows and box drawing.
  if (
    code < 0x300 ||
    within(0x2010, 0x2027) ||
    within(0x2030, 0x205e) ||
    within(0x2190, 0x21ff) ||
    within(0x2500, 0x25fc)
  )
    return 1;
  // Ideographs, their punctuation, kana, Hangul syllables and full-width forms.
  return within(0x4e00, 0x9fff) ||
    within(0x3000, 0x3029) ||
    within(0x3041, 0x3096) ||
    within(0x30a0, 0x30ff) ||
    within(0xac00, 0xd7a3) ||
    within(0xff01, 0xff60)
    ? 2
    : 0;
}

function clusterWidth(cluster: string): number {
  const { emojiSequence, noWidth, spacingMark } = patterns();
  const alone = cluster.length === 1;
  if (!alone && emojiSequence.test(cluster)) return 2;
  const marks = alone ? 0 : (cluster.match(spacingMark)?.length ?? 0);
  const code = cluster.codePointAt(0)!;
  if (commonWidth(code) > 0) return marks + commonWidth(code);
  if (noWidth.test(cluster)) return marks;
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
