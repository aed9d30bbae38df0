import { printCopy } from '../inspect/masked-copy';
import { counted } from '../text/wording';
import type { Frame } from '../trace/model';
import { briefOf } from './brief-value';
import { element, type Element } from './element';
import { filled, opened } from './value-lines';

const LAYOUT = { breakLength: 80, compact: 10 };
/** The lines that folded values may take, beside the line of their count. */
const ROOM = 4;
/** The lines that one value may then keep. */
const TALLEST = 2;
const WORD = /[\p{ID_Continue}$]+/gu;

/** `first` marks the values nearest to the throw. `focus` is the failing line, and what the explanation says. */
export function valuesView({ values }: Frame, first: boolean, focus: string): Element | undefined {
  const entries = Object.entries(values ?? {}).map(([name, value]) => {
    const text = filled(opened(printCopy(value, LAYOUT)));
    return { name, value, text, height: text.split('\n').length };
  });
  if (entries.length === 0) return undefined;
  const attrs = first ? { first: 'true' } : undefined;
  if (!first || entries.reduce((sum, { height }) => sum + height, 0) <= ROOM + 1) {
    const variables = entries.map(({ name, text }) => variableView(name, text));
    return element('values', variables, attrs);
  }

  const words = new Set(focus.match(WORD));
  const isTouched = (name: string): boolean => words.has(name.match(WORD)?.[0] ?? name);
  const touched = entries.filter(({ name }) => isTouched(name));
  let room = ROOM - touched.reduce((sum, { height }) => sum + Math.min(height, TALLEST), 0);
  // A count of one would take the line that it saves.
  if (entries.length - touched.length === Math.max(room, 0) + 1) room = Infinity;
  let count = 0;
  const children = entries.flatMap(({ name, value, text, height }) => {
    if (!isTouched(name) && room-- <= 0) {
      count++;
      return [variableView(name, text, 'folded')];
    }
    const brief = height > (isTouched(name) ? TALLEST : 1) ? briefOf(value, words) : undefined;
    return brief === undefined || brief.length >= text.length
      ? [variableView(name, text)]
      : [variableView(name, brief, 'brief'), variableView(name, text, 'folded')];
  });
  if (count > 0)
    children.push(
      element('fold', [counted(count, 'more value')], { reason: 'values', count: String(count) }),
    );
  return element('values', children, attrs);
}

function variableView(name: string, text: string, flag?: 'brief' | 'folded'): Element {
  const attrs = flag ? { name, [flag]: 'true' } : { name };
  return element('variable', [element('key', [name]), element('value', [text])], attrs);
}
