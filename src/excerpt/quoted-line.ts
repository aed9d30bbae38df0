/** One line with a caret under it, as plain text for an error's message. */
import { characterStart } from '../text/wording';
import { cellsOf, glyphsOf } from './glyphs';

/** A column past this one is shown with only `LEAD` characters before it. */
const FURTHEST_COLUMN = 100;
const LEAD = 50;
const LONGEST_QUOTE = 150;

/** `line` and `col` count from 1. */
export function quotedLine(source: string, line: number, col: number): string {
  const start = characterStart(source, col > FURTHEST_COLUMN ? col - LEAD : 0);
  const upTo = (end: number): string =>
    source.slice(start, characterStart(source, end)).replaceAll('\t', '  ');
  const text = upTo(start + LONGEST_QUOTE);
  const offset = upTo(col - 1).length;
  const glyphs = glyphsOf(text, { start: 0, end: text.length }, { tokens: [], hidden: [] });
  const { from } = cellsOf({ glyphs, cutBefore: false, cutAfter: false }, { start: offset, end: offset });
  const shown = glyphs.map((glyph) => glyph.text).join('');
  const gutter = ' '.repeat(String(line).length);
  return `  ${line} | ${shown.trimEnd()}\n  ${gutter} | ${' '.repeat(from)}^`;
}
