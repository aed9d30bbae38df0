import type { BorderStyle, Side, Style } from '../../style/properties';
import { NO_PEN, pen, type Pen } from '../pen';
import { span, type Segment } from './line';

/** Horizontal, vertical, then the corners: top left, top right, bottom left, bottom right. */
const GLYPHS: Record<BorderStyle, string> = {
  none: '      ',
  solid: '─│┌┐└┘',
  rounded: '─│╭╮╰╯',
  double: '═║╔╗╚╝',
  heavy: '━┃┏┓┗┛',
  ascii: '-|++++',
};

/** One cell of a left or right border. */
export function borderSpan(style: Style, side: 'Left' | 'Right'): Segment {
  return span(GLYPHS[style[`border${side}`]][1]!, 1, borderPen(style, side), undefined, true);
}

/** A top or bottom border around `inside` cells, with a corner where it meets a side. */
export function borderRow(style: Style, side: 'Top' | 'Bottom', inside: number): Segment {
  const glyphs = GLYPHS[style[`border${side}`]];
  const corners = side === 'Top' ? 2 : 4;
  const left = style.borderLeft === 'none' ? '' : glyphs[corners]!;
  const right = style.borderRight === 'none' ? '' : glyphs[corners + 1]!;
  const text = left + glyphs[0]!.repeat(inside) + right;
  return span(text, text.length, borderPen(style, side));
}

function borderPen(style: Style, side: Side): Pen {
  return pen({
    ...NO_PEN,
    color: style[`border${side}Color`] ?? style.color,
    background: style.background,
    dim: style.dim,
  });
}
