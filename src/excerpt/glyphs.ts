/** A line as the characters that a terminal draws, each of which knows its place in the source. */
import { cellWidth, expandTabs, fit } from '../text/cells';
import { visible } from '../text/escapes';
import { characterStart } from '../text/wording';
import { REDACTED } from '../secrets/secrets';
import { firstWhere } from '../text/binary-search';
import type { Range } from '../text/range';
import type { LexedText } from './lexed-text';
import type { Token } from './highlight';

/** What no mark may part: a character with its accents, a tab, a control that is spelt out, or a masked secret. */
export interface Glyph extends Range {
  text: string;
  width: number;
  token?: Token;
}

/** The part of a line that one row shows, and whether there is more on either side. */
export interface Window {
  glyphs: Glyph[];
  cutBefore: boolean;
  cutAfter: boolean;
}

export const ELLIPSIS = '...';
const TAB_STOP = 4;
/** The cells that are to be seen from the start of a mark, at the least. */
const IN_VIEW = 10;

/** The glyphs of a stretch of one line. */
export function glyphsOf(source: string, stretch: Range, { tokens, hidden }: LexedText): Glyph[] {
  const from = Math.min(characterStart(source, stretch.start), stretch.end);
  const text = source.slice(from, characterStart(source, stretch.end));
  const glyphs: Glyph[] = [];
  let token = firstWhere(tokens, ({ end }) => end > from);
  let secret = firstWhere(hidden, ({ end }) => end > from);
  for (let start = from, column = 0; start < from + text.length;) {
    while (tokens[token] && tokens[token]!.end <= start) token++;
    const next = hidden[secret]?.start ?? Infinity;
    const masked = next <= start;
    if (!masked && isPlainAt(text, start - from)) {
      glyphs.push({ start, end: start + 1, text: source[start]!, width: 1, token: tokens[token] });
      column++;
      start++;
      continue;
    }
    const end = masked
      ? Math.min(hidden[secret++]!.end, stretch.end)
      : Math.min(from + fit(text, start - from, 0, true).end, next);
    const shown = masked ? REDACTED : expandTabs(visible(source.slice(start, end)), column, TAB_STOP);
    const width = cellWidth(shown);
    glyphs.push({ start, end, text: shown, width, token: tokens[token] });
    column += width;
    start = end;
  }
  return glyphs;
}

/** Whether a character is printable ASCII with no accent after it, as nearly all of a program is. */
function isPlainAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 0x20 && code < 0x7f && (at + 1 === text.length || text.charCodeAt(at + 1) < 0x7f);
}

export function widthOf(glyphs: Glyph[]): number {
  return glyphs.reduce((sum, { width }) => sum + width, 0);
}

/** The offset at which a row starts so as to show a range: all of it if that can be, and else its start. */
export function windowStart(glyphs: Glyph[], line: Range, range: Range, room: number): number {
  const before = glyphs.filter(({ end }) => end <= range.start);
  const own = widthOf(glyphs.filter(({ start, end }) => end > range.start && start < range.end));
  const between = room - 2 * ELLIPSIS.length;
  if ((glyphs[0]?.start ?? line.start) <= line.start) {
    const needed = Math.max(IN_VIEW, own <= between ? own + ELLIPSIS.length : 0);
    const fits = widthOf(glyphs) < room && (glyphs.at(-1)?.end ?? line.end) >= line.end;
    if (fits || widthOf(before) + needed <= room) return line.start;
  }
  let lead = Math.min(room / 2, between - (own <= between ? Math.max(own, 2) : IN_VIEW));
  let first = before.length;
  while (first > 0 && (lead -= before[first - 1]!.width) >= 0) first--;
  return glyphs[first]?.start ?? line.end;
}

/** As much as fits from an offset on. */
export function windowFrom(glyphs: Glyph[], line: Range, offset: number, room: number): Window {
  const rest = glyphs.filter(({ end }) => end > offset);
  const cutBefore = (rest[0]?.start ?? line.end) > line.start;
  let left = room - (cutBefore ? ELLIPSIS.length : 0);
  if (widthOf(rest) <= left && (rest.at(-1)?.end ?? line.end) >= line.end)
    return { glyphs: rest, cutBefore, cutAfter: false };
  left -= ELLIPSIS.length;
  const shown = rest.filter(({ width }, index) => (left -= width) >= 0 || index === 0);
  return { glyphs: shown, cutBefore, cutAfter: true };
}

/** The cells of a row that a range lies on, from 0: whole glyphs, and one cell at the least. */
export function cellsOf({ glyphs, cutBefore }: Window, range: Range): { from: number; to: number } {
  const from = (cutBefore ? ELLIPSIS.length : 0) + widthOf(glyphs.filter(({ end }) => end <= range.start));
  return { from, to: from + Math.max(1, widthOf(glyphs.filter((glyph) => covers(range, glyph)))) };
}

/** An empty range covers the glyph that follows it. */
export function covers(range: Range, glyph: Glyph): boolean {
  return glyph.end > range.start && glyph.start < Math.max(range.end, range.start + 1);
}
