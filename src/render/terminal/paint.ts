/** Lines become text with escapes. Each line closes what it opens, and only changes are written. */
import type { Chalk } from 'chalk';
import { ESCAPES } from '../../style/generated';
import { chalk } from '../../resources/dependencies';
import { isPalette, type Color } from '../../style/colors';
import { safeHref } from '../links';
import { NO_PEN, type Pen } from '../pen';
import type { ColorLevel } from './capabilities';
import type { Line, Segment } from './line';

/** The escapes that switch one attribute on and off; both empty where it is not set. */
type Codes = readonly [open: string, close: string];

const UNSET: Codes = ['', ''];
const EMPHASIS = ['bold', 'dim', 'italic', 'underline', 'strike'] as const;
const painters: Painter[] = [];

export function paint(lines: Line[], level: ColorLevel, links: boolean): string {
  const painter = level === 0 ? undefined : (painters[level] ??= new Painter(level));
  const paintLine = ({ indent, spans, kept }: Line): string => {
    const isKnown = kept?.level === level && kept.links === links;
    const text = isKnown ? kept.text : paintSpans(spans, painter, links);
    if (kept && !isKnown) [kept.text, kept.level, kept.links] = [text, level, links];
    return text === '' ? '' : ' '.repeat(indent) + text;
  };
  return lines.map(paintLine).join('\n');
}

function paintSpans(spans: Segment[], painter: Painter | undefined, links: boolean): string {
  // Spaces at the end of a line are kept only where they show a background.
  let end = spans.length;
  let last = '';
  while (end > 0 && last === '') {
    const { text, pen } = spans[--end]!;
    last = (painter && pen.background !== 'none') || !text.endsWith(' ') ? text : withoutTrailingSpaces(text);
  }
  if (last === '') return '';

  let painted = '';
  let pen = NO_PEN;
  let href: string | undefined;
  for (let at = 0; at <= end; at++) {
    const span = spans[at]!;
    if (links && span.href !== href) painted += linkChange(href, (href = span.href));
    if (painter && span.pen !== pen) painted += painter.change(pen, (pen = span.pen));
    painted += at === end ? last : span.text;
  }
  return (
    painted + (painter && pen !== NO_PEN ? painter.change(pen, NO_PEN) : '') + linkChange(href, undefined)
  );
}

function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** OSC 8. */
function linkChange(from: string | undefined, to: string | undefined): string {
  const target = to === undefined ? undefined : safeHref(to);
  const close = from !== undefined && safeHref(from) !== undefined ? '\x1b]8;;\x1b\\' : '';
  return target === undefined ? close : `${close}\x1b]8;;${target}\x1b\\`;
}

class Painter {
  readonly #level: ColorLevel;
  readonly #changes = new WeakMap<Pen, WeakMap<Pen, string>>();
  #chalk: Chalk | undefined;

  constructor(level: ColorLevel) {
    this.#level = level;
  }

  change(from: Pen, to: Pen): string {
    let changes = this.#changes.get(from);
    if (!changes) this.#changes.set(from, (changes = new WeakMap()));
    let escapes = changes.get(to);
    if (escapes === undefined) changes.set(to, (escapes = this.#escapes(from, to)));
    return escapes;
  }

  #escapes(from: Pen, to: Pen): string {
    const [before, after] = [this.#codes(from), this.#codes(to)];
    const closes = new Set(
      before.filter(([open], index) => open !== '' && after[index] === UNSET).map(([, close]) => close),
    );
    // Bold and dim share their closing code, so closing one means opening the other again.
    const opens = after.filter(([open, close], index) => open !== before[index]![0] || closes.has(close));
    return [...closes, ...opens.map(([open]) => open)].join('');
  }

  #codes(pen: Pen): Codes[] {
    const emphasis = EMPHASIS.map((name) => (pen[name] ? ESCAPES[name]! : UNSET));
    return [this.#color(pen.color, false), this.#color(pen.background, true), ...emphasis];
  }

  #color(color: Color, background: boolean): Codes {
    if (color === 'none') return UNSET;
    if (isPalette(color)) return ESCAPES[background ? `bg-${color}` : color]!;
    this.#chalk ??= new (chalk().Instance)({ level: this.#level });
    return this.#chalk[background ? 'bgHex' : 'hex'](color)('\0').split('\0') as unknown as Codes;
  }
}
