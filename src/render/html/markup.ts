/** A document as HTML. The cascade runs once for each variant of the page, and classes carry the results. */
import { generatedText, type Cascade, type Look } from '../../style/cascade';
import { childElements, type Located } from '../../style/match';
import { INITIAL, type Style } from '../../style/properties';
import { safeHref } from '../links';
import { penOf, type Pen } from '../pen';
import { bulletSpans } from '../bullet';
import { textRuns } from '../text-runs';
import { cellBoxes } from './cell-boxes';
import type { Classes, Variant } from './classes';
import { penDeclarations, styleDeclarations } from './declarations';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** For each fold that opens, the flag on the elements that it stands for. */
const COVERED_FLAGS = new Map<unknown, string>([
  ['library', 'folded'],
  ['fields', 'folded'],
  ['elided', 'elided'],
]);

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]!);
}

/** An element with its look, and its parent's style, in each variant. */
interface Styled {
  node: Located;
  looks: Look[];
  parents: Style[];
  inLink: boolean;
}

/** The elements of an excerpt whose text must line up with other rows. */
const IN_CELLS = new Set(['code', 'token', 'note']);

export class Markup {
  readonly #variants: Variant[];
  readonly #cascades: Cascade[];
  readonly #classes: Classes;

  constructor(variants: Variant[], cascades: Cascade[], classes: Classes) {
    this.#variants = variants;
    this.#cascades = cascades;
    this.#classes = classes;
  }

  root(node: Located): string {
    const looks = this.#cascades.map((cascade) => cascade.lookOf(node));
    return this.#element({ node, looks, parents: looks.map(() => INITIAL), inLink: false });
  }

