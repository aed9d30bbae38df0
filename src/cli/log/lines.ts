import { LIMITS } from '../../resources/limits';
import { decodeBytes, detectEncoding } from '../../text/encoding';
import { JsonArrays } from './json-arrays';
import { PartJoiner } from './parts';

/** Enough to tell UTF-16 without a BOM. */
const SNIFFED = 4;

/** Text as one character for each byte of its UTF-8, which lets any byte through unchanged. */
export type Bytes = string;

export function toBytes(text: string): Bytes {
  return Buffer.from(text).toString('latin1');
}

export function fromBytes(bytes: Bytes): string {
  return /[\x80-\xff]/.test(bytes) ? decodeBytes(Buffer.from(bytes, 'latin1')) : bytes;
}

/** Where the line after the one at `index` starts, among whole lines. */
export function nextLine(lines: Bytes, index: number): number {
  return lines.indexOf('\n', index) + 1;
}

export function countLines(lines: Bytes): number {
  let count = 0;
  for (let at = nextLine(lines, 0); at > 0; at = nextLine(lines, at)) count++;
  return count;
}

/** What the parts of one line share. */
export interface Whole {
  /** Whether an error is drawn in their place. */
  replaced?: boolean;
}

export interface LineSink {
  /** One or more lines, each with its ending. */
  lines(bytes: Bytes): void;
  /** A line with its ending, if it has one. */
  line(bytes: Bytes): void;
  /** Part of a line that is not to be read. */
  unread(bytes: Bytes): void;
  /** Bytes that are read as the line `text`: a record of an array, or a part. Only the first part has the text. */
  wrapped(bytes: Bytes, text: Bytes, whole?: Whole): void;
}

/** Changes a log's text before it is cut into lines, and may hold some of it back until the end. */
export interface Rewriter {
  write(bytes: Bytes): Bytes;
  end(): Bytes;
}

/** Cuts a stream into lines, wherever its chunks happen to end. UTF-16 becomes UTF-8. */
export class LineSplitter {
  readonly #sink: PartJoiner;
  readonly #arrays: JsonArrays;
  readonly #rewriter: Rewriter | undefined;
  /** The first bytes, until there are enough to tell the encoding. */
  #head: Buffer | undefined = Buffer.alloc(0);
  #utf16: InstanceType<typeof TextDecoder> | undefined;
  #partial: Bytes = '';
  /** Whether the start of the current line has gone out already. */
  #passing = false;

  constructor(sink: LineSink, rewriter?: Rewriter) {
    this.#sink = new PartJoiner(sink);
    this.#arrays = new JsonArrays(this.#sink, (bytes) => this.#split(bytes));
    this.#rewriter = rewriter;
  }

  /** Whether it holds the start of a line. */
  get waiting(): boolean {
    return this.#partial !== '' || Boolean(this.#head?.length) || this.#arrays.waiting || this.#sink.waiting;
  }

  write(chunk: Buffer): void {
    if (!this.#head) return this.#decode(chunk);
    this.#head = Buffer.concat([this.#head, chunk]);
    if (this.#head.length >= SNIFFED) this.#start();
  }

  /** Gives up waiting for the end of the line. What comes of it later is passed on unread. */
  flush(): void {
    // A lone first byte can be half of a BOM.
    if (this.#head && (this.#head.length > 1 || (this.#head[0] ?? 0xff) < 0x80)) this.#start();
    if (this.#arrays.waiting) this.#arrays.end();
    if (this.#partial !== '') {
      this.#sink.line(this.#partial);
      [this.#partial, this.#passing] = ['', true];
    }
    this.#sink.flush();
  }

  end(): void {
    this.#start();
    if (this.#rewriter) this.#arrays.write(this.#rewriter.end());
    this.#arrays.end();
    this.#partial += toBytes(this.#utf16?.decode() ?? '');
    this.flush();
  }

  #start(): void {
    const head = this.#head;
    if (!head) return;
    this.#head = undefined;
    const encoding = detectEncoding(head);
    if (encoding !== 'utf-8') this.#utf16 = new TextDecoder(encoding);
    this.#decode(head);
  }

  #decode(chunk: Buffer): void {
    const bytes = this.#utf16
      ? toBytes(this.#utf16.decode(chunk, { stream: true }))
      : chunk.toString('latin1');
    this.#arrays.write(this.#rewriter?.write(bytes) ?? bytes);
  }

  #split(bytes: Bytes): void {
    for (let start = 0; start < bytes.length;) {
      const whole = this.#partial === '' && !this.#passing ? bytes.lastIndexOf('\n') + 1 : 0;
      if (whole > start && whole - start <= LIMITS.logLine) {
        this.#sink.lines(bytes.slice(start, whole));
        start = whole;
        continue;
      }
      const newline = bytes.indexOf('\n', start);
      const end = newline < 0 ? bytes.length : newline + 1;
      const piece = this.#partial + bytes.slice(start, end);
      this.#passing ||= piece.length > LIMITS.logLine;
      this.#partial = this.#passing || newline >= 0 ? '' : piece;
      if (this.#passing) this.#sink.unread(piece);
      else if (newline >= 0) this.#sink.lines(piece);
      this.#passing &&= newline < 0;
      start = end;
    }
  }
}
