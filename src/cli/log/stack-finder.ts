/**
 * Finds the stacks among a log's lines. A line that could start one is held for a moment, with the lines
 * behind it, so that all that is no stack comes out unchanged and in order.
 */
import { LIMITS } from '../../resources/limits';
import { withoutBom } from '../../text/encoding';
import { withoutStyling } from '../../text/escapes';
import type { Secrets } from '../../secrets/secrets';
import { Backlog, nextLineWithFrame, nextLineWithHeader } from './backlog';
import { carriedLine, fieldsOfCarrier, mayStartInRecord } from './carried-lines';
import type { Piece } from './find';
import { errorsWithin } from './inner-logs';
import { countLines, fromBytes, nextLine, type Bytes, type LineSink, type Whole } from './lines';
import { add, continues, lineFor, type OpenStack, type Slot } from './open-stack';
import { openStack } from './opening';
import { styledError, styledFrameIn } from './own-output';
import { plainLine } from './pasted-text';
import { printedError } from './printed-error';
import { chanceOfStack, frameIn, framelessIn, type FrameStart } from './line-patterns';
import { UnreadFrames } from './unread-frames';

/** How long the next line of a stack is waited for, in milliseconds and in lines of other sources. */
export const PATIENCE = 150;
const MOST_LINES_BETWEEN = 1000;
/** Many ordinary lines have a slight chance, and must not be seen to lag. */
const PATIENCE_FOR = { none: 0, slight: 20, good: PATIENCE };
const SLOT_COST = 200;

export class StackFinder implements LineSink {
  readonly #secrets: Secrets;
  readonly #unreadFrames: UnreadFrames;
  /** Lines that come after the queue's. There are none while a stack is open. */
  readonly #backlog = new Backlog();
  #queue: Slot[] = [];
  #stacks: OpenStack[] = [];
  #held = 0;
  #number = 0;
  #time = 0;
  #examinedAt = 0;
  #midLine = false;
  #ready: Piece[] = [];
  /** The last line ending seen, which a last line that has none is drawn with. */
  #ending = '\n';

