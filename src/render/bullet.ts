import type { Style } from '../style/properties';
import type { Bullet } from '../style/values';
import { cellWidth } from '../text/cells';
import { visible } from '../text/escapes';
import { blankPen, NO_PEN, pen } from './pen';
import { spaces, span, type Segment } from './terminal/line';

const bullets = new WeakMap<Style, Segment[]>();

/** The bullet, padded to fill its block's left margin. */
export function bulletSpans(bullet: Bullet, style: Style, parent: Style): Segment[] {
  // A style belongs to one parent's, so it alone is the key.
  if (!bullets.has(style)) bullets.set(style, paddedBullet(bullet, style, parent));
  return bullets.get(style)!;
}

function paddedBullet({ parts, align }: Bullet, style: Style, parent: Style): Segment[] {
  const spans = parts.map(({ text: raw, color = 'none', background = parent.background }) => {
    const text = visible(raw).replace(/[\t\n]/g, ' ');
    return span(text, cellWidth(text), pen({ ...NO_PEN, color, background, dim: style.dim }));
  });
  const spare = style.marginLeft - spans.reduce((sum, { width }) => sum + width, 0);
  if (spare <= 0) return spans;
  const before = align === 'left' ? 0 : align === 'right' ? spare : Math.ceil(spare / 2);
  const blank = blankPen(parent.background);
  return [spaces(before, blank), ...spans, spaces(spare - before, blank)].filter(({ text }) => text !== '');
}
