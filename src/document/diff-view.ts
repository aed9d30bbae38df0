/** A diff, with a caret where two lines that look alike part. */
import { cellWidth, fit } from '../text/cells';
import { visible } from '../text/escapes';
import type { DiffRow } from '../trace/model';
import { element, type Element } from './element';

/** A row over a caret cannot wrap, so a wider one gets a close-up to hold the caret. In cells. */
const WIDEST = 48;
/** Cells of a close-up on each side of the difference. */
const AROUND = 14;
/** How many characters two lines share before the eye needs help: two whole strings, and any other lines. */
const ALIKE = { strings: 5, lines: 20 };
/** Text that stands for what is not shown, where a caret would point at nothing real. */
const STAND_IN = /\.\.\. \d+ (?:more|unchanged) \w+|\[redacted\]/g;

export function diffView(rows: DiffRow[]): Element {
  const children: Element[] = [];
  for (let index = 0; index < rows.length; index++) {
    const marked = isLonePair(rows, index) && markedPair(rows[index]!, rows[index + 1]!, rows.length === 2);
    children.push(...(marked || [rowView(rows[index]!)]));
    if (marked) index++;
  }
  return element('diff', children);
}

function rowView({ change, text }: DiffRow, attrs?: Element['attrs']): Element {
  return element('row', [text], { change, ...attrs });
}

/** In a longer run of changes, nothing says which line became which. */
function isLonePair(rows: DiffRow[], index: number): boolean {
  const [before = 'same', first, second, after = 'same'] = [-1, 0, 1, 2].map((n) => rows[index + n]?.change);
  return before === 'same' && first === 'removed' && second === 'added' && after === 'same';
}

/** The place is found in the rows' own text, so that it stays true after masking and after a filter's edit. */
function markedPair(removed: DiffRow, added: DiffRow, alone: boolean): Element[] | undefined {
  const pair = [removed, added];
  const [a, b] = [spelt(removed.text), spelt(added.text)];
  const { head, tail } = shared(a, b);
  const strings = alone && [a, b].every((text) => /^['"`]/.test(text));
  const indent = a.length - a.trimStart().length;
  if (a === b || head + tail - indent < (strings ? ALIKE.strings : ALIKE.lines)) return undefined;
  // A comma that one side gains is no difference.
  if (`${a},` === b || a === `${b},` || [a, b].some((text) => isInStandIn(text, head))) return undefined;

  const at = Math.min(clusterStart(a, head), clusterStart(b, head));
  const caret = (before: string): Element =>
    element('row', [`${' '.repeat(cellWidth(before))}^`], { change: 'mark' });
  if (a === removed.text && b === added.text && Math.max(cellWidth(a), cellWidth(b)) <= WIDEST)
    return [...pair.map((row) => rowView(row, { marked: 'true' })), caret(a.slice(0, at))];

  const from = fit(a, 0, cellWidth(a.slice(0, at)) - AROUND).end;
  const lead = from > 1 ? `…${a.slice(from, at)}` : a.slice(0, at);
  const closeUps = [a, b].map((text, side) => {
    const { end } = fit(text, at, AROUND);
    const rest = end + 1 < text.length ? `${text.slice(at, end)}…` : text.slice(at);
    return rowView({ change: pair[side]!.change, text: lead + rest }, { marked: 'true', 'close-up': 'true' });
  });
  return [...pair.map((row) => rowView(row)), ...closeUps, caret(lead)];
}

/** Text whose width does not depend on where it is drawn. */
function spelt(text: string): string {
  return visible(String(text)).replaceAll('\t', '\\t').replaceAll('\n', '\\n');
}

/** How many characters two texts share at the start, and after that at the end. */
function shared(a: string, b: string): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return { head, tail };
}

function isInStandIn(text: string, at: number): boolean {
  return [...text.matchAll(STAND_IN)].some(({ 0: found, index }) => index <= at && at < index + found.length);
}

/** The start of what a terminal draws as one character at this offset. */
function clusterStart(text: string, offset: number): number {
  let start = 0;
  while (start < offset) {
    const { end } = fit(text, start, 0, true);
    if (end > offset) break;
    start = end;
  }
  return start;
}
