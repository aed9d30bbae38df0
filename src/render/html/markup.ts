/** A document as HTML. The cascade runs once for each variant of the page, and classes carry the results. */
import { builtInTag, element } from '../../document/element';
import type { Cascade, Look } from '../../style/cascade';
import { childElements, locate, type Located } from '../../style/match';
import { INITIAL, type Style } from '../../style/properties';
import { visible } from '../../text/escapes';
import { isHiddenOutright } from '../fold-counts';
import { safeHref } from '../links';
import { attributesOf, headlineOf, inPageOrder, isFrameBody, isHeaders, startsOpen } from './outline';
import { escapeHtml, type SpanWriter } from './spans';

/** For each fold that opens, the flag on the elements that it stands for. */
const COVERED_FLAGS = new Map<unknown, string>([
  ['library', 'folded'],
  ['fields', 'folded'],
  ['elided', 'elided'],
]);

/** An element with its look, and its parent's style, in each variant. */
interface Styled {
  node: Located;
  looks: Look[];
  parents: Style[];
  inLink: boolean;
  /** A child that is drawn elsewhere. */
  without?: Located;
}

/** The elements of an excerpt whose text must line up with other rows. */
const IN_CELLS = new Set(['code', 'token', 'note']);

/** A child as it is drawn. Text has no element. */
interface Part {
  html: string;
  node?: Located;
}

export class Markup {
  readonly #cascades: Cascade[];
  readonly #spans: SpanWriter;
  readonly #markdown: string | undefined;

  constructor(cascades: Cascade[], spans: SpanWriter, markdown: string | undefined) {
    this.#cascades = cascades;
    this.#spans = spans;
    this.#markdown = markdown;
  }

  root(node: Located): string {
    const looks = this.#cascades.map((cascade) => cascade.lookOf(node));
    return this.#element({ node, looks, parents: looks.map(() => INITIAL), inLink: false });
  }

  /** What the theme hides everywhere is left out of the page, not just out of sight. */
  #element(styled: Styled, name?: string, revealed = false, extra = ''): string {
    const { node, looks, parents } = styled;
    if (!revealed && isHidden(styled)) return '';
    const { tag, attrs } = node.element;
    const styles = looks.map(({ style }): Style =>
      revealed && style.display === 'none' ? { ...style, display: 'block' } : style,
    );
    const href = attrs.href === undefined || styled.inLink ? undefined : safeHref(attrs.href);
    const html = name ?? (href === undefined ? (styles[0]!.display === 'block' ? 'div' : 'span') : 'a');
    const isBlock = html === 'div' || html === 'summary';
    // What is a block already is not told so, which lets the finish lay it out in columns.
    const declarations = styles.map((style, at) => [
      ...(isBlock && style.display === 'inline' ? ['display:inline'] : []),
      ...this.#spans.declare(style, parents[at]!, at).filter((one) => !isBlock || one !== 'display:block'),
    ]);
    const link = html === 'a' ? ` href="${escapeHtml(href!)}"` : '';
    const inside =
      this.#spans.bullet(styles, parents) +
      this.#contents({ ...styled, inLink: styled.inLink || html === 'a' }, html === 'div') +
      this.#spans.generated(node.element, looks, 'after') +
      (node.parent ? extra : this.#markdownUnder(styled));
    return `<${html} data-tag="${escapeHtml(tag)}"${attributesOf(node)}${this.#spans.classAttribute(declarations)}${link}>${inside}</${html}>`;
  }

  #contents(styled: Styled, mayOpen: boolean): string {
    const { node, looks } = styled;
    const before = this.#spans.generated(node.element, looks, 'before');
    const parts = inPageOrder(node.element, this.#parts(styled), (part) =>
      part.node ? builtInTag(part.node.element) : '',
    );
    if (mayOpen && isHeaders(node))
      return `<details><summary>${before || 'Headers'}</summary>${joined(parts)}</details>`;

    const headline = headlineOf(node);
    if (headline) {
      const styles = looks.map(({ style }) => style);
      const [first, rest] = headline.map((text) => this.#spans.text(text, styles));
      return `${before}${first}<span data-rest tabindex="0">${rest}${joined(parts.slice(1))}</span>`;
    }
    const isFrame = mayOpen && node.element.tag === 'item';
    const body = isFrame ? parts.findIndex((part) => part.node && isFrameBody(part.node.element)) : -1;
    if (body < 1) return before + joined(parts);
    // Links may not stand inside a summary, so an empty one lies behind the frame's line.
    const summary = '<summary aria-label="Show more of this frame"></summary>';
    const details = `<details${startsOpen(node.element) ? ' open' : ''}>${summary}${joined(parts.slice(body))}</details>`;
    return `<div data-frame><div>${before}${joined(parts.slice(0, body))}</div>${details}</div>`;
  }

