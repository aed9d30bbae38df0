import { colorNames } from '../resources/dependencies';
import { didYouMean } from '../text/spelling';
import type { Token } from './model';
import { Mistake } from './theme-error';

/** The terminal's own sixteen colours, in the order of their numbers. */
export const PALETTE = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'white',
  'grey',
  'bright-red',
  'bright-green',
  'bright-yellow',
  'bright-blue',
  'bright-magenta',
  'bright-cyan',
  'bright-white',
] as const;

export type PaletteName = (typeof PALETTE)[number];

/** A palette colour, an exact one as `#rrggbb`, or `none` for the terminal's default. */
export type Color = PaletteName | `#${string}` | 'none';

const NAMES = new Map<string, Color>([
  ...PALETTE.map((name) => [name, name] as const),
  ['gray', 'grey'],
  ['bright-black', 'grey'],
  ['none', 'none'],
  ['default', 'none'],
]);

export function isPalette(color: string): color is PaletteName {
  return (PALETTE as readonly string[]).includes(color);
}

export function hexOf(channels: number[]): Color {
  return `#${channels
    .map((channel) =>
      Math.round(Math.max(0, Math.min(255, channel)))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

export function parseColor(token: Token): Color {
  const name = token.value.toLowerCase();
  if (token.type === 'function' && (name === 'rgb' || name === 'rgba')) return parseRgb(token.args);
  if (token.type !== 'word')
    throw new Mistake(`Expected a colour: a name without quotes, #hex or rgb(), not "${token.value}".`);
  const known = NAMES.get(name);
  if (known) return known;
  // A terminal cannot blend, so an alpha channel is read and dropped.
  if (/^#[\da-f]{3,4}$/.test(name)) return `#${name.slice(1, 4).replace(/./g, '$&$&')}`;
  if (/^#[\da-f]{6}(?:[\da-f]{2})?$/.test(name)) return `#${name.slice(1, 7)}`;
  if (name.startsWith('#'))
    throw new Mistake(`"${token.value}" is not a colour: a hex colour has 3 or 6 digits from 0 to f.`);
  if (Object.hasOwn(colorNames(), name)) return hexOf(colorNames()[name]!);
  throw new Mistake(
    `Unknown colour "${token.value}".${didYouMean(name, [...NAMES.keys(), ...Object.keys(colorNames())])}`,
  );
}

function parseRgb(args: Token[]): Color {
  const channels = args
    .filter(({ type }) => type !== 'separator')
    .map(({ type, value }) =>
      type !== 'word' ? NaN : value.endsWith('%') ? (Number(value.slice(0, -1)) * 255) / 100 : Number(value),
    );
  if (channels.length < 3 || channels.length > 4 || channels.some(Number.isNaN)) {
    throw new Mistake('rgb() takes three numbers from 0 to 255, or three percentages.');
  }
  return hexOf(channels.slice(0, 3));
}