  constructor(secrets: Secrets, unreadFrames = new UnreadFrames()) {
    this.#unreadFrames = unreadFrames;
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

  /** Whether it holds lines that `examine` might let go. */
  get behind(): boolean {
    return !this.#backlog.empty;
  }

  /** What is settled, in the log's order. */
  take(): Piece[] {
    return this.#ready.splice(0);
  }

  lines(bytes: Bytes): void {
    for (let at = 0; at < bytes.length;) {
      const start = this.#stacks.length > 0 ? at : nextLineWithFrame(bytes, at);
      if (start > at) this.#putOff(bytes.slice(at, start));
      if (start === bytes.length) return;
      at = nextLine(bytes, start);
      this.line(bytes.slice(start, at));
    }
  }

  line(bytes: Bytes): void {
    this.examine();
    this.#read(bytes);
  }

  wrapped(bytes: Bytes, text: Bytes, whole: Whole = {}): void {
    this.examine();
    const count = countLines(bytes);
    // Records that share a line age by their number, as lines do.
    if (count === 0) this.#time += PATIENCE / MOST_LINES_BETWEEN;
    this.#read(bytes, text, whole);
    this.#number += count - 1;
    this.#midLine = false;
  }

  unread(bytes: Bytes): void {
    this.flush();
    if (!this.#midLine) this.#number++;
    this.#midLine = !bytes.endsWith('\n');
    this.#unreadFrames.note(bytes, this.#number);
    this.#ready.push(bytes);
  }

  /** Goes through the backlog, and holds only what a stack could start at. */
  examine(): void {
    this.#examinedAt = this.#time;
    if (!this.behind) return;
    for (const bytes of this.#backlog.takeAll()) {
      for (let at = 0; at < bytes.length;) {
        const start = this.waiting ? at : nextLineWithHeader(bytes, at);
        if (start > at) this.#pass(bytes.slice(at, start));
        if (start === bytes.length) break;
        at = nextLine(bytes, start);
        this.#read(bytes.slice(start, at));
      }
    }
  }

  /** Tells it that the log was silent for a time. */
  waited(milliseconds: number): void {
    this.#time += milliseconds;
    if (this.#time - this.#examinedAt >= PATIENCE_FOR.slight) this.examine();
    this.#release(false);
  }

  flush(): void {
    this.#release(true);
    for (const bytes of this.#backlog.takeAll()) this.#pass(bytes);
  }

  #putOff(bytes: Bytes): void {
    for (const old of this.#backlog.add(bytes, MOST_LINES_BETWEEN)) {
      this.#release(true);
      this.#pass(old.bytes, old.count);
    }
  }

  #pass(bytes: Bytes, count = countLines(bytes)): void {
    this.#ending = bytes.endsWith('\r\n') ? '\r\n' : '\n';
    this.#number += count;
    this.#ready.push(bytes);
  }

  #read(bytes: Bytes, line = bytes, whole?: Whole): void {
    this.#midLine = !bytes.endsWith('\n');
    if (!this.#midLine) this.#ending = bytes.endsWith('\r\n') ? '\r\n' : '\n';
    this.#number++;
    // Most lines of a busy log are JSON with no stack in it.
    if (!this.waiting && line.startsWith('{"') && !mayStartInRecord(line)) {
      this.#unreadFrames.note(line, this.#number);
      this.#ready.push(bytes);
      return;
    }
    const { text: written, carrier } = carriedLine(withoutBom(fromBytes(line)), this.#secrets);
    const text = plainLine(withoutStyling(written).trimEnd());
    const slot: Slot = {
      bytes,
      text,
      carrier,
      whole,
      ending: this.#ending,
      number: this.#number,
      time: this.#time,
      patience: 0,
      spent: false,
    };
    if (line !== '' && !this.#extend(slot)) {
      slot.found = errorsWithin(slot, this.#secrets, (lines) => this.#readInner(lines));
      if (slot.found) slot.spent = true;
      else if (
        !this.#open(slot, styledFrameIn(text, this.#queue.at(-1)?.text) ?? framelessIn(text) ?? frameIn(text))
      )
        slot.patience = PATIENCE_FOR[chanceOfStack(text)];
    }
    this.#queue.push(slot);
    this.#held += slot.bytes.length + SLOT_COST;
    this.#release(this.#held > LIMITS.logHeld);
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
      if (slot.found && slot.whole) slot.whole.replaced = true;
      if (slot.found) for (const piece of slot.found) this.#ready.push(piece);
      else if (!slot.whole?.replaced) {
        this.#unreadFrames.note(slot.text, slot.number);
        this.#ready.push(slot.bytes);
      }
      this.#held -= slot.bytes.length + SLOT_COST;
      this.#queue.shift();
    }
  }

  #readInner(lines: Bytes): Piece[] {
    const finder = new StackFinder(this.#secrets);
    finder.lines(lines);
    finder.flush();
    const pieces = finder.take();
    // With no error in it, the line passes, and is noted then.
    if (pieces.some((piece) => typeof piece !== 'string'))
      for (const piece of pieces) if (typeof piece === 'string') this.#unreadFrames.note(piece, this.#number);
    return pieces;
  }

  /** Adds the line to the open stack from its source, or ends that stack. */
  #extend(slot: Slot): boolean {
    const stack = this.#stacks.find(({ pattern }) => pattern.test(slot.text));
    if (!stack) return false;
    const line = lineFor(stack, slot.text);
    const goesOn =
      line !== undefined && continues(stack, line, slot.whole !== undefined || slot.bytes.endsWith('\n'));
    if (goesOn) add(stack, slot, line);
    if (!goesOn || stack.after !== '' || stack.lines.at(-1) === '}') this.#close(stack);
    return goesOn;
  }

  #open(frame: Slot, start: FrameStart | undefined): boolean {
    const stack = start && openStack(frame, start, this.#queue.slice(-MOST_LINES_BETWEEN));
    if (!stack) return false;
    // The longest prefix is tried first, since no prefix at all matches every line.
    this.#stacks = [...this.#stacks, stack].sort((a, b) => b.start.prefix.length - a.start.prefix.length);
    if (stack.after !== '') this.#close(stack);
    return true;
  }

  #close(stack: OpenStack): void {
    const { slots, lines, before, after, headless } = stack;
    this.#stacks = this.#stacks.filter((other) => other !== stack);
    const drawn = stack.start.form === 'styled';
    const read = drawn ? styledError : printedError;
    const error =
      headless && lines.length < 2 ? undefined : read(lines.with(-1, lines.at(-1)!.replace(/,$/, '')));
    const first = slots[0]!;
    for (const slot of slots) [slot.stack, slot.found] = [undefined, drawn ? [slot.bytes] : error && []];
    if (!error) return;
    first.found!.unshift({
      prefix: stack.pattern.exec(first.text)![0],
      before: first.carrier ? `${before} ${fieldsOfCarrier(first.carrier)}`.trim() : before,
      after,
      errors: [error],
      headless,
      drawn,
      ending: first.ending,
      line: first.number,
      size: lines.reduce((sum, line) => sum + line.length, 0),
    });
  }
}
