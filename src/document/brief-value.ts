/** A tall value on about one line: the entries that the report speaks of, those that fit beside them, and a count. */
import { printCopy } from '../inspect/masked-copy';
import { Placeholder } from '../inspect/placeholder';
import { counted } from '../text/wording';

const WIDTH = 72;
const ONE_LINE = { breakLength: Infinity, compact: true };
/** The last entry of a copy that was cut. */
const REST = /^(?:\.{3} )?(\d+) more(?: items?)?$/;

interface Entry {
  key: string;
  text: string;
}

/** Undefined for what has no entries. */
export function briefOf(copy: unknown, words: ReadonlySet<string>, width = WIDTH): string | undefined {
  if (typeof copy !== 'object' || copy === null || copy instanceof Placeholder) return undefined;
  const isList = Array.isArray(copy);
  const all: [unknown, unknown][] = copy instanceof Map ? [...copy] : Object.entries(copy);
  const last = all.at(-1)?.[1];
  const cut = Number((last instanceof Placeholder && REST.exec(last.toString())?.[1]) || 0);
  const entries = (cut > 0 ? all.slice(0, -1) : all).map(([name, value], index): Entry => {
    const key = String(name);
    const whole = printCopy(value, ONE_LINE);
    const isOpened = width === WIDTH && (words.has(key) || (isList && index === 0));
    const text =
      whole.length <= width / 2 ? whole : (briefOf(value, words, isOpened ? width - 1 : 0) ?? whole);
    if (copy instanceof Map) return { key, text: `${printCopy(name, ONE_LINE)} => ${text}` };
    return { key, text: isList ? text : `${/^[\w$]+$/.test(key) ? key : printCopy(key)}: ${text}` };
  });
  if (entries.length === 0) return undefined;

  const kept = new Set(
    entries.filter(({ key }, index) => width > 0 && (isList ? index === 0 : words.has(key))),
  );
  let room = width - [...kept].reduce((sum, { text }) => sum + text.length + 2, 0);
  for (const entry of entries) {
    if (kept.has(entry)) continue;
    if (entry.text.length + 2 <= room) {
      kept.add(entry);
      room -= entry.text.length + 2;
    } else if (isList) break;
  }
  const left = entries.length - kept.size + cut;
  const texts = entries.filter((entry) => kept.has(entry)).map(({ text }) => text);
  if (left > 0)
    texts.push(`... ${counted(left, `${kept.size > 0 ? 'more ' : ''}${isList ? 'item' : 'field'}`)}`);
  const [opening = '{'] = /^[^[{]*[[{]/.exec(printCopy(copy, ONE_LINE)) ?? [];
  return `${opening} ${texts.join(', ')} ${opening.endsWith('[') ? ']' : '}'}`;
}
