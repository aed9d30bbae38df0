/** The parts between an error's header and its trace. */
import { ownHintKey } from '../explain/own-advice';
import { counted } from '../text/wording';
import { withoutAssertValues } from '../trace/assertion';
import type { Details } from '../trace/details';
import { printCopy } from '../inspect/masked-copy';
import type { ParsedError } from '../trace/model';
import { element, type Element } from './element';
import { limitView } from './trace-view';
import { filled, opened } from './value-lines';

type Field = [name: string, value: unknown];

/** While an error's fields take more lines than this, the longest is printed in the next layout. */
const MOST_LINES = 24;
const WIDE = { breakLength: 160, compact: 10 };
const LAYOUTS: ((value: unknown) => string)[] = [
  (value) => opened(printCopy(value)),
  (value) => opened(printCopy(value, WIDE)),
  (value) => filled(opened(printCopy(value, WIDE))),
];

/** The message, less the diff that node:assert wrote into it where ours is drawn. */
export function messageText({ message, diff, code }: ParsedError): string {
  return diff && code === 'ERR_ASSERTION' ? withoutAssertValues(String(message)) : String(message);
}

/** The facts of an explanation, the fields, and behind a count those fields that say nothing more. */
export function propertiesView(
  parsed: ParsedError,
  { facts = {}, covers = [] }: Details,
  fold: boolean,
): Element | undefined {
  const all = Object.entries(parsed.properties);
  const stated = Object.entries(facts);
  if (all.length === 0 && stated.length === 0) return undefined;
  const shownElsewhere = [ownHintKey(parsed), ...(parsed.diff ? ['actual', 'expected'] : [])];
  const fields = all.filter(([name]) => !shownElsewhere.includes(name));
  const isFolded = ([name, value]: Field): boolean => (fold && value === undefined) || covers.includes(name);
  const folded = fields.filter(isFolded);
  const children = [...fieldViews(stated, 'fact'), ...fieldViews(fields.filter((field) => !isFolded(field)))];
  if (folded.length > 0) {
    const attrs = { reason: 'fields', count: String(folded.length) };
    children.push(
      element('fold', [counted(folded.length, 'more field')], attrs),
      ...fieldViews(folded, 'folded'),
    );
  }
  if (parsed.omitted?.properties)
    children.push(limitView(parsed.omitted.properties, 'property', 'properties'));
  return children.length > 0 ? element('properties', children) : undefined;
}

function fieldViews(fields: Field[], flag?: 'fact' | 'folded'): Element[] {
  // A fact is written for the reader, so its text takes no quotes.
  const isText = (value: unknown): value is string =>
    flag === 'fact' && typeof value === 'string' && value !== '';
  const values = printed(fields.map(([, value]) => (isText(value) ? '' : value)));
  return fields.map(([name, value], index) => {
    const lines = isText(value) && value.includes('\n') ? { text: 'true' } : undefined;
    const cells = [element('key', [name]), element('value', [isText(value) ? value : values[index]!], lines)];
    return element('property', cells, flag ? { name, [flag]: 'true' } : { name });
  });
}

function printed(values: unknown[]): string[] {
  const print = (
    value: unknown,
    layout: number,
  ): { value: unknown; layout: number; text: string; lines: number } => {
    const text = LAYOUTS[layout]!(value);
    return { value, layout, text, lines: text.split('\n').length };
  };
  const fields = values.map((value) => print(value, 0));
  while (fields.reduce((sum, { lines }) => sum + lines, 0) > MOST_LINES) {
    const [longest] = fields
      .filter(({ layout, lines }) => lines > 1 && layout + 1 < LAYOUTS.length)
      .sort((a, b) => b.lines - a.lines);
    if (!longest) break;
    Object.assign(longest, print(longest.value, longest.layout + 1));
  }
  return fields.map(({ text }) => text);
}
