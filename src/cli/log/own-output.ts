/** Reads back the errors that this package drew, as text or as JSON. A summary counts them, and the filter leaves them. */
import { LIMITS } from '../../resources/limits';
import { errorWith } from '../../trace/serialised-error';
import { splitRecord } from './json-text';
import { BADGE, frameIn, headerAmong, headerIndex, type FrameStart } from './line-patterns';

type Fields = Record<string, unknown>;

/** `- cart.js:4 load  src/cart.js:4:9`, or the plain theme's `In cart.js:4 load at src/cart.js:4:9`. */
const FRAME =
  /(?<=^|\s)(?:[-›·]|In) [^\s:]{1,200}:(\d{1,9})(?: (\S.{0,200}?))??(?: {2,}| at )(\S.{0,500}:\1:\d{1,9})$/;
const FOLD =
  /(?<=^|\s)(?:[-›·]|Then) \d{1,9} frames? (?:in [@a-z]\S*(?:(?:,| and) .*)?|shared with the error above)$/;
/** A frame whose address is on the next line, as in the classic theme or a narrow terminal. */
const FRAME_START = /(?<=^|\s)[-›·] [^\s:]{1,200}:\d{1,9}(?: \S.{0,200})?$/;
const HEADING = /^(?:Caused by|Error \d{1,9} of \d{1,9}):?$/i;
const LONGEST = 1000;
const JSON_START = '{"kind":"';

/** Without the borders of a box or of a member. */
function unboxed(line: string): string {
  const inner = line.endsWith('│') ? line.slice(0, -1) : line;
  return inner.replace(BADGE, '  $1: ').replaceAll('│', ' ').trimEnd();
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Where the bullet of a drawn frame is, or -1. */
function bulletIn(line: string): number {
  return line.length > LONGEST ? -1 : (FRAME.exec(line) ?? FOLD.exec(line) ?? { index: -1 }).index;
}

/** The frame that starts on `above` and has its address on `line`, as one line. */
function joined(above: string, line: string): string | undefined {
  const at = above.length > LONGEST ? -1 : above.search(FRAME_START);
  const whole = `${above}  ${line.slice(at).trim()}`;
  return at >= 0 && line[at] === ' ' && !FRAME.test(above) && bulletIn(whole) === at ? whole : undefined;
}

export function styledFrameIn(written: string, above = ''): FrameStart | undefined {
  if (written.startsWith('{"') || !/:\d+:\d+(?:$| +│)| frames? /.test(written)) return undefined;
  const line = unboxed(written);
  const at = bulletIn(joined(unboxed(above), line) ?? line);
  return at < 0 ? undefined : { prefix: line.slice(0, at).trimEnd(), indent: 0, form: 'styled' };
}

/** The line that a drawn error starts at, among those before its first frame; -1 for none. */
export function styledHeaderAmong(written: string[]): number {
  const lines = written.map((line) => unboxed(line));
  // A field's value can quote an error.
  const headerAbove = (end: number): number =>
    lines
      .slice(0, end)
      .findLastIndex((line) => headerIndex(line) >= 0 && !/^\s+[a-z]\w*: ['"`[{]/.test(line));
  let header = headerAbove(lines.length);
  if (header < 0) return lines.findLastIndex((line) => headerAmong([line.trim()], true) === 0);
  // A cause or a member belongs to the error above, which may have no frames.
  while (header > 0 && HEADING.test(lines[header - 1]!.trim())) {
    const parent = headerAbove(header - 1);
    if (parent < 0) return header - 1;
    header = parent;
  }
  return header;
}

/** Whether the line is more of the drawn error that has these lines so far. */
export function continuesStyled(lines: string[], written: string): boolean {
  const line = unboxed(written);
  const text = line.trim();
  if (text === '' || /^\s*│/.test(written) || HEADING.test(text) || bulletIn(line) >= 0) return true;
  if (HEADING.test(lines.at(-1)!.trim()) || (line.length < LONGEST && FRAME_START.test(line))) return true;
  if (headerIndex(text) === 0 || frameIn(line)?.prefix === '' || text.startsWith('{"')) return false;
  // An excerpt, an address or a field stands deeper than the header.
  return indentOf(line) > indentOf(lines[0]!);
}

/** Undefined for a cause or a member that stands apart from its error, which has been counted. */
export function styledError(written: string[]): Fields | undefined {
  const lines = written.map((line) => unboxed(line));
  const starts = lines.flatMap((line, at) => (HEADING.test(line.trim()) ? [at] : []));
  if (starts[0] === 0) return undefined;
  const root = errorIn(lines.slice(0, starts[0]));
  const members: Fields[] = [];
  let last = root;
  for (const [index, start] of starts.entries()) {
    const error = errorIn(lines.slice(start + 1, starts[index + 1]));
    if (/caused by/i.test(lines[start]!)) last.cause = error;
    else members.push(error);
    last = error;
  }
  return members.length > 0 ? Object.assign(root, { errors: members }) : root;
}

function errorIn([first = '', ...rest]: string[]): Fields {
  const isMessage = (line: string): boolean =>
    line !== '' && indentOf(line) === indentOf(first) && bulletIn(line) < 0;
  const end = rest.findIndex((line) => !isMessage(line));
  const message = rest.slice(0, end < 0 ? undefined : end).map((line) => line.trim());
  // Under a heading that we do not know, the frames are another error's.
  const top = rest.findIndex((line) => bulletIn(line) >= 0);
  const next = rest.findIndex((line, at) => top >= 0 && at > top && headerIndex(line.trim()) === 0);
  const frames = rest.slice(0, next < 0 ? undefined : next).flatMap((line, at) => {
    const [, , name, address] =
      (line.length > LONGEST ? null : FRAME.exec(joined(rest[at - 1] ?? '', line) ?? line)) ?? [];
    if (address === undefined || name?.includes('(thrown here)')) return [];
    return name === undefined ? `    at ${address}` : `    at ${name} (${address})`;
  });
  const header = first.slice(Math.max(0, headerIndex(first))).trim();
  return errorWith({ stack: [header, ...message, ...frames].join('\n') });
}

export function mayBeOwnRecord(line: string): boolean {
  return line.includes(JSON_START);
}

/** The error in a line of `STYLED_ERROR_FORMAT=json`, and what stands before it. */
export function ownRecord(line: string): [prefix: string, error: Fields] | undefined {
  const [prefix, record] = (mayBeOwnRecord(line) ? splitRecord(line) : undefined) ?? [];
  const error = record === undefined ? undefined : fromModel(JSON.parse(record), 0);
  return error && [prefix!, error];
}

/** A log is not trusted, so the model is read again from its text. */
function fromModel(model: unknown, depth: number): Fields | undefined {
  const { kind, message, wrapper, trace, stack, properties, errors, cause } = (model ?? {}) as Fields;
  if (typeof kind !== 'string' || typeof message !== 'string' || typeof wrapper !== 'string')
    return undefined;
  if (!Array.isArray(trace) || !Array.isArray(errors) || depth > LIMITS.printedErrorDepth) return undefined;
  const members = errors.flatMap((member) => fromModel(member, depth + 1) ?? []);
  const inner = fromModel(cause, depth + 1);
  return errorWith({
    ...(typeof properties === 'object' && properties),
    name: kind,
    message,
    stack: typeof stack === 'string' ? stack : `${kind}: ${message}`,
    ...(inner && { cause: inner }),
    ...(members.length > 0 && { errors: members }),
  });
}
