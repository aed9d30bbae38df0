import type { Excerpt } from '../excerpt/excerpt';
import type { Row } from '../excerpt/layout';
import type { Piece } from '../excerpt/marks';
import { element, type Element } from './element';

const TAGS = { line: 'row', marker: 'marker', gap: 'gap' } as const;

const views = new WeakMap<Excerpt, Element | undefined>();

/** The view of an excerpt that comes back is frozen, so that the later stages may keep what they work out about it. */
export function sourceView(excerpt: Excerpt): Element {
  const known = views.get(excerpt);
  if (known) return known;
  const digits = String(excerpt.rows.findLast(({ number }) => number)?.number ?? '').length;
  const rows = excerpt.rows.map((row) => rowView(row, [String(row.number ?? '').padStart(digits)]));
  const view = element(
    'source',
    rows,
    rows.some(({ attrs }) => attrs.noted) ? { labelled: 'true' } : undefined,
  );
  views.set(excerpt, views.has(excerpt) ? Object.freeze(view) : undefined);
  return view;
}

export function rowView({ kind, current, pieces }: Row, gutter: Element['children']): Element {
  const cells = [element('number', gutter), element('code', pieces.map(pieceView))];
  if (current) return element('row', cells, { current: 'true' });
  return element(TAGS[kind], cells, pieces.some((piece) => piece.kind === 'note') ? { noted: 'true' } : {});
}

function pieceView(piece: Piece): Element | string {
  if (piece.kind === 'token') {
    const { type, text, marked } = piece;
    if (marked) return element('token', [text], { type, marked: 'true' });
    return type === 'text' ? text : element('token', [text], { type });
  }
  const attrs: Element['attrs'] = piece.primary ? { primary: 'true' } : {};
  if (piece.kind === 'note' && piece.of !== undefined) attrs.of = piece.of;
  return element(piece.kind, [piece.text], attrs);
}
