/**
 * Finds the stacks among a log's lines. A line that could start one is held for a moment, with the lines
 * behind it, so that all that is no stack comes out unchanged and in order.
 */
import { withoutBom } from '../../text/encoding';
import { withoutStyling } from '../../text/escapes';
import { errorsInRecord, mayHoldStack } from './json-record';
import { fromBytes, toBytes, type Bytes, type LineSink } from './lines';
import { opensFields, printedError } from './printed-error';
import {
  chanceOfStack,
  frameIn,
  framelessIn,
  headerAmong,
  headerIndex,
  prefixPattern,
  quotationAbove,
  splitTrailing,
  type FrameStart,
} from './signs';

/** Something to draw in place of the lines that it was found in. */
export interface Find {
  /** What stood before each line. */
  prefix: string;
  /** Text that shared a line with the start or the end of the stack. */
  before: string;
  after: string;
  errors: object[];
  /** Whether the stack is frames alone, as browsers write it. */
  headless?: boolean;
}

interface Slot {
  /** What goes out: the line as it came, until a drawing takes its place. */
  bytes: Bytes;
  text: string;
  /** The line's number in the log, and the time waited before it came. */
  number: number;
  time: number;
  /** How long it is held, in case a stack turns out to start here. */
  patience: number;
  /** Whether it has been part of a stack or a record, and so cannot be part of another. */
  spent: boolean;
  stack?: OpenStack;
}

interface OpenStack {
  pattern: RegExp;
  start: FrameStart;
  slots: Slot[];
  /** The slots' text, less the prefix. */
  lines: string[];
  before: string;
  after: string;
  headless: boolean;
  inFields: boolean;
}

/** How long the next line of a stack is waited for, in milliseconds and in lines of other sources. */
export const PATIENCE = 150;
const MOST_LINES_BETWEEN = 1000;
/** Many ordinary lines have a slight chance, and must not be seen to lag. */
const PATIENCE_FOR = { none: 0, slight: 20, good: PATIENCE };
/** Past this much held, every open stack is ended. */
const MOST_HELD = 24 * 1024 * 1024;
const SLOT_COST = 200;

