/** Starts a stack at its first frame, by looking back for its header. */
import {
  headerAmong,
  headerIndex,
  prefixPattern,
  quotationAbove,
  quotesNode,
  type FrameStart,
} from './line-patterns';
import { add, claim, type OpenStack, type Slot } from './open-stack';
import { styledHeaderAmong } from './own-output';
import { LEAD, powerShellNotice } from './pasted-text';
import { StrippedIndent } from './stripped-indent';

/** Undefined where the frame needs a header, and the held lines of its source have none. */
export function openStack(frame: Slot, start: FrameStart, held: Slot[]): OpenStack | undefined {
  const pattern = prefixPattern(start);
  const earlier = held.filter(({ text }) => pattern.test(text));
  const free = earlier.slice(earlier.findLastIndex(({ spent }) => spent) + 1);
  // Above a frame that no record carried, a record is only text.
  const lines = free.map(({ text, carrier = text }) => (frame.carrier ? text : carrier).replace(pattern, ''));
  // These pass on like the lines of another source.
  const notice = powerShellNotice(lines);
  free.splice(...notice);
  lines.splice(...notice);

  const header = headerFor(start, lines);
  if (header < 0 && start.form !== 'browser') return undefined;
  const written = frame.text.replace(pattern, '');
  // An error with no frames opens on its first line, which a fence may start.
  const line = written.replace(/^```/, '');
  const stripped = start.form === 'v8' && /^ ?at /.test(line);
  const [first, before] = start.form === 'styled' ? [header, ''] : cutLead(lines, header, stripped);
  const stack: OpenStack = {
    pattern,
    start,
    slots: [],
    lines: lines.slice(first < header && quotesNode(lines[first]!) ? header : first),
    before: line === written ? before : '```',
    after: '',
    headless: header < 0,
    inFields: false,
    stripped: stripped ? new StrippedIndent() : undefined,
  };
  for (const slot of free.slice(first)) claim(stack, slot);
  add(stack, frame, stack.stripped?.restore(line) ?? line);
  return stack;
}

function headerFor({ form }: FrameStart, lines: string[]): number {
  if (form === 'frameless') return lines.length;
  return form === 'styled' ? styledHeaderAmong(lines) : headerAmong(lines, form === 'browser');
}

/** Takes the words that stand before the error off its first line. */
function cutLead(lines: string[], header: number, stripped: boolean): [first: number, before: string] {
  if (header < 0) return [lines.length, ''];
  const column = Math.max(0, headerIndex(lines[header] ?? ''));
  const words = lines[header]?.slice(0, column).trim() ?? '';
  if (column > 0) lines[header] = lines[header]!.slice(column);
  // A caret that has lost its indent points at the wrong place.
  const first = words === '' && !stripped ? quotationAbove(lines, header) : header;
  const lead = first < header ? LEAD.exec(lines[first]!)?.[0] : undefined;
  if (lead !== undefined) lines[first] = lines[first]!.slice(lead.length).trimStart();
  return [first, lead ?? words];
}
