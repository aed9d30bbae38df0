/** A styled document as blocks of unwrapped lines. Inline elements end here. */
import type { Element } from '../../document/element';
import { generatedText, type Cascade, type Look } from '../../style/cascade';
import { locate, type Located } from '../../style/match';
import { INITIAL, type Style } from '../../style/properties';
import { cellWidth, expandTabs, isNarrow } from '../../text/cells';
import { withTrueCounts } from '../fold-counts';
import { withoutHiddenFields } from '../hidden-fields';
import { blankPen, penOf, type Pen } from '../pen';
import { collapsesSpaces, textRuns } from '../text-runs';
import { borderSpan } from './borders';
import { append, emptyLine, spaces, span, type Line } from './line';

/** A frozen box comes back in later renderings, so its lines must not be changed. */
export interface Box {
  style: Style;
  children: (Box | Line)[];
}

const TAB_STOP = 8;
const built = new WeakMap<Element, { look: Look; decorated: boolean; box: Box }>();

/** `decorated` is off for an engine that draws no borders. */
export function boxesOf(document: Element, cascade: Cascade, decorated: boolean): Box {
  const builder = new BoxBuilder(cascade, decorated);
  const root = locate(withTrueCounts(withoutHiddenFields(document, [cascade]), [cascade]));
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
    for (let at = 0; at < element.children.length; at++) {
      const child = element.children[at]!;
      if (typeof child === 'string') {
        this.#addText(child, style, href);
      } else {
        const located = locate(child, node, index++);
        const own = this.#cascade.lookOf(located, look);
        if (own.style.display === 'block' && href === undefined && Object.isFrozen(child))
          this.#addUnchanging(located, own, style);
        else this.addElement(located, own, style, href);
      }
    }
    if (after) this.#addGenerated(after, element, style);
    this.#close(style, parent, outer);
  }

  /** A frozen block, such as an excerpt, comes back in rendering after rendering, and is built once. */
  #addUnchanging(node: Located, look: Look, parent: Style): void {
    const known = built.get(node.element);
    if (known?.look === look && known.decorated === this.#decorated) {
      this.box.children.push(known.box);
      this.#line = undefined;
      return;
    }
    const { farLookups } = this.#cascade;
    this.addElement(node, look, parent, undefined);
    if (this.#cascade.farLookups !== farLookups) return;
    const box = Object.freeze(this.box.children.at(-1) as Box);
    built.set(node.element, { look, decorated: this.#decorated, box });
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
    if (count > 0) append(this.#current(), spaces(count, blankPen(background), background !== 'none'));
  }

  #addText(raw: string, style: Style, href: string | undefined): void {
    const whole = style.whiteSpace === 'pre' || style.whiteSpace === 'nowrap';
    const asWritten = style.textTransform === 'none' && !(collapsesSpaces(style) && raw.includes(' '));
    if (asWritten && isNarrow(raw)) {
      if (raw !== '') this.#addRun(raw, raw.length, penOf(style), href, whole);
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

  /** Text joins the span before it where nothing differs, so a theme pays only for the pens that it uses. */
  #addRun(text: string, width: number, pen: Pen, href: string | undefined, whole: boolean): void {
    const line = this.#current();
    const last = line.spans.at(-1);
    if (last?.pen !== pen || last.href !== href || last.whole !== whole)
      return append(line, span(text, width, pen, href, whole));
    last.text += text;
    last.width += width;
    line.width += width;
  }

  #current(): Line {
    if (!this.#line) this.box.children.push((this.#line = emptyLine()));
    return this.#line;
  }
}
