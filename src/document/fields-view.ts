/** The parts between an error's header and its trace. */
import { withoutAssertValues } from '../trace/assertion';
import { printCopy } from '../trace/mirror';
import type { ParsedError } from '../trace/model';
import { element, type Element } from './element';
import { ownHintKey } from '../explain/explainers/own-advice';
import { limitView } from './trace-view';
import { filled, opened } from './value-lines';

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

export function propertiesView(parsed: ParsedError): Element | undefined {
  const all = Object.entries(parsed.properties);
  if (all.length === 0) return undefined;
  const shownElsewhere = [ownHintKey(parsed), ...(parsed.diff ? ['actual', 'expected'] : [])];
  const fields = all.filter(([name]) => !shownElsewhere.includes(name));
  const values = printed(fields.map(([, value]) => value));
  const children = fields.map(([name], index) =>
    element('property', [element('key', [name]), element('value', [values[index]!])], { name }),
  );
  if (parsed.omitted?.properties)
    children.push(limitView(parsed.omitted.properties, 'property', 'properties'));
  return children.length > 0 ? element('properties', children) : undefined;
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
