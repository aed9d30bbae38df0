import { BoundedCache } from '../resources/bounded-cache';
import { hexOf, PALETTE, type Color } from '../style/colors';
import type { Style } from '../style/properties';

/** How a run of text is coloured and emphasised. Equal pens are as a rule one object. */
export type Pen = Readonly<
  Pick<Style, 'color' | 'background' | 'bold' | 'dim' | 'italic' | 'underline' | 'strike'>
>;

const pens = new BoundedCache<string, Pen>(2000);
const pensOfStyles = new WeakMap<Style, Pen>();

export function pen({ color, background, bold, dim, italic, underline, strike }: Pen): Pen {
  const key = `${color} ${background} ${+bold}${+dim}${+italic}${+underline}${+strike}`;
  return pens.get(key) ?? pens.set(key, { color, background, bold, dim, italic, underline, strike });
}

export const NO_PEN = pen({
  color: 'none',
  background: 'none',
  bold: false,
  dim: false,
  italic: false,
  underline: false,
  strike: false,
});

export function penOf(style: Style): Pen {
  let known = pensOfStyles.get(style);
  if (!known) pensOfStyles.set(style, (known = pen(style)));
  return known;
}

/** The pen for empty cells, which show a background and nothing else. */
export function blankPen(background: Color): Pen {
  return background === 'none' ? NO_PEN : pen({ ...NO_PEN, background });
}

const EMPHASIS = new Map<number, (keyof Pen & ('bold' | 'dim' | 'italic' | 'underline' | 'strike'))[]>([
  [1, ['bold']],
  [2, ['dim']],
  [3, ['italic']],
  [4, ['underline']],
  [9, ['strike']],
  [22, ['bold', 'dim']],
  [23, ['italic']],
  [24, ['underline']],
  [29, ['strike']],
]);

/** The pen after a colour sequence in a message. A reset goes back to `base`; blinking and hiding are dropped. */
export function afterSgr(current: Pen, parameters: string, base: Pen): Pen {
  let next = { ...current };
  // `38:2::r:g:b` is the colon form of `38;2;r;g;b`.
  const codes = parameters
    .replace(/([345]8:2):\d*(:\d+:\d+:\d+)/g, '$1$2')
    .replace(/\b4:\d/g, '4')
    .split(/[;:]/)
    .map(Number);
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at]!;
    const layer = code < 40 || (code >= 90 && code < 100) ? 'color' : 'background';
    if (code === 0) next = { ...base };
    else if (code === 39 || code === 49) next[layer] = base[layer];
    else if (code === 38 || code === 48 || code === 58) {
      const values = codes.slice(at + 2, (at += codes[at + 1] === 5 ? 2 : 4) + 1);
      const color =
        values.length === 1 ? indexedColor(values[0]!) : values.length === 3 ? hexOf(values) : undefined;
      if (color && code !== 58) next[layer] = color;
    } else if (code % 10 < 8 && ((code >= 30 && code < 50) || (code >= 90 && code < 110))) {
      next[layer] = PALETTE[(code % 10) + (code >= 90 ? 8 : 0)]!;
    } else for (const key of EMPHASIS.get(code) ?? []) next[key] = code < 20 || base[key];
  }
  return pen(next);
}

/** One of xterm's 256: the palette, a cube of six steps a side, then greys. */
function indexedColor(index: number): Color {
  if (index < 16) return PALETTE[index]!;
  if (index >= 232) return hexOf(Array<number>(3).fill(8 + 10 * (index - 232)));
  return hexOf(
    [36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6).map((step) => step && 55 + 40 * step),
  );
}
