/** Text, generated content and bullets as HTML, each with the classes for its styles in every variant. */
import type { Element } from '../../document/element';
import { generatedText, type Look } from '../../style/cascade';
import type { Style } from '../../style/properties';
import { bulletSpans } from '../bullet';
import { penOf, type Pen } from '../pen';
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

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]!);
}

export class SpanWriter {
  readonly #variants: Variant[];
  readonly #classes: Classes;

  constructor(variants: Variant[], classes: Classes) {
    this.#variants = variants;
    this.#classes = classes;
  }

  inCells(raw: string, styles: Style[]): string {
    if (/[\x1b\t\n]/.test(raw)) return this.text(raw, styles);
    const runs = cellBoxes(raw).map(({ text, cells }) => {
      if (cells === undefined) return this.text(text, styles);
      const box = ['display:inline-block', `width:${cells}ch`, 'text-decoration:inherit'];
      return `<span${this.classAttribute(styles.map(() => box))}>${this.text(text, styles)}</span>`;
    });
    return runs.join('');
  }

  text(raw: string, styles: Style[]): string {
    // The browser applies these two, for whichever variant it shows.
    const runsIn = (style: Style): { text: string; pen: Pen }[] =>
      textRuns(raw, { ...style, whiteSpace: 'pre-wrap', textTransform: 'none' });
    if (!raw.includes('\x1b')) return escapeHtml(runsIn(styles[0]!)[0]?.text ?? '');
    const runs = styles.map(runsIn);
    const spans = runs[0]!.map(({ text }, index) => {
      const declarations = styles.map((style, at) =>
        penDeclarations(runs[at]![index]!.pen, penOf(style), this.#variants[at]!.scheme),
      );
      return `<span${this.classAttribute(declarations)}>${escapeHtml(text)}</span>`;
    });
    return spans.join('');
  }

  generated(element: Element, looks: Look[], pseudo: 'before' | 'after'): string {
    const texts = looks.map((look) => look[pseudo] && generatedText(look[pseudo], element));
    return this.#alternatives(
      texts,
      (at) => this.declare(looks[at]![pseudo]!, looks[at]!.style, at),
      (text, at) =>
        this.text(
          text,
          looks.map((look) => look[pseudo] ?? looks[at]![pseudo]!),
        ),
      ` data-${pseudo}`,
    );
  }

  bullet(styles: Style[], parents: Style[]): string {
    const bullets = styles.map((style, at) =>
      style.display === 'block' && style.bullet ? bulletSpans(style.bullet, style, parents[at]!) : undefined,
    );
    const texts = bullets.map((spans) => spans && JSON.stringify(spans));
    const place = [
      'position:absolute',
      'right:100%',
      'padding-right:3px',
      'white-space:pre',
      'user-select:none',
    ];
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
          return `<span aria-hidden="true"${this.classAttribute(declarations)}>${escapeHtml(text)}</span>`;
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
    flag = '',
  ): string {
    let html = '';
    for (const text of new Set(texts)) {
      if (text === undefined) continue;
      const declarations = texts.map((own, at) => (own === text ? declare(at) : ['display:none']));
      html += `<span${flag}${this.classAttribute(declarations)}>${draw(text, texts.indexOf(text))}</span>`;
    }
    return html;
  }

  declare(style: Style, parent: Style, variant: number): string[] {
    return styleDeclarations(style, parent, this.#variants[variant]!.scheme);
  }

  classAttribute(declarations: string[][]): string {
    const name = this.#classes.nameFor(declarations);
    return name && ` class="${name}"`;
  }
}
