/**
 * The RenderKid engine. Our cascade resolves the theme, and RenderKid lays out and paints the blocks, from
 * a class for each style. It is quadratic when it wraps a long line, so it is handed lines that fit.
 */
import { renderKid } from '../resources/dependencies';
import type { RenderKid } from '../resources/renderkid-api';
import { LIMITS } from '../resources/limits';
import { isPalette, type Color } from '../style/colors';
import type { Style } from '../style/properties';
import type { Box } from './terminal/boxes';
import { bulletSpans } from './bullet';
import type { Line } from './terminal/line';
import { fitLine } from './terminal/wrap';

/** Wider than any line, so that RenderKid never wraps one. */
const NO_WRAP = 1e9;

/**
 * RenderKid decodes entities twice and collapses odd spaces, and in a bullet it reads tags and miscounts
 * cells. Such characters cross it as a private-use mark and their code.
 */
const FRAGILE = /[&<>"'\ue000]|[^\S ]/g;
const MARKED = /\ue000([\da-f]{4})/g;

/** RenderKid takes many times our memory for a cell, and for an empty line, so it reaches the limit sooner. */
const CELL_COST = 8;
const LINE_COST = 64;

type Node = Record<string, unknown>;

export function drawWithRenderKid(root: Box, width: number, colors: boolean): string {
  const drawing = new Drawing();
  const painted = drawing.kid.render(drawing.nodes(root, width), colors);
  return painted.replace(MARKED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

class Drawing {
  readonly kid: RenderKid = new (renderKid())({ layout: { terminalWidth: NO_WRAP } });
  readonly #classes = new Map<string, string>();
  #cells = 0;

  nodes({ style, children }: Box, room: number, indent = 0): Node[] {
    const nodes: Node[] = [];
    for (const child of children) {
      if ('style' in child) {
        nodes.push(this.#block(child, room, style, indent));
        continue;
      }
      const lines: Line[] = [];
      fitLine(child, room, { ...style, textOverflow: 'visible' }, lines);
      for (const line of lines) nodes.push(this.#line(line, indent));
    }
    return nodes;
  }

  #block(box: Box, available: number, parent: Style, indent: number): Node {
    const { style } = box;
    const { marginTop, marginBottom, marginLeft } = style;
    const bullet = style.bullet && bulletSpans(style.bullet, style, parent);
    const room = Math.min(available - marginLeft - style.marginRight, style.width ?? Infinity);
    this.#spend(LINE_COST * (marginTop + marginBottom));
    const marks = bullet?.map(({ text, pen }) => {
      const [color, background] = [drawable(pen.color), `bg-${drawable(pen.background)}`];
      return `<color-${color}><${background}>${protect(text, /[^]/g)}</${background}></color-${color}>`;
    });
    const rule = {
      display: 'block',
      width: NO_WRAP,
      marginTop,
      marginBottom,
      marginLeft,
      ...(marks && { bullet: `"${marks.join('')}"` }),
    };
    return { [this.#classOf(rule)]: this.nodes(box, room, indent + marginLeft) };
  }

  #line(line: Line, indent: number): Node {
    this.#spend(CELL_COST * (indent + line.width));
    const runs: { name: string; text: string }[] = [];
    const add = (name: string, text: string): unknown =>
      runs.at(-1)?.name === name ? (runs.at(-1)!.text += text) : runs.push({ name, text });
    const inline = (color: Color, background: Color): string =>
      this.#classOf({ display: 'inline', color: drawable(color), background: drawable(background) });
    // RenderKid drops a block with no text, so an empty line is a space.
    if (line.indent > 0 || line.spans.length === 0) add(inline('none', 'none'), ' '.repeat(line.indent || 1));
    for (const { text, pen } of line.spans) add(inline(pen.color, pen.background), protect(text));
    return {
      [this.#classOf({ display: 'block', width: NO_WRAP })]: runs.map(({ name, text }) => ({ [name]: text })),
    };
  }

  #classOf(declarations: object): string {
    const key = JSON.stringify(declarations);
    if (!this.#classes.has(key)) {
      const name = `n${this.#classes.size}`;
      this.#classes.set(key, name);
      this.kid.style(name, declarations);
    }
    return this.#classes.get(key)!;
  }

  #spend(cells: number): void {
    this.#cells += cells;
    if (this.#cells > LIMITS.cells) throw new RangeError('it is too large for RenderKid');
  }
}

function drawable(color: Color): string {
  return isPalette(color) ? color : 'none';
}

function protect(text: string, characters = FRAGILE): string {
  return text.replace(
    characters,
    (character) => `\ue000${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
