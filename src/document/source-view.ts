import type { Excerpt } from '../source/excerpt';
import { element, type Element } from './element';

const views = new WeakMap<Excerpt, Element>();

/** The view is frozen, so that the later stages may keep what they work out about it. */
export function sourceView(excerpt: Excerpt): Element {
  if (!views.has(excerpt)) views.set(excerpt, Object.freeze(build(excerpt)));
  return views.get(excerpt)!;
}

function build({ rows, marker }: Excerpt): Element {
  const digits = String(rows.at(-1)!.number).length;
  const children: Element[] = [];
  for (const { number, current, pieces } of rows) {
    const code = pieces.map(({ type, text, marked }) => {
      if (marked) return element('token', [text], { type, marked: 'true' });
      return type === 'text' ? text : element('token', [text], { type });
    });
    const cells = [element('number', [String(number).padStart(digits)]), element('code', code)];
    children.push(element('row', cells, current ? { current: 'true' } : {}));
    if (current && marker) {
      const carets = ' '.repeat(marker.offset) + '^'.repeat(marker.width);
      children.push(element('marker', [element('number', [' '.repeat(digits)]), element('code', [carets])]));
    }
  }
  return element('source', children);
}
