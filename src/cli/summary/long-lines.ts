/**
 * Reading an error takes several times its size, and a summary shows only the start of a huge one. So a very
 * long line loses most of its text first. Its frames stay, and JSON stays JSON.
 */
import { LIMITS } from '../../resources/limits';
import { detached } from '../../resources/bounded-cache';
import { mayHaveFrame } from '../log/backlog';
import { endOfString, isEscaped } from '../log/json-text';
import type { Bytes, LineSink } from '../log/lines';

/** In bytes. More is kept than a whole example may have, so an error that was cut is never shown as whole. */
const LONG = 512 * 1024;
const KEPT = 80 * 1024;
/** A frame's sign can lie across a cut. */
const LONGEST_SIGN = 32;
/** A record starts within this many bytes of its line. */
const SEARCHED = 2500;

/** `unread`: a line was too long to read at all. `cut`: what a record lost may have held an error. */
export type Loss = 'unread' | 'cut';

/** A long line never fits in one chunk, so the splitter hands it over alone. */
export function cuttingLongLines(sink: LineSink, onLoss: (loss: Loss) => void): LineSink {
  const cut = (bytes: Bytes): Bytes => {
    const end = bytes.indexOf('\n');
    return bytes.length <= LONG || (end >= 0 && end < bytes.length - 1)
      ? bytes
      : detached(`${cutLine(bytes.trimEnd(), () => onLoss('cut'))}${end < 0 ? '' : '\n'}`);
  };
  return {
    lines: (bytes) => sink.lines(cut(bytes)),
    line: (bytes) => sink.line(cut(bytes)),
    wrapped: (bytes, text, whole) => sink.wrapped(bytes, cut(text), whole),
    unread: (bytes) => {
      onLoss('unread');
      sink.unread(bytes);
    },
  };
}

function cutLine(line: Bytes, onLoss: () => void): Bytes {
  const start = line.endsWith('}') ? line.slice(0, SEARCHED).search(/\{ ?"/) : -1;
  // Lines that are packed into one can be any number of records and errors, so they stay whole if need be.
  if (start >= 0 && !line.includes('\r') && !line.includes('}#012'))
    return line.slice(0, start) + cutRecord(line.slice(start), onLoss);
  let lost = false;
  const text = cutText(line, () => (lost = true));
  return lost || start >= 0 ? line : text;
}

function cutRecord(record: Bytes, onLoss: () => void): Bytes {
  const mark = /["{}[\],]/g;
  /** How many members each open object or array has had. */
  const members: number[] = [];
  /** The depth of the one whose further members are being dropped. */
  let dropping = 0;
  let [kept, from] = ['', 0];
  for (let found = mark.exec(record); found; found = mark.exec(record)) {
    const { 0: sign, index } = found;
    if (sign === '"') {
      const end = endOfString(record, index);
      mark.lastIndex = end + 1;
      if (dropping > 0 && mayHaveFrame(record.slice(index, end))) onLoss();
      if (dropping === 0 && end - index > KEPT)
        [kept, from] = [kept + record.slice(from, index) + cutText(record.slice(index, end), onLoss), end];
    } else if (sign === '{' || sign === '[') members.push(1);
    else if (sign !== ',') {
      if (dropping > 0 && dropping === members.length) [dropping, from] = [0, index];
      members.pop();
    } else if (
      dropping === 0 &&
      members.length > 1 &&
      ++members[members.length - 1]! > LIMITS.longLineMembers
    )
      [kept, dropping] = [kept + record.slice(from, index), members.length];
  }
  return dropping > 0 ? kept : kept + record.slice(from);
}

/** Keeps the start, and as much again from each frame that lies beyond what is kept. */
function cutText(text: Bytes, onLoss: () => void): Bytes {
  const frame = /(?:\\[nr]|\r|#012)(?: {1,8}|\t|\\t|#011)at \S/g;
  let kept = '';
  for (let from: number | undefined = 0; from !== undefined;) {
    let end: number = Math.min(text.length, from + KEPT);
    // Neither inside an escape nor inside a character.
    const escape = end < text.length ? text.slice(end - 5, end).indexOf('\\u') : -1;
    if (escape >= 0) end -= 5 - escape;
    while (end > from && (isEscaped(text, end) || (text.charCodeAt(end) & 0xc0) === 0x80)) end--;
    kept += text.slice(from, end);
    frame.lastIndex = Math.max(end, from + 1);
    let next = frame.exec(text);
    while (next && isEscaped(text, next.index)) next = frame.exec(text);
    from = kept.length < LONG ? next?.index : undefined;
    const dropped = text.slice(end, from);
    // The frames that follow may have their header there, after another stack or among packed lines.
    const header = from !== undefined && dropped !== '' && (mayHaveFrame(kept) || /\r|#012/.test(dropped));
    if (header || (end < text.length && mayHaveFrame(text.slice(end - LONGEST_SIGN, from)))) onLoss();
  }
  return kept;
}
