/**
 * Every stack has a frame, or else the braces of an error with none. So a chunk is searched for those as a
 * whole, and the lines before one are put off, and looked at only if a stack may have started among them.
 */
import { LIMITS } from '../../resources/limits';
import { mayCarryStack } from './carried-lines';
import { countLines, nextLine, type Bytes } from './lines';

/** Each matches wherever the exact tests would, also in colour and as JSON, Docker and syslog spell it. */
const FRAME_SIGN =
  /at[ \x1b\\](?<=(?:^|\s\s|[\t\n\r"\x07\\]|\\[nrt]|\\u0009|#01[125]|[\d[]m|[^\0-\x7f]) ?at.)|@(?:[a-z-]{1,20}:\\?\/|\/|debugger|\[native|\x1b)|GE":\[\d| \{(?!")(?<=[\]m] \{)|\.[cm]?[jt]sx?:\d+:\d|node:[\w/]{1,80}:\d+:\d|frames? in |stack\\?":|wrapper\\?":/g;
const HEADER_SIGN =
  /Error|Exception|Warning|Runtime\.|\x1b|\\u001b|: (?<=(?:[A-Z][a-z][\w$]{0,80}|error)(?: \[[\w$]{1,80}\])?: )|:\d{1,9}[ \t]*[\r\n\\"]/g;

/** Where the next line that may have a frame starts, or else where the lines end. */
export function nextLineWithFrame(lines: Bytes, from: number): number {
  return nextLineWith(FRAME_SIGN, lines, from);
}

export function mayHaveFrame(text: Bytes): boolean {
  return text.search(FRAME_SIGN) >= 0;
}

/** As `nextLineWithFrame`, for a line that a stack may start at. */
export function nextLineWithHeader(lines: Bytes, from: number): number {
  let at = from;
  // A logger's record starts no stack.
  while (lines.startsWith('{"', at) && !lines.startsWith('{"log":"', at)) {
    const next = nextLine(lines, at);
    if (mayCarryStack(lines.slice(at, next))) return at;
    at = next;
  }
  return nextLineWith(HEADER_SIGN, lines, at);
}

function nextLineWith(sign: RegExp, lines: Bytes, from: number): number {
  sign.lastIndex = from;
  const found = sign.exec(lines);
  return found ? lines.lastIndexOf('\n', found.index) + 1 : lines.length;
}

interface Run {
  bytes: Bytes;
  count: number;
}

/** The latest lines with no frame in them, in runs as they came. */
export class Backlog {
  readonly #runs: Run[] = [];
  #count = 0;
  #size = 0;

  get empty(): boolean {
    return this.#runs.length === 0;
  }

  /** Gives back the runs that now lie more than `kept` lines behind. */
  add(bytes: Bytes, kept: number): Run[] {
    const count = countLines(bytes);
    this.#runs.push({ bytes, count });
    this.#count += count;
    this.#size += bytes.length;
    let old = 0;
    for (const run of this.#runs) {
      if (this.#count - run.count <= kept && this.#size - run.bytes.length <= LIMITS.logBacklog) break;
      this.#count -= run.count;
      this.#size -= run.bytes.length;
      old++;
    }
    return this.#runs.splice(0, old);
  }

  takeAll(): Bytes[] {
    this.#count = this.#size = 0;
    return this.#runs.splice(0).map(({ bytes }) => bytes);
  }
}
