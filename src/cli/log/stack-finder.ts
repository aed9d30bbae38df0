/**
 * Finds the stacks among a log's lines. A line that could start one is held for a moment, with the lines
 * behind it, so that all that is no stack comes out unchanged and in order.
 */
import { withoutBom } from '../../text/encoding';
import { withoutStyling } from '../../text/escapes';
import type { Secrets } from '../../secrets/secrets';
import { dockerLine, mayWrapStack, packedLines } from './envelopes';
import { errorsInRecord, mayHoldStack } from './json-record';
import { fromBytes, toBytes, type Bytes, type LineSink } from './lines';
import { add, claim, continues, type OpenStack, type Slot } from './open-stack';
import { printedError } from './printed-error';
import {
  chanceOfStack,
  frameIn,
  framelessIn,
  headerAmong,
  headerIndex,
  prefixPattern,
  quotationAbove,
  quotesNode,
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
  /** The line ending that the log has there. */
  ending: string;
}

/** How long the next line of a stack is waited for, in milliseconds and in lines of other sources. */
export const PATIENCE = 150;
const MOST_LINES_BETWEEN = 1000;
/** Many ordinary lines have a slight chance, and must not be seen to lag. */
const PATIENCE_FOR = { none: 0, slight: 20, good: PATIENCE };
/** Past this much held, every open stack is ended. */
const MOST_HELD = 24 * 1024 * 1024;
const SLOT_COST = 200;

export class StackFinder implements LineSink {
  readonly #draw: (find: Find) => string;
  readonly #secrets: Secrets;
  #queue: Slot[] = [];
  #stacks: OpenStack[] = [];
  #held = 0;
  #number = 0;
  #time = 0;
  #ready: Bytes = '';
  /** The last line ending seen, which a last line that has none is drawn with. */
  #ending = '\n';

  constructor(draw: (find: Find) => string, secrets: Secrets) {
    this.#draw = draw;
    this.#secrets = secrets;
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
    if (bytes.endsWith('\n')) this.#ending = bytes.endsWith('\r\n') ? '\r\n' : '\n';
    // Most lines of a busy log are JSON with no stack in it.
    if (!this.waiting && bytes.startsWith('{"') && !mayWrapStack(bytes) && !mayHoldStack(bytes)) {
      this.#ready += bytes;
      return;
    }
    const written = withoutBom(fromBytes(bytes));
    const text = withoutStyling(dockerLine(written, this.#secrets) ?? written).trimEnd();
    const slot: Slot = {
      bytes,
      text,
      ending: this.#ending,
      number: ++this.#number,
      time: this.#time,
      patience: 0,
      spent: false,
    };
    if (!this.#extend(slot)) {
      const drawn = this.#drawPacked(slot) ?? this.#drawRecord(slot);
      const start = drawn ? undefined : (frameIn(text) ?? framelessIn(text));
      if (drawn) [slot.bytes, slot.spent] = [drawn, true];
      else if (start) this.#open(slot, start);
      else slot.patience = PATIENCE_FOR[chanceOfStack(text)];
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

  #drawRecord({ text, ending }: Slot): Bytes | undefined {
    const found = mayHoldStack(text) ? errorsInRecord(text, this.#secrets) : undefined;
    return found && toBytes(this.#draw({ ...found, after: '', ending }));
  }

  /** Reads the lines that are packed into one as a log of their own. */
  #drawPacked({ text, ending }: Slot): Bytes | undefined {
    const lines = packedLines(text)?.map((line) => toBytes(line + ending));
    if (!lines) return undefined;
    const finder = new StackFinder(this.#draw, this.#secrets);
    for (const line of lines) finder.line(line);
    finder.flush();
    const output = finder.take();
    return output === lines.join('') ? undefined : output;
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
      lines: lines.slice(first < header && quotesNode(lines[first]!) ? header : first),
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
      this.#draw({
        prefix: stack.pattern.exec(first.text)![0],
        before,
        after,
        errors: [error],
        headless,
        ending: first.ending,
      });
    for (const slot of slots) {
      if (drawn) slot.bytes = slot === first ? toBytes(drawn) : '';
      slot.stack = undefined;
    }
  }
}