  /** What the theme hides everywhere is left out of the page, not just out of sight. */
  #element(styled: Styled, name?: string, revealed = false): string {
    const { node, looks, parents } = styled;
    if (!revealed && isHidden(styled)) return '';
    const { tag, attrs } = node.element;
    const styles = looks.map(({ style }): Style =>
      revealed && style.display === 'none' ? { ...style, display: 'block' } : style,
    );
    const href = attrs.href === undefined || styled.inLink ? undefined : safeHref(attrs.href);
    const html = name ?? (href === undefined ? (styles[0]!.display === 'block' ? 'div' : 'span') : 'a');
    const inline = html === 'div' || html === 'summary' ? ['display:inline'] : [];
    const declarations = styles.map((style, at) => [
      ...(style.display === 'inline' ? inline : []),
      ...this.#declare(style, parents[at]!, at),
    ]);
    const flags = ['current', 'marked']
      .filter((flag) => flag in attrs)
      .map((flag) => ` data-${flag}`)
      .join('');
    const link = html === 'a' ? ` href="${escapeHtml(href!)}"` : '';
    const inside =
      this.#bullet(styles, parents) +
      this.#generated(styled, 'before') +
      this.#children({ ...styled, inLink: styled.inLink || html === 'a' }) +
      this.#generated(styled, 'after');
    return `<${html} data-tag="${escapeHtml(tag)}"${flags}${this.#classAttribute(declarations)}${link}>${inside}</${html}>`;
  }

  #children({ node, looks, inLink }: Styled): string {
    const parents = looks.map(({ style }) => style);
    const elements = childElements(node).map((child) => ({
      node: child,
      looks: this.#looksOf(child, looks),
      parents,
      inLink,
    }));
    const { children } = node.element;
    let html = '';
    for (let at = 0, index = 0; at < children.length; at++) {
      const child = children[at]!;
      if (typeof child === 'string') {
        html += IN_CELLS.has(node.element.tag) ? this.#inCells(child, parents) : this.#text(child, parents);
        continue;
      }
      const styled = elements[index++]!;
      const covered = this.#coveredBy(styled, elements, index);
      if (
        covered.length === 0 ||
        covered.some((other, offset) => other.node.element !== children[at + 1 + offset])
      ) {
        html += this.#element(styled);
        continue;
      }
      const opened = covered.filter((other) => other.node.element.tag !== 'fold');
      const contents = opened.map((other) => this.#element(other, undefined, true)).join('');
      html += `<details${opened.every(isHidden) ? '' : ' open'}>${this.#element(styled, 'summary')}${contents}</details>`;
      at += covered.length;
      index += covered.length;
    }
    return html;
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

  #inCells(raw: string, styles: Style[]): string {
    if (/[\x1b\t\n]/.test(raw)) return this.#text(raw, styles);
    const runs = cellBoxes(raw).map(({ text, cells }) => {
      if (cells === undefined) return this.#text(text, styles);
      const box = ['display:inline-block', `width:${cells}ch`, 'text-decoration:inherit'];
      return `<span${this.#classAttribute(styles.map(() => box))}>${this.#text(text, styles)}</span>`;
    });
    return runs.join('');
  }

  #text(raw: string, styles: Style[]): string {
    // The browser applies these two, for whichever variant it shows.
    const runsIn = (style: Style): { text: string; pen: Pen }[] =>
      textRuns(raw, { ...style, whiteSpace: 'pre-wrap', textTransform: 'none' });
    if (!raw.includes('\x1b')) return escapeHtml(runsIn(styles[0]!)[0]?.text ?? '');
    const runs = styles.map(runsIn);
    const spans = runs[0]!.map(({ text }, index) => {
      const declarations = styles.map((style, at) =>
        penDeclarations(runs[at]![index]!.pen, penOf(style), this.#variants[at]!.scheme),
      );
      return `<span${this.#classAttribute(declarations)}>${escapeHtml(text)}</span>`;
    });
    return spans.join('');
  }

  #generated({ node, looks }: Styled, pseudo: 'before' | 'after'): string {
    const texts = looks.map((look) => look[pseudo] && generatedText(look[pseudo], node.element));
    return this.#alternatives(
      texts,
      (at) => this.#declare(looks[at]![pseudo]!, looks[at]!.style, at),
      (text, at) =>
        this.#text(
          text,
          looks.map((look) => look[pseudo] ?? looks[at]![pseudo]!),
        ),
    );
  }

  #bullet(styles: Style[], parents: Style[]): string {
    const bullets = styles.map((style, at) =>
      style.display === 'block' && style.bullet ? bulletSpans(style.bullet, style, parents[at]!) : undefined,
    );
    const texts = bullets.map((spans) => spans && JSON.stringify(spans));
    const place = ['position:absolute', 'right:100%', 'top:0', 'white-space:pre', 'user-select:none'];
    return this.#alternatives(
      texts,
      () => place,
      (_, first) => {
        const parts = bullets[first]!.map(({ text, pen }) => {
          const declarations = styles.map((style, at) =>
            penDeclarations(
              pen,
              { ...penOf(style), background: parents[at]!.background },
              this.#variants[at]!.scheme,
            ),
          );
          return `<span aria-hidden="true"${this.#classAttribute(declarations)}>${escapeHtml(text)}</span>`;
        });
        return parts.join('');
      },
    );
  }

  /** A span for each different text, shown in the variants that have it. */
  #alternatives(
    texts: (string | undefined)[],
    declare: (variant: number) => string[],
    draw: (text: string, variant: number) => string,
  ): string {
    let html = '';
    for (const text of new Set(texts)) {
      if (text === undefined) continue;
      const declarations = texts.map((own, at) => (own === text ? declare(at) : ['display:none']));
      html += `<span${this.#classAttribute(declarations)}>${draw(text, texts.indexOf(text))}</span>`;
    }
    return html;
  }

  #declare(style: Style, parent: Style, variant: number): string[] {
    return styleDeclarations(style, parent, this.#variants[variant]!.scheme);
  }

  #classAttribute(declarations: string[][]): string {
    const name = this.#classes.nameFor(declarations);
    return name && ` class="${name}"`;
  }
}

function isHidden({ looks }: Pick<Styled, 'looks'>): boolean {
  return looks.every(({ style }) => style.display === 'none');
}
