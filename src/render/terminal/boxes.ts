/** A styled document as blocks of unwrapped lines. Inline elements end here. */
import type { Element } from '../../document/element';
import { generatedText, type Cascade, type Look } from '../../style/cascade';
import { childElements, type Located } from '../../style/match';
import { INITIAL, type Style } from '../../style/properties';
import { cellWidth, expandTabs } from '../../text/cells';
import { blankPen, penOf, type Pen } from '../pen';
import { collapsesSpaces, textRuns } from '../text-runs';
import { borderSpan } from './borders';
import { append, emptyLine, spaces, span, type Line } from './line';

export interface Box {
  style: Style;
  children: (Box | Line)[];
}

const PRINTABLE_ASCII = /^[\x20-\x7e]*$/;
const TAB_STOP = 8;

/** `decorated` is off for an engine that draws no borders. */
export function boxesOf(document: Element, cascade: Cascade, decorated: boolean): Box {
  const builder = new BoxBuilder(cascade, decorated);
  const root = { element: document, parent: undefined, index: 0 };
  builder.addElement(root, cascade.lookOf(root), INITIAL, undefined);
  return builder.box;
}

class BoxBuilder {
  /** The block that is being filled. */
  box: Box = { style: INITIAL, children: [] };
  readonly #cascade: Cascade;
  readonly #decorated: boolean;
  /** The line that inline content goes on, until a block or a newline ends it. */
  #line: Line | undefined;

  constructor(cascade: Cascade, decorated: boolean) {
    this.#cascade = cascade;
    this.#decorated = decorated;
  }

  addElement(node: Located, look: Look, parent: Style, outerHref: string | undefined): void {
    const { style, before, after } = look;
    if (style.display === 'none') return;
    const { element } = node;
    const href = element.attrs.href ?? outerHref;
    const outer = this.#open(style, parent);
    if (before) this.#addGenerated(before, element, style);
    let index = 0;
    for (const child of element.children) {
      if (typeof child === 'string') {
        this.#addText(child, style, href);
      } else {
        const located = childElements(node)[index++]!;
        this.addElement(located, this.#cascade.lookOf(located, look), style, href);
      }
    }
    if (after) this.#addGenerated(after, element, style);
    this.#close(style, parent, outer);
  }

  #addGenerated(style: Style, element: Element, parent: Style): void {
    const outer = this.#open(style, parent);
    this.#addText(generatedText(style, element), style, undefined);
    this.#close(style, parent, outer);
  }

  /** Returns what `#close` needs: the block around a block, or the column where an inline starts. */
  #open(style: Style, parent: Style): Box | number {
    if (style.display === 'block') {
      const outer = this.box;
      outer.children.push((this.box = { style, children: [] }));
      this.#line = undefined;
      return outer;
    }
    this.#addSpaces(style.marginLeft, parent);
    if (style.borderLeft !== 'none' && this.#decorated) append(this.#current(), borderSpan(style, 'Left'));
    this.#addSpaces(style.paddingLeft, style);
    return this.#line?.width ?? 0;
  }

  #close(style: Style, parent: Style, outer: Box | number): void {
    if (typeof outer !== 'number') {
      [this.box, this.#line] = [outer, undefined];
      return;
    }
    const short =
      style.minWidth > 0 && this.#decorated ? style.minWidth - ((this.#line?.width ?? 0) - outer) : 0;
    this.#addSpaces(Math.max(0, short) + style.paddingRight, style);
    if (style.borderRight !== 'none' && this.#decorated) append(this.#current(), borderSpan(style, 'Right'));
    this.#addSpaces(style.marginRight, parent);
  }

  #addSpaces(count: number, { background }: Style): void {
    if (count > 0)
      append(this.#current(), { ...spaces(count, blankPen(background)), whole: background !== 'none' });
  }

  #addText(raw: string, style: Style, href: string | undefined): void {
    const whole = style.whiteSpace === 'pre' || style.whiteSpace === 'nowrap';
    if (style.textTransform === 'none' && !collapsesSpaces(style) && PRINTABLE_ASCII.test(raw)) {
      if (raw !== '') append(this.#current(), span(raw, raw.length, penOf(style), href, whole));
      return;
    }
    for (const { text, pen } of textRuns(raw, style)) {
      text.split('\n').forEach((piece, index) => {
        if (index > 0) {
          this.#current();
          this.box.children.push((this.#line = emptyLine()));
        }
        this.#addPiece(piece, style, pen, href, whole);
      });
    }
  }

  #addPiece(piece: string, style: Style, pen: Pen, href: string | undefined, whole: boolean): void {
    const afterSpace = this.#line?.spans.at(-1)?.text.endsWith(' ') ?? true;
    const kept = afterSpace && collapsesSpaces(style) && piece.startsWith(' ') ? piece.slice(1) : piece;
    if (kept === '') return;
    const line = this.#current();
    const text = expandTabs(kept, line.width, TAB_STOP);
    append(line, span(text, cellWidth(text), pen, href, whole));
  }

  #current(): Line {
    if (!this.#line) this.box.children.push((this.#line = emptyLine()));
    return this.#line;
  }
}
