/** Blocks become lines: sized, wrapped, and given their padding, borders, margins and bullets. */
import { LIMITS } from '../../resources/limits';
import type { Style } from '../../style/properties';
import { bulletSpans } from '../bullet';
import { blankPen, NO_PEN } from '../pen';
import { borderRow, borderSpan } from './borders';
import type { Box } from './boxes';
import { append, borrowed, emptyLine, indent, prepend, spaces, type Line } from './line';
import { fitLine } from './wrap';

/** Where nothing wraps, a frame is as wide as its content, but one huge line must not widen all the rest. */
const WIDEST_FRAME = 200;
/** What a line costs in memory, as a number of cells. */
const LINE_COST = 16;

const laidOut = new WeakMap<Box, { available: number; lines: Line[]; cells: number }>();

/** `width` is in cells, and `Infinity` where text does not wrap. */
export function layOut(root: Box, width: number): Line[] {
  const layout = new Layout();
  layout.addBlock(root, width, root.style);
  return layout.lines;
}

class Layout {
  readonly lines: Line[] = [];
  #cells = 0;

  addBlock(box: Box, available: number, parent: Style): void {
    if (!Object.isFrozen(box)) return this.#addNew(box, available, parent);
    let known = laidOut.get(box);
    if (known?.available !== available) {
      const own = new Layout();
      own.#addNew(mutableCopy(box), available, parent);
      laidOut.set(box, (known = { available, lines: own.lines, cells: own.#cells }));
    }
    this.#spend(known.cells);
    for (const line of known.lines) this.lines.push(borrowed(line));
  }

  #addNew({ style, children }: Box, available: number, parent: Style): void {
    const { lines } = this;
    const bullet = style.bullet && bulletSpans(style.bullet, style, parent);
    const bulletWidth = bullet?.reduce((sum, { width }) => sum + width, 0) ?? 0;
    const edges =
      style.paddingLeft +
      style.paddingRight +
      Number(style.borderLeft !== 'none') +
      Number(style.borderRight !== 'none');
    const room = available - Math.max(style.marginLeft, bulletWidth) - style.marginRight;
    const inner = Math.min(
      room - edges,
      Math.max(style.minWidth, Math.min(style.width ?? Infinity, style.maxWidth)),
    );

    this.#addEmpty(style.marginTop);
    const first = lines.length;
    this.#addEmpty(style.paddingTop + Number(style.borderTop !== 'none'));
    const content = lines.length;
    const ownText: Line[] = [];
    for (const child of children) {
      const from = lines.length;
      if ('style' in child) this.addBlock(child, inner, style);
      else fitLine(child, inner, style, lines);
      if (style.textAlign !== 'left' && !('style' in child))
        for (let at = from; at < lines.length; at++) ownText.push(lines[at]!);
    }
    const underlined = Number(style.borderBottom !== 'none');
    this.#addEmpty(Math.max(0, style.height - (lines.length - content)) + style.paddingBottom + underlined);

    const framed =
      edges > 0 || style.borderTop !== 'none' || underlined > 0 || style.background !== parent.background;
    if (framed || ownText.length > 0) {
      const shrinks = room === Infinity && style.width === undefined;
      const width = Math.max(
        0,
        shrinks ? Math.max(style.minWidth, Math.min(inner, this.#widest(first))) : inner,
      );
      for (const line of ownText)
        indent(line, Math.max(0, Math.floor((width - line.width) / (style.textAlign === 'center' ? 2 : 1))));
      if (framed) this.#frame(first, style, width);
    }
    if (bullet && first < lines.length) prepend(lines[first]!, bullet, blankPen(parent.background));
    if (style.marginLeft > 0) {
      this.#spend((lines.length - first) * style.marginLeft);
      for (let at = bullet ? first + 1 : first; at < lines.length; at++) indent(lines[at]!, style.marginLeft);
    }
    this.#addEmpty(style.marginBottom);
  }

  /** Puts padding, background and borders around the lines from `first` on, whose content is `width` wide. */
  #frame(first: number, style: Style, width: number): void {
    const { lines } = this;
    const inside = style.paddingLeft + width + style.paddingRight;
    const blank = blankPen(style.background);
    const left = style.borderLeft === 'none' ? [] : [borderSpan(style, 'Left')];
    const right = style.borderRight === 'none' ? undefined : borderSpan(style, 'Right');
    const filled = right !== undefined || blank !== NO_PEN;
    this.#spend((lines.length - first) * (LINE_COST + (filled ? inside : style.paddingLeft)));

    for (let at = first; at < lines.length; at++) {
      const line = lines[at]!;
      const side =
        at === first && style.borderTop !== 'none'
          ? 'Top'
          : at === lines.length - 1 && style.borderBottom !== 'none' && 'Bottom';
      if (side) {
        append(line, borderRow(style, side, inside));
        continue;
      }
      indent(line, style.paddingLeft);
      // A path too long for the block runs out through its right border.
      const rest = inside - line.width;
      if (filled && rest > 0) append(line, spaces(rest, blank));
      if (right && rest >= 0) append(line, right);
      if (left.length > 0 || blank !== NO_PEN) prepend(line, left, blank);
    }
  }

  #widest(first: number): number {
    let widest = 0;
    for (let at = first; at < this.lines.length; at++) widest = Math.max(widest, this.lines[at]!.width);
    return Math.min(widest, WIDEST_FRAME);
  }

  #addEmpty(count: number): void {
    if (count === 0) return;
    this.#spend(count * 4 * LINE_COST);
    for (let added = 0; added < count; added++) this.lines.push(emptyLine());
  }

  #spend(cells: number): void {
    this.#cells += cells;
    if (this.#cells > LIMITS.cells)
      throw new RangeError("with the theme's margins and borders it is too large");
  }
}

/** A copy whose lines may be changed. */
function mutableCopy({ style, children }: Box): Box {
  const copy = (child: Box | Line): Box | Line =>
    'style' in child ? (Object.isFrozen(child) ? child : mutableCopy(child)) : borrowed(child);
  return { style, children: children.map(copy) };
}
