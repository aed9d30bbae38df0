/** A container's runtime cuts a long line into parts. They are joined for reading, and keep their places in the log. */
import { LIMITS } from '../../resources/limits';
import type { Bytes, LineSink, Whole } from './lines';

const CRI = /^(.{0,200}?\d(?:Z|[+-]\d\d:\d\d) (stdout|stderr) )([PF])(?: |(?=\r?\n|$))/;
const DOCKER_START = /^(?:\xef\xbb\xbf)?\{"log":"/;
const DOCKER_STREAM = /^","stream":"(\w+)"/;
const ENDS_LINE = /(?<!\\)(?:\\\\)*\\n$/;
/** A part's sign lies within this many bytes of its line's start. */
const SEARCHED = 256;
/** The next part is not waited for beyond this many lines of the other stream. */
const MOST_LINES_BETWEEN = 1000;

interface Part {
  stream: string;
  /** The text, and what would stand around it in a line that came whole. */
  head: Bytes;
  text: Bytes;
  tail: Bytes;
  last: boolean;
}

interface Joint extends Whole {
  parts: Part[];
  size: number;
}

export class PartJoiner implements LineSink {
  readonly #sink: LineSink;
  readonly #open = new Map<string, Joint>();
  #held: { bytes: Bytes; joint?: Joint }[] = [];
  #size = 0;
  #between = 0;

  constructor(sink: LineSink) {
    this.#sink = sink;
  }

  get waiting(): boolean {
    return this.#held.length > 0;
  }

  lines(bytes: Bytes): void {
    const lastLine = bytes.lastIndexOf('\n', bytes.length - 2) + 1;
    if (!this.waiting && !isFromRuntime(bytes, 0) && !isFromRuntime(bytes, lastLine))
      return this.#sink.lines(bytes);
    let passed = 0;
    for (let at = 0, end; at < bytes.length; at = end) {
      end = bytes.indexOf('\n', at) + 1;
      const line = bytes.slice(at, end);
      if (!this.waiting && (isWhole(line) || partIn(line)?.last !== false)) continue;
      if (at > passed) this.#sink.lines(bytes.slice(passed, at));
      this.#hold(line);
      passed = end;
    }
    if (passed < bytes.length) this.#sink.lines(bytes.slice(passed));
  }

  line(bytes: Bytes): void {
    if (!this.waiting) return this.#sink.line(bytes);
    this.#hold(bytes);
    this.flush();
  }

  unread(bytes: Bytes): void {
    this.flush();
    this.#sink.unread(bytes);
  }

  wrapped(bytes: Bytes, text: Bytes, whole?: Whole): void {
    this.flush();
    this.#sink.wrapped(bytes, text, whole);
  }

  /** Passes on all that is held, with the parts that have come so far as one line. */
  flush(): void {
    for (const { bytes, joint } of this.#held) {
      if (joint && joint.size > LIMITS.logLine) this.#sink.unread(bytes);
      else if (joint) this.#sink.wrapped(bytes, joined(joint.parts.splice(0)), joint);
      else if (bytes.endsWith('\n')) this.#sink.lines(bytes);
      else this.#sink.line(bytes);
    }
    this.#open.clear();
    [this.#held, this.#size, this.#between] = [[], 0, 0];
  }

  #hold(bytes: Bytes): void {
    const part = partIn(bytes);
    let joint = part && this.#open.get(part.stream);
    if (part && !part.last && !joint) this.#open.set(part.stream, (joint = { parts: [], size: 0 }));
    if (part && joint) {
      joint.parts.push(part);
      joint.size += part.text.length;
      if (part.last) this.#open.delete(part.stream);
    } else this.#between++;
    this.#held.push({ bytes, joint });
    this.#size += bytes.length;
    if (this.#open.size === 0 || this.#size > LIMITS.logHeld || this.#between > MOST_LINES_BETWEEN)
      this.flush();
  }
}

function isFromRuntime(lines: Bytes, at: number): boolean {
  const start = lines.slice(at, at + SEARCHED);
  return DOCKER_START.test(start) || CRI.test(start);
}

/** A quick test, which spares nearly every line from being taken apart. */
function isWhole(line: Bytes): boolean {
  return line.startsWith('{') ? /[^\\]\\n","stream":"/.test(line) : !/std(?:out|err) P/.test(line);
}

function partIn(line: Bytes): Part | undefined {
  const docker = DOCKER_START.exec(line)?.[0];
  if (docker !== undefined) {
    const end = line.lastIndexOf('","stream":"');
    const [text, tail] = [line.slice(docker.length, end), line.slice(end)];
    const stream = DOCKER_STREAM.exec(tail)?.[1];
    if (stream === undefined) return undefined;
    return { stream, head: docker, text, tail, last: ENDS_LINE.test(text) };
  }
  const [sign, before, stream = '', tag] = CRI.exec(line) ?? [];
  if (sign === undefined) return undefined;
  const text = line.slice(sign.length).replace(/\r?\n$/, '');
  return { stream, head: `${before}F `, text, tail: '', last: tag === 'F' };
}

function joined(parts: Part[]): Bytes {
  const [first] = parts;
  return first ? first.head + parts.map(({ text }) => text).join('') + first.tail : '';
}
