/**
 * Takes the records out of a JSON array one by one, so that an array of any size streams. It may stand under a key,
 * and be on one line or on many. A record that is spread over lines with no array around it is taken too.
 */
import { LIMITS } from '../../resources/limits';
import { endOfString, membersOf, splitRecord } from './json-text';
import type { Bytes, LineSink } from './lines';

/** An array is looked for within this many bytes of the log's start, or of the end of another. */
const SEARCHED = 4096;
const LINE_OF_JSON = /(?<=^|\n)(?:\xef\xbb\xbf)?[[{]/g;
/** What stands before the first record, up to its line. */
const BARE_OPENING = /^(?:\xef\xbb\xbf)?\[(?:\s*\n)?(?=\s*\{\s*")/;
const KEYED_OPENING = /^(?:\xef\xbb\xbf)?\{\s*"(?:[^[\n]|\n[ \t]|\[\])*?": ?\[(?:\s*\n)?(?=\s*\{\s*")/;
const SPREAD_RECORD = /^(?:\xef\xbb\xbf)?(?=\{\r?\n[ \t]+")/;
/** An object with such a key is a record itself, and its lists are fields. */
const RECORD_KEY = /"(?:level|severity|msg|message|log|stack|time|timestamp|err|\w*errors?)": ?/i;
/** A first line that is not over, or indented lines under a lone bracket. */
const UNFINISHED = /^(?:[^\n]*|(?:\xef\xbb\xbf)?[[{]\r?(?:\n[ \t][^\n]*)*\n?)$/;
/** A string, a bracket, or a character that JSON has only in strings. */
const MARK = /[^\s\d:,.+\-Eaeflnrstu]/g;
const SPACE = /\s*/y;
const AFTER_RECORD = /[ \t]*,?[ \t]*\r?\n?/y;

export class JsonArrays {
  readonly #sink: LineSink;
  readonly #onText: (bytes: Bytes) => void;
  /** How many more bytes are searched. */
  #left = SEARCHED;
  #inArray = false;
  #midLine = false;
  #held: Bytes = '';
  /** How long what is held must be before it is read again, which keeps the time for a long record linear. */
  #needed = 0;

  /** Records go to the sink, and all else to `onText`. */
  constructor(sink: LineSink, onText: (bytes: Bytes) => void) {
    this.#sink = sink;
    this.#onText = onText;
  }

  /** Whether it holds what may be ordinary lines. Half a record of an array is worth any wait. */
  get waiting(): boolean {
    return !this.#inArray && this.#held !== '';
  }

  write(chunk: Bytes): void {
    if (this.#left <= 0) return this.#onText(chunk);
    this.#held += chunk;
    if (this.#held.length >= this.#needed) this.#read(false);
  }

  end(): void {
    this.#read(true);
  }

  #read(last: boolean): void {
    let again = true;
    while (again) again = this.#inArray ? this.#takeRecords(last) : this.#findOpening(last);
    const { length } = this.#held;
    this.#needed = length > LIMITS.logRecordReread ? Math.min(length * 2, LIMITS.logLine) : 0;
  }

  #findOpening(last: boolean): boolean {
    for (const { index } of this.#held.slice(0, Math.max(0, this.#left)).matchAll(LINE_OF_JSON)) {
      if (index === 0 && this.#midLine) continue;
      const text = this.#held.slice(index, index + SEARCHED);
      const opening = listOpening(text);
      const line = opening && isKeyedOnOneLine(opening) ? shortLineAt(this.#held, index) : undefined;
      const undecided =
        opening === undefined
          ? text.length < SEARCHED && UNFINISHED.test(text)
          : line?.endsWith('\n') === false;
      if (undecided && !last) {
        this.#passText(index);
        return false;
      }
      const before = opening ?? SPREAD_RECORD.exec(text)?.[0];
      if (before === undefined || (line !== undefined && !isListOfLines(line))) continue;
      this.#passText(index);
      if (before !== '') this.#sink.wrapped(before, '');
      this.#held = this.#held.slice(before.length);
      [this.#inArray, this.#left] = [true, SEARCHED];
      return true;
    }
    this.#passText(this.#held.length);
    return false;
  }

  /** Gives whether the records are over. */
  #takeRecords(last: boolean): boolean {
    const bytes = this.#held;
    let at = 0;
    for (;;) {
      const start = after(SPACE, bytes, at);
      const end = endOfRecord(bytes, start);
      const next = typeof end === 'number' ? after(AFTER_RECORD, bytes, end) : bytes.length;
      const open = end === 'open' || (end !== 'none' && next === bytes.length && !bytes.endsWith('\n'));
      const waits = open && !last && bytes.length - at < LIMITS.logLine;
      if (waits || typeof end !== 'number') {
        this.#held = bytes.slice(at);
        // What failed as a record must not be taken for the start of one again.
        if (!waits) [this.#inArray, this.#midLine] = [false, true];
        return !waits;
      }
      this.#sink.wrapped(bytes.slice(at, next), bytes.slice(start, end).replace(/\r?\n\s*/g, ''));
      // With no comma after it, it was the last.
      if (!bytes.slice(end, next).includes(',')) {
        [this.#held, this.#inArray, this.#midLine] = [bytes.slice(next), false, bytes[next - 1] !== '\n'];
        return true;
      }
      at = next;
    }
  }

  #passText(length: number): void {
    if (length === 0) return;
    const text = this.#held.slice(0, length);
    this.#held = this.#held.slice(length);
    this.#left -= length;
    this.#midLine = !text.endsWith('\n');
    this.#onText(text);
  }
}

function listOpening(text: Bytes): Bytes | undefined {
  const opening = (BARE_OPENING.exec(text) ?? KEYED_OPENING.exec(text))?.[0];
  return opening === undefined || RECORD_KEY.test(opening) ? undefined : opening;
}

function isKeyedOnOneLine(opening: Bytes): boolean {
  return opening.includes('{') && !opening.includes('\n');
}

/** As much of the line as has come, unless it is too long to wait for. */
function shortLineAt(bytes: Bytes, index: number): Bytes | undefined {
  const line = bytes.slice(index, bytes.indexOf('\n', index) + 1 || undefined);
  return line.length > LIMITS.logRecordReread ? undefined : line;
}

/** Any other short line is better read as one record, whose fields are masked together. */
function isListOfLines(line: Bytes): boolean {
  if (!/(?: {2}|\\t)at |@/.test(line)) return false;
  const [, record] = splitRecord(line) ?? [];
  if (record === undefined) return true;
  return !line.includes('"stack"') && membersOf(record).every(({ key }) => !RECORD_KEY.test(`"${key}":`));
}

function after(pattern: RegExp, bytes: Bytes, from: number): number {
  pattern.lastIndex = from;
  pattern.test(bytes);
  return pattern.lastIndex;
}

/** `open`: more of it is to come. `none`: this is no JSON object. */
function endOfRecord(bytes: Bytes, start: number): number | 'open' | 'none' {
  if (start < bytes.length && bytes[start] !== '{') return 'none';
  let depth = 0;
  for (MARK.lastIndex = start; MARK.test(bytes);) {
    const at = MARK.lastIndex - 1;
    const sign = bytes[at];
    if (sign === '"') {
      const end = endOfString(bytes, at);
      if (bytes.slice(at, end).includes('\n')) return 'none';
      MARK.lastIndex = end + 1;
    } else if (sign === '{' || sign === '[') depth++;
    else if (sign !== '}' && sign !== ']') return 'none';
    else if (--depth === 0) return at + 1;
  }
  return 'open';
}
