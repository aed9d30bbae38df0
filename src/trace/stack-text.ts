import { withoutColors } from '../text/escapes';
import { isFrameLine, normalisePath, parseCallSite, type CallSite } from './call-site';
import { withoutOwnFrames } from './own-frames';
import type { Range } from '../text/range';

/** The name and message that the stack itself starts with. */
export interface Header {
  /** All that stands before the colon. */
  written: string;
  name: string;
  code: string | undefined;
  message: string;
}

export interface StackParts {
  header?: Header;
  /** Text that is neither header nor frame. */
  preamble: string;
  /** The first frame and every line after it, less this package's own frames. */
  lines: string[];
}

/** `TypeError` or `TypeError [ERR_CODE]`. */
const NAME = /^[a-zA-Z$_\xc0-\uffff][\w$.\xc0-\uffff]{0,200}(?: \[[^\]\n]{1,200}\])?$/;
const ERROR_NAME = /^(?:[\w$.]{0,200}(?:Error|Exception))(?: \[|$)/;

/** Safari writes a frame of evaluated code as its function's name alone. */
const BARE_FRAME = /^(?:[\w$]{1,200}|(?:eval|global|module) code)$/;

/** A header can follow the few lines in which Node quotes the source of a syntax error. */
const HEADER_WITHIN_LINES = 12;

/**
 * Takes a stack apart. The message is found by its text, not by its look, since it can itself hold lines
 * that read like frames.
 */
export function splitStack(stack: string, name: string, message: string): StackParts {
  const found = message === '' ? undefined : findMessage(stack, name, message);
  const rest = withoutColors(found ? stack.slice(found.end) : stack).split('\n');
  const first = firstFrame(rest, name);
  const above = first < 0 ? rest : rest.slice(0, first);
  const lines = first < 0 ? [] : withoutOwnFrames(rest.slice(first).filter((line) => line.trim() !== ''));
  if (found) {
    const header = found.name === '' ? undefined : headerOf(found.name, message);
    return { header, preamble: trimBlankLines(`${stack.slice(0, found.start)}${above.join('\n')}`), lines };
  }

  // The message is not the one that the stack was made with, or there is none to look for.
  const top = above.slice(0, HEADER_WITHIN_LINES);
  let at = top.findIndex((line) => nameIn(line) === name || namesAnError(line));
  if (at < 0 && lines.length > 0 && NAME.test(nameIn(top[0] ?? ''))) at = 0;
  if (at < 0) return { preamble: trimBlankLines(above.join('\n')), lines };
  const written = nameIn(above[at]!);
  const text = above
    .slice(at)
    .join('\n')
    .slice(written.length)
    .replace(/^:?\r?\s?/, '');
  const header = headerOf(written, text.trimEnd());
  return { header, preamble: trimBlankLines(above.slice(0, at).join('\n')), lines };
}

/** Where the message ends, or else where the frames start: what stands before that may be part of the message. */
export function endOfHeader(stack: string, name: string, message: string): number {
  const found = message === '' ? undefined : findMessage(stack, name, message);
  if (found) return found.end;
  let offset = 0;
  for (const line of stack.split('\n')) {
    if (isFrameLine(withoutColors(line))) break;
    offset += line.length + 1;
  }
  return offset;
}

/** Whether the line starts with a name such as `TypeError`. */
export function namesAnError(line: string): boolean {
  return ERROR_NAME.test(nameIn(line));
}

/** Whether the text is a stack and nothing else: a header, its message, and then only frames. */
export function isStack(text: string): boolean {
  if (!text.includes('at ') && !text.includes('@')) return false;
  const { header, preamble, lines } = splitStack(text, 'Error', '');
  const last = lines.at(-1);
  if (
    last === undefined ||
    (parseCallSite(last).place === undefined && parseCallSite(last).path === undefined)
  )
    return false;
  const browser = !header && preamble === '' && !/^\s*at /.test(lines[0]!);
  // "failed: TypeError: …" is a stack with words before it.
  const named =
    header !== undefined &&
    (/error|exception/i.test(header.name) || (/^[A-Z]/.test(header.name) && !namesAnError(header.message)));
  return browser || (named && (preamble === '' || siteAbove(preamble) !== undefined));
}

/** The place in the `file:line`, source line and caret that Node puts above a syntax error. */
export function siteAbove(preamble: string): CallSite | undefined {
  const [first = '', ...quoted] = preamble.split('\n', HEADER_WITHIN_LINES);
  const position = /:(\d{1,9})\r?$/.exec(first);
  if (!position || first.length > 4096) return undefined;
  const caret = quoted.slice(1).find((line) => /^[ \t]*\^+\s*$/.test(line));
  return {
    original: first,
    async: false,
    path: normalisePath(first.slice(0, position.index)),
    line: Number(position[1]),
    ...(caret !== undefined && { col: caret.indexOf('^') + 1 }),
  };
}

function firstFrame(lines: string[], name: string): number {
  const first = lines.findIndex(isFrameLine);
  if (first <= 0 || !lines[first]!.includes('@') || /^\s*at /.test(lines[first]!)) return first;
  // Under a header, a word on a line of its own is as likely to be the end of the message.
  const isBare = (line: string): boolean =>
    line === '' || (BARE_FRAME.test(line) && line !== name && !/^[A-Z]\w*(?:Error|Exception)$/.test(line));
  return lines.slice(0, first).every((line) => isBare(line.trim())) ? 0 : first;
}

function findMessage(stack: string, name: string, message: string): (Range & { name: string }) | undefined {
  const endsLine = (at: number): boolean => at === stack.length || stack[at] === '\n' || stack[at] === '\r';
  let start = 0;
  for (let line = 0; line < HEADER_WITHIN_LINES; line++) {
    const written = stack.startsWith(`${name}: `, start) ? name : nameIn(stack.slice(start, start + 500));
    const from = start + written.length + 2;
    const named = written === name || NAME.test(written);
    if (named && stack.slice(from, from + message.length) === message && endsLine(from + message.length)) {
      return { start, end: from + message.length, name: written };
    }
    start = stack.indexOf('\n', start) + 1;
    if (start === 0) break;
  }
  return stack.startsWith(message) && endsLine(message.length)
    ? { start: 0, end: message.length, name: '' }
    : undefined;
}

/** Node's brackets hold a code, or the error's name where its class has another: `DOMException [AbortError]`. */
function headerOf(written: string, message: string): Header {
  const [outside = '', inside] = written.split(/ \[|\]/, 2);
  if (!inside?.endsWith('Error')) return { written, name: outside, code: inside, message };
  return { written, name: inside === 'Error' ? outside : inside, code: undefined, message };
}

function nameIn(line: string): string {
  const colon = line.indexOf(': ');
  if (colon >= 0) return line.slice(0, colon);
  const bare = line.trimEnd();
  return bare.endsWith(':') ? bare.slice(0, -1) : bare;
}

function trimBlankLines(text: string): string {
  const content = text.length - text.trimStart().length;
  return text.slice(text.lastIndexOf('\n', content) + 1).trimEnd();
}
