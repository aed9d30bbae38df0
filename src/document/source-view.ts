import type { Excerpt } from '../source/excerpt';
import type { Row } from '../source/layout';
import type { Piece } from '../source/marks';
import { element, type Element } from './element';

const TAGS = { line: 'row', marker: 'marker', gap: 'gap' } as const;

const views = new WeakMap<Excerpt, Element>();

/** The view is frozen, so that the later stages may keep what they work out about it. */
export function sourceView(excerpt: Excerpt): Element {
  if (!views.has(excerpt)) {
    const digits = String(excerpt.rows.findLast(({ number }) => number)?.number ?? '').length;
    const rows = excerpt.rows.map((row) => rowView(row, digits));
    const labelled = rows.some(({ attrs }) => attrs.noted) ? { labelled: 'true' } : undefined;
    views.set(excerpt, Object.freeze(element('source', rows, labelled)));
  }
  return views.get(excerpt)!;
}

function rowView({ kind, number, current, pieces }: Row, digits: number): Element {
  const cells = [
    element('number', [String(number ?? '').padStart(digits)]),
    element('code', pieces.map(pieceView)),
  ];
  if (current) return element('row', cells, { current: 'true' });
  return element(TAGS[kind], cells, pieces.some((piece) => piece.kind === 'note') ? { noted: 'true' } : {});
}

function pieceView(piece: Piece): Element | string {
  if (piece.kind === 'token') {
    const { type, text, marked } = piece;
    if (marked) return element('token', [text], { type, marked: 'true' });
    return type === 'text' ? text : element('token', [text], { type });
  }
  return element(piece.kind, [piece.text], {
    ...(piece.primary && { primary: 'true' }),
    ...(piece.kind === 'note' && piece.of !== undefined && { of: piece.of }),
  });
}
