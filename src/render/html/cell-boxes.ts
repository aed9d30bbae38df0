import { fit, isNarrow } from '../../text/cells';

/**
 * Text in runs, with the cells of each character that a browser may take from another font, whose widths are its
 * own. In a box of that many cells, such a character keeps the marks under it in place.
 */
export function cellBoxes(text: string): { text: string; cells?: number }[] {
  if (isNarrow(text)) return [{ text }];
  const runs = [];
  for (let start = 0; start < text.length;) {
    const { end, width } = fit(text, start, 0, true);
    const glyph = text.slice(start, (start = end));
    runs.push(isNarrow(glyph) ? { text: glyph } : { text: glyph, cells: width });
  }
  return runs;
}