  #parts({ node, looks, inLink, without }: Styled): Part[] {
    const parents = looks.map(({ style }) => style);
    const elements = childElements(node).map((child) => ({
      node: child,
      looks: this.#looksOf(child, looks),
      parents,
      inLink,
    }));
    const { children } = node.element;
    const tag = builtInTag(node.element);
    const parts: Part[] = [];
    for (let at = 0, index = 0; at < children.length; at++) {
      const child = children[at]!;
      if (typeof child === 'string') {
        parts.push({ html: this.#spans[IN_CELLS.has(tag) ? 'inCells' : 'text'](child, parents) });
        continue;
      }
      const styled = elements[index++]!;
      if (styled.node === without) continue;
      const covered = this.#coveredBy(styled, elements, index);
      if (
        covered.length === 0 ||
        covered.some((other, offset) => other.node.element !== children[at + 1 + offset])
      ) {
        parts.push({ html: this.#element(styled), node: styled.node });
        continue;
      }
      parts.push({ html: this.#fold(styled, covered, looks) });
      at += covered.length;
      index += covered.length;
    }
    return parts.filter(({ html }) => html !== '');
  }

  /** A fold that ends a frame takes a line of its own, since the frame's links may not stand inside a summary. */
  #fold(styled: Styled, covered: Styled[], parents: Look[]): string {
    // A library fold is the theme's own choice of how to show its frames. No other opens on what a rule hides.
    const mayOpen = (other: Styled): boolean =>
      styled.node.element.attrs.reason === 'library' ||
      !isHidden(other) ||
      !this.#cascades.every((cascade, at) => isHiddenOutright(other.node, parents[at]!, cascade));
    const opened = covered.filter((other) => other.node.element.tag !== 'fold' && mayOpen(other));
    const contents = opened.map((other) => this.#element(other, undefined, true)).join('');
    const own = styled.node.element.tag === 'item' ? childElements(styled.node).at(-1) : undefined;
    const frame = own ? this.#element({ ...styled, without: own }) : '';
    const fold = own ? { ...styled, node: own, looks: this.#looksOf(own, styled.looks) } : styled;
    return `${frame}<details data-folds${opened.every(isHidden) ? '' : ' open'}>${this.#element(fold, 'summary')}${contents}</details>`;
  }

  /**
   * A theme styles this as the root's last part, though the root's own parts do not see it beside them. One click
   * selects the block. No key does, so a text area lies over it, in which "select all" means the Markdown alone.
   */
  #markdownUnder({ node: root, looks }: Styled): string {
    if (this.#markdown === undefined) return '';
    const text = escapeHtml(this.#markdown.split('\n').map(visible).join('\n'));
    const label = element('label', ['Markdown: click it to select, then copy']);
    const node = locate(element('markdown', [label]), root, childElements(root).length);
    const parents = looks.map(({ style }) => style);
    const copy = `<div data-copy><div aria-hidden="true">${text}</div><textarea readonly aria-label="Markdown">${text}</textarea></div>`;
    return this.#element(
      { node, looks: this.#looksOf(node, looks), parents, inLink: false },
      'div',
      false,
      copy,
    );
  }

  /** The siblings from `next` on that open under a fold which is shown, or under an item which ends in one. */
  #coveredBy(styled: Styled, siblings: Styled[], next: number): Styled[] {
    const own = styled.node.element.tag === 'item' ? childElements(styled.node).at(-1) : undefined;
    const { tag, attrs } = (own ?? styled.node).element;
    const flag = tag === 'fold' ? COVERED_FLAGS.get(attrs.reason) : undefined;
    if (flag === undefined || isHidden(styled)) return [];
    if (own && isHidden({ looks: this.#looksOf(own, styled.looks) })) return [];
    let end = next;
    for (let left = Number(attrs.count); left > 0; end++) {
      const other = siblings[end]?.node.element;
      if (!other || !(flag in other.attrs || (other.tag === 'fold' && isHidden(siblings[end]!)))) return [];
      if (other.tag !== 'fold') left--;
    }
    return siblings.slice(next, end);
  }

  #looksOf(node: Located, parents: Look[]): Look[] {
    return this.#cascades.map((cascade, at) => cascade.lookOf(node, parents[at]));
  }
}

function joined(parts: Part[]): string {
  return parts.map(({ html }) => html).join('');
}

function isHidden({ looks }: Pick<Styled, 'looks'>): boolean {
  return looks.every(({ style }) => style.display === 'none');
}