const GOES_ON =
  /^(?:\s+at \S|\s+\.\.\. \d+ lines? matching|\s+\[\.\.\. lines matching|Emitted 'error' event)/;
const BROWSER_GOES_ON = /^(?:\[native code\]|[a-z-]{1,20}:\/\/\S+:\d{1,9}:\d{1,9})$/;

export class StackFinder implements LineSink {
  readonly #draw: (find: Find) => string;
  #queue: Slot[] = [];
  #stacks: OpenStack[] = [];
  #held = 0;
  #number = 0;
  #time = 0;
  #ready: Bytes = '';

  constructor(draw: (find: Find) => string) {
    this.#draw = draw;
  }

  get waiting(): boolean {
    return this.#queue.length > 0;
  }

  /** How long the log may now be silent before all that is held goes out. */
  get patience(): number {
    return this.#stacks.length > 0 || this.#queue.some(({ patience }) => patience === PATIENCE)
      ? PATIENCE
      : PATIENCE_FOR.slight;
  }

  /** What is ready to be written. */
  take(): Bytes {
    const ready = this.#ready;
    this.#ready = '';
    return ready;
  }

  line(bytes: Bytes): void {
    const record = mayHoldStack(bytes);
    // Most lines of a busy log are JSON with no stack in it.
    if (!record && !this.waiting && bytes.startsWith('{"')) {
      this.#ready += bytes;
      return;
    }
    const text = withoutStyling(withoutBom(fromBytes(bytes))).trimEnd();
    const slot: Slot = { bytes, text, number: ++this.#number, time: this.#time, patience: 0, spent: false };
    if (!this.#extend(slot)) {
      const found = record ? errorsInRecord(text) : undefined;
      const start = found ? undefined : (frameIn(text) ?? framelessIn(text));
      if (found)
        slot.bytes = toBytes(
          this.#draw({ prefix: found.prefix, before: found.rest, after: '', errors: found.errors }),
        );
      else if (start) this.#open(slot, start);
      else slot.patience = PATIENCE_FOR[chanceOfStack(text)];
      slot.spent ||= found !== undefined;
    }
    this.#queue.push(slot);
    this.#held += slot.text.length + SLOT_COST;
    this.#release(this.#held > MOST_HELD);
  }

  unread(bytes: Bytes): void {
    this.flush();
    this.#ready += bytes;
  }

  /** Tells it that the log was silent for a time. */
  waited(milliseconds: number): void {
    this.#time += milliseconds;
    this.#release(false);
  }

  flush(): void {
    this.#release(true);
  }

  #release(all: boolean): void {
    const expired = ({ time, number }: Slot, patience: number): boolean =>
      all || this.#time - time >= patience || this.#number - number > MOST_LINES_BETWEEN;
    for (const stack of this.#stacks) if (expired(stack.slots.at(-1)!, PATIENCE)) this.#close(stack);
    for (
      let slot = this.#queue[0];
      slot && !slot.stack && expired(slot, slot.patience);
      slot = this.#queue[0]
    ) {
      this.#ready += slot.bytes;
      this.#held -= slot.text.length + SLOT_COST;
      this.#queue.shift();
    }
  }

  /** Adds the line to the open stack from its source, or ends that stack. */
  #extend(slot: Slot): boolean {
    const stack = this.#stacks.find(({ pattern }) => pattern.test(slot.text));
    if (!stack) return false;
    const line = slot.text.replace(stack.pattern, '');
    const goesOn = continues(stack, line, slot.bytes.endsWith('\n'));
    if (goesOn) add(stack, slot, line);
    if (!goesOn || stack.after !== '' || stack.lines.at(-1) === '}') this.#close(stack);
    return goesOn;
  }

  /** Starts a stack at its first frame, and looks back for its header. */
  #open(frame: Slot, start: FrameStart): void {
    const pattern = prefixPattern(start);
    const earlier = this.#queue.slice(-MOST_LINES_BETWEEN).filter(({ text }) => pattern.test(text));
    const free = earlier.slice(earlier.findLastIndex(({ spent }) => spent) + 1);
    const lines = free.map(({ text }) => text.replace(pattern, ''));
    const frameless = start.form === 'frameless';
    const header = frameless ? lines.length : headerAmong(lines, start.form === 'browser');
    if (header < 0 && start.form === 'v8') return;

    const column = Math.max(0, headerIndex(lines[header] ?? ''));
    const before = lines[header]?.slice(0, column).trim() ?? '';
    if (column > 0) lines[header] = lines[header]!.slice(column);
    const first = header < 0 ? lines.length : before === '' ? quotationAbove(lines, header) : header;
    const stack: OpenStack = {
      pattern,
      start,
      slots: [],
      lines: lines.slice(first),
      before,
      after: '',
      headless: header < 0,
      inFields: false,
    };
    for (const slot of free.slice(first)) claim(stack, slot);
    add(stack, frame, frame.text.replace(pattern, ''));
    // The longest prefix is tried first, since no prefix at all matches every line.
    this.#stacks = [...this.#stacks, stack].sort((a, b) => b.start.prefix.length - a.start.prefix.length);
    if (stack.after !== '') this.#close(stack);
  }

  #close(stack: OpenStack): void {
    const { slots, lines, before, after, headless } = stack;
    this.#stacks = this.#stacks.filter((other) => other !== stack);
    const error =
      headless && lines.length < 2
        ? undefined
        : printedError(lines.with(-1, lines.at(-1)!.replace(/,$/, '')));
    const first = slots[0]!;
    const drawn =
      error &&
      this.#draw({ prefix: stack.pattern.exec(first.text)![0], before, after, errors: [error], headless });
    for (const slot of slots) {
      if (drawn) slot.bytes = slot === first ? toBytes(drawn) : '';
      slot.stack = undefined;
    }
  }
}

/** A line that is not `complete` may be cut anywhere, so it must be a whole frame to count. */
function continues({ inFields, start }: OpenStack, line: string, complete: boolean): boolean {
  if (inFields) return line === '' || line.startsWith('}') || line.startsWith('  ');
  return (
    frameIn(line)?.prefix === '' ||
    (complete && (start.form === 'browser' ? BROWSER_GOES_ON : GOES_ON).test(line))
  );
}

function claim(stack: OpenStack, slot: Slot): void {
  [slot.stack, slot.patience, slot.spent] = [stack, 0, true];
  stack.slots.push(slot);
}

function add(stack: OpenStack, slot: Slot, line: string): void {
  const closed = line.startsWith('}') ? ['}', line.replace(/^\},?\s*/, '')] : [line, ''];
  const [own = '', after = ''] = stack.inFields ? closed : opensFields(line) ? [line] : splitTrailing(line);
  claim(stack, slot);
  stack.lines.push(own);
  stack.after = after;
  stack.inFields ||= opensFields(line);
}
