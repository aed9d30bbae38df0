/** A computed style as CSS for a browser. Every value is a number, a keyword or a colour: never a user's text. */
import { isPalette, PALETTE, type Color } from '../../style/colors';
import { SIDES, type BorderStyle, type Style } from '../../style/properties';
import type { Pen } from '../pen';

export type Scheme = 'light' | 'dark';

export const MONO = 'ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace';

export const PAGE_COLORS = {
  light: { text: '#1f2328', paper: '#f6f7f9', card: '#ffffff' },
  dark: { text: '#e2e6ec', paper: '#0f1115', card: '#171a21' },
};

/** The palette as text on the page. White text is meant as the brightest there is, so on light it is the darkest. */
const INK: Record<Scheme, string[]> = {
  light:
    '#1f2328 #c4202b #15732f #8a5a00 #0a5fc9 #8142d6 #0b6f7a #424a53 #626b75 #d1242f #1a7f37 #7d5200 #0969da #8250df #0d7480 #0d1117'.split(
      ' ',
    ),
  dark: '#8b949e #ff7b72 #63d37b #e3b341 #6cb2ff #cfa3ff #56d4dd #c6cdd5 #939ca7 #ffa198 #85e89d #f2cc60 #91c7ff #dfbfff #8ae8ef #ffffff'.split(
    ' ',
  ),
};

/** The palette as a background, and as text on one. */
const PAINT =
  '#111418 #c4202b #1a7f37 #d9a514 #0a5fc9 #8142d6 #0b7a86 #e2e6ec #626b75 #ff7b72 #63d37b #f2cc60 #6cb2ff #cfa3ff #56d4dd #ffffff'.split(
    ' ',
  );

const BORDERS: Record<BorderStyle, string> = {
  none: '',
  solid: '1px solid',
  rounded: '1px solid',
  double: '3px double',
  heavy: '3px solid',
  ascii: '1px dashed',
};

export function penDeclarations(pen: Pen, parent: Pen, scheme: Scheme): string[] {
  const declarations: string[] = [];
  const color = inkOf(pen, scheme);
  const decoration = [pen.underline && 'underline', pen.strike && 'line-through'].filter(Boolean).join(' ');
  if (color !== inkOf(parent, scheme)) declarations.push(`color:${color}`);
  if (pen.background !== parent.background)
    declarations.push(`background-color:${paintOf(pen.background) ?? PAGE_COLORS[scheme].paper}`);
  if (pen.bold !== parent.bold) declarations.push(`font-weight:${pen.bold ? 700 : 400}`);
  if (pen.italic !== parent.italic) declarations.push(`font-style:${pen.italic ? 'italic' : 'normal'}`);
  if (decoration) declarations.push(`text-decoration:${decoration}`);
  return declarations;
}

export function styleDeclarations(style: Style, parent: Style, scheme: Scheme): string[] {
  if (style.display === 'none') return ['display:none'];
  const declarations = penDeclarations(style, parent, scheme);
  const block = style.display === 'block';
  // For the finish: a block's background shows through the cards on it, and a badge needs room round its text.
  if (style.background !== parent.background)
    declarations.push(block ? '--se-card:transparent' : '--se-inset:.25em');
  if (block) declarations.push('display:block');
  for (const side of SIDES) declarations.push(...edgeDeclarations(style, side, scheme));
  if (SIDES.every((side) => style[`border${side}`] === 'rounded')) declarations.push('border-radius:8px');
  if (style.textTransform !== parent.textTransform)
    declarations.push(`text-transform:${style.textTransform}`);
  if (style.textAlign !== parent.textAlign) declarations.push(`text-align:${style.textAlign}`);
  if (style.minWidth > 0)
    declarations.push(`min-width:min(${style.minWidth}ch,100%)`, ...(block ? [] : ['display:inline-block']));
  const width = Math.min(style.width ?? Infinity, style.maxWidth);
  if (block && width < Infinity) declarations.push(`max-width:${width}ch`);
  if (block && style.height > 0) declarations.push(`min-height:${style.height * 1.5}em`);
  if (block && style.bullet) declarations.push('position:relative');
  return [...declarations, ...overflowDeclarations(style, parent)];
}

function edgeDeclarations(style: Style, side: (typeof SIDES)[number], scheme: Scheme): string[] {
  const name = side.toLowerCase();
  const vertical = side === 'Top' || side === 'Bottom';
  if (vertical && style.display !== 'block') return [];
  const unit = vertical ? 'em' : 'ch';
  const border = BORDERS[style[`border${side}`]];
  const margin = style[`margin${side}`];
  // In a terminal a border is drawn through the middle of a cell of its own.
  const padding = style[`padding${side}`] + (border ? 0.5 : 0);
  const color = inkOf({ ...style, color: style[`border${side}Color`] ?? style.color }, scheme);
  return [
    ...(margin > 0 ? [`margin-${name}:${margin}${unit}`] : []),
    ...(padding > 0 ? [`padding-${name}:${padding}${unit}`] : []),
    ...(border ? [`border-${name}:${border} ${color}`] : []),
  ];
}

/** A page has no edge for text to run over, so what must keep its shape scrolls, and a long path wraps. */
function overflowDeclarations(style: Style, parent: Style): string[] {
  const { whiteSpace, textOverflow } = style;
  if (whiteSpace === 'nowrap' && textOverflow !== 'visible')
    return ['white-space:nowrap', 'overflow:hidden', `text-overflow:${textOverflow}`];
  if (whiteSpace === parent.whiteSpace) return [];
  return whiteSpace === 'pre'
    ? ['white-space:pre', 'overflow-x:auto', `font-family:${MONO}`]
    : [`white-space:${whiteSpace === 'nowrap' ? 'normal' : whiteSpace}`];
}

function inkOf({ color, background, dim }: Pen, scheme: Scheme): string {
  const onPage = isPalette(color) ? INK[scheme][PALETTE.indexOf(color)] : paintOf(color);
  const ink =
    (background === 'none' || !isPalette(background) ? onPage : paintOf(color)) ?? PAGE_COLORS[scheme].text;
  return dim ? `${ink}b3` : ink;
}

function paintOf(color: Color): string | undefined {
  return color === 'none' ? undefined : isPalette(color) ? PAINT[PALETTE.indexOf(color)] : color;
}
