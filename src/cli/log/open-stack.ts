/** A stack whose lines are still arriving, and which lines belong to it. */
import type { Piece } from './find';
import type { Bytes, Whole } from './lines';
import { continuesStyled } from './own-output';
import { StrippedIndent } from './stripped-indent';
import { opensFields } from './printed-error';
import { isBareFrame, splitTrailing, type FrameStart } from './line-patterns';

export interface Slot {
  bytes: Bytes;
  /** What goes out in place of the line, once it is known to be part of an error. */
  found?: Piece[];
  text: string;
  /** The record that carried the text in a field. */
  carrier?: string;
  /** Set where the bytes are not simply a line. */
  whole?: Whole;
  ending: string;
  /** The line's number in the log, and the time waited before it came. */
  number: number;
  time: number;
  /** How long it is held, in case a stack turns out to start here. */
  patience: number;
  /** Whether it has been part of a stack or a record, and so cannot be part of another. */
  spent: boolean;
  stack?: OpenStack;
}

export interface OpenStack {
  pattern: RegExp;
  start: FrameStart;
  slots: Slot[];
  /** The slots' text, less the prefix. */
  lines: string[];
  before: string;
  after: string;
  headless: boolean;
  inFields: boolean;
  /** Only where the lines have lost their indentation. */
  stripped?: StrippedIndent;
}

const GOES_ON =
  /^(?:\s+at \S|\s+\.\.\. \d+ lines? matching|\s+\[\.\.\. lines matching|Emitted 'error' event)/;
const BROWSER_GOES_ON = /^(?:\[native code\]|[a-z-]{1,20}:\/\/\S+:\d{1,9}:\d{1,9})$/;

/** A line of the stack's source as the program wrote it; undefined where it cannot be part of the stack. */
export function lineFor(stack: OpenStack, text: string): string | undefined {
  const line = text.replace(stack.pattern, '');
  if (stack.start.form === 'frameless' && stack.lines.length === 1)
    stack.stripped = StrippedIndent.atField(line);
  return stack.stripped ? stack.stripped.restore(line) : line;
}

/** A line that is not `complete` may be cut anywhere, so it must be a whole frame to count. */
export function continues({ inFields, start, lines }: OpenStack, line: string, complete: boolean): boolean {
  if (start.form === 'styled') return continuesStyled(lines, line);
  if (inFields) return line === '' || line.startsWith('}') || line.startsWith('  ');
  return isBareFrame(line) || (complete && (start.form === 'browser' ? BROWSER_GOES_ON : GOES_ON).test(line));
}

export function claim(stack: OpenStack, slot: Slot): void {
  [slot.stack, slot.patience, slot.spent] = [stack, 0, true];
  stack.slots.push(slot);
}

export function add(stack: OpenStack, slot: Slot, line: string): void {
  claim(stack, slot);
  if (stack.start.form === 'styled') return void stack.lines.push(line);
  const closed = line.startsWith('}') ? ['}', line.replace(/^\},?\s*/, '')] : [line, ''];
  const [own = '', after = ''] = stack.inFields ? closed : opensFields(line) ? [line] : splitTrailing(line);
  stack.lines.push(own);
  stack.after = after;
  stack.inFields ||= opensFields(line);
}
