/** What the lines of a stack look like in a log, where anything may stand before them. */
import { BoundedCache, detached } from '../../resources/bounded-cache';
import { parseCallSite } from '../../trace/call-site';
import { splitRecord } from './json-text';

/** A prefix, a header's name or a frame lies within this many characters of its line's start. */
const SEARCHED = 2500;

const ERROR_HEADER =
  /(?<![\w$.[])(?:(?:[A-Z][\w$]{0,80})?(?:Error|Exception|Warning)(?: \[[\w$]{1,80}\])?|[A-Z][\w$]{0,80} \[[\w$]{0,80}Error\]|Runtime\.[A-Z]\w{0,80})(?=: |:?$)/;
/** Any class can be an error. This counts as a header only with a frame right under it. */
const CLASS_HEADER = /(?<![\w$.])(?:[A-Z]{1,10}[a-z][\w$]{0,80}|error)(?: \[[\w$]{1,80}\])?: /;
/** Under an earlier `Error:` line, such a name starts a new error, where `Reason: ` goes on with the message. */
const SURELY_A_CLASS =
  /^(?:[A-Z][a-z\d]{1,40}[A-Z]\w{0,80}|[A-Z]{3,10}[a-z]{3}\w{0,80}|Timeout|Unauthorized|Forbidden|Conflict|Trace|error): /;
/** In colour, the boxed theme sets the kind off by padding, with no colon. */
export const BADGE = /│ {2}([A-Z][\w$]{0,80}) {2}(?=\S)/;
/** A name that touches its prefix, as in `…05ZError: `. */
const GLUED_HEADER = /Error(?: \[\w{1,80}\])?: /;
/** How Node opens an error that has fields and no frames. */
const FRAMELESS = /\[\w{0,80}(?:Error|Exception)(?:: .*)?\] \{$/;
/** The `file:line` above a crash. */
const SITE = /(?:\.[a-z]{1,6}|node:[\w/]{1,80}|\[(?:eval|stdin)\]):\d{1,9}$/;
const TIME =
  /\d{4}[-/]\d\d[-/]\d\d|\d\d?:\d\d:\d\d(?:[.,]\d{1,9})?|\d{9,19}(?:\.\d{1,9})?|\d{1,9}\.\d{3,9}|\+\d{1,9}m?s/;
const STARTS_RECORD = new RegExp(`^(?:\\{"|\\[?(?:${TIME.source}))`);

export interface FrameStart {
  /** The text before the frame's indent. */
  prefix: string;
  /** The spaces after the prefix that every line of the stack has. */
  indent: number;
  form: 'v8' | 'browser' | 'frameless' | 'styled';
}

/** How likely it is that a stack starts at this line, which decides how long it is held. */
export function chanceOfStack(line: string): 'none' | 'slight' | 'good' {
  if (line.startsWith('{"')) return 'none';
  const start = line.slice(0, SEARCHED);
  if (ERROR_HEADER.test(start) || BADGE.test(start)) return 'good';
  return CLASS_HEADER.test(start) || GLUED_HEADER.test(start) || SITE.test(start) ? 'slight' : 'none';
}

/** Where the name of an error starts in a line, or -1. A name inside a JSON record starts nothing. */
export function headerIndex(line: string): number {
  const at = line.slice(0, SEARCHED).search(ERROR_HEADER);
  return at > 0 && at > (splitRecord(line)?.[0].length ?? at) ? -1 : at;
}

/** The line that a stack starts at, among those before its first frame; -1 for none. */
export function headerAmong(lines: string[], adjacent: boolean): number {
  const last = lines.length - 1;
  // A crash's quotation marks its header beyond doubt, whatever its message holds.
  const quoted = adjacent
    ? -1
    : lines.findLastIndex(
        (line, at) => quotationAbove(lines, at) < at && CLASS_HEADER.test(`${line.slice(0, SEARCHED)}: `),
      );
  if (quoted >= 0) return quoted;
  if (SURELY_A_CLASS.test(lines[last] ?? '')) return lines[last]!.startsWith('Trace: ') ? -1 : last;
  for (let at = last; at >= (adjacent ? Math.max(0, last) : 0); at--) {
    if (headerIndex(lines[at]!) >= 0) return at;
    // A logger's own record is no part of a message, unless the message leads up to it.
    if (STARTS_RECORD.test(lines[at]!) && !lines[at - 1]?.endsWith(':')) break;
  }
  return lines[last]?.slice(0, SEARCHED).search(CLASS_HEADER) === 0 ? last : -1;
}

/** Where a crash's `file:line`, source line and caret start above the header; else the header. */
export function quotationAbove(lines: string[], header: number): number {
  let caret = header - 1;
  // Node leaves one blank line under the caret, and two where it has applied a source map.
  while (lines[caret] === '' && caret > header - 3) caret--;
  const site = lines[caret - 2] ?? '';
  return /^\s*\^+$/.test(lines[caret] ?? '') && site.length < SEARCHED && SITE.test(site)
    ? caret - 2
    : header;
}

/** Whether a quotation that starts at this line is of Node's own source, which tells the reader nothing. */
export function quotesNode(site: string): boolean {
  return /^node:[\w/]{1,80}:\d{1,9}$/.test(site);
}

/** A frame, and the other arguments that the console printed after it. */
export function splitTrailing(line: string): [frame: string, rest: string] {
  // A chat's fence, or the quote that ends a CSV cell.
  const closer = /(?<=[)\d])(?:```|")$/.exec(line.slice(-4))?.[0];
  if (closer) return [line.slice(0, -closer.length), closer];
  const whole = line.length > SEARCHED || / \{$|[),]$|:\d+:\d+$/.test(line);
  const [, frame = line, rest = ''] = (whole ? undefined : /^(.*?at .*?:\d+:\d+\)?) (.+)$/.exec(line)) ?? [];
  return [frame, rest];
}

/** The part of the text before a JSON record that a collector added, as against the logger's own words. */
export function collectorPrefix(before: string): string {
  return /^.*(?:[|\]]:? |\d\d:\d\d:\d\d\S* )/.exec(before.slice(0, 200))?.[0] ?? '';
}

/** The start of an error with no frames, such as `[Error: ENOENT: …] {`. */
export function framelessIn(line: string): FrameStart | undefined {
  const at = line.endsWith('] {') && line.length < SEARCHED ? line.search(FRAMELESS) : -1;
  const lead = line.slice(0, at).replace(/```$/, '');
  const prefix = lead.trimEnd();
  return at < 0 ? undefined : { prefix, indent: lead.length - prefix.length, form: 'frameless' };
}

/** In characters. A log's stacks are made of the same few frames. */
const bareFrames = new BoundedCache<string, true>(500_000);

/** Whether the line is a frame with nothing before it. */
export function isBareFrame(line: string): boolean {
  if (line.length > SEARCHED) return false;
  if (bareFrames.get(line)) return true;
  return frameIn(line)?.prefix === '' && bareFrames.set(detached(line), true, line.length + 100);
}

/** The frame that a line ends with. Java's and .NET's look alike, but have no JavaScript position. */
export function frameIn(line: string): FrameStart | undefined {
  if (line.length > SEARCHED || line.startsWith('{"')) return undefined;
  const indented = line.search(/(?<=^ ?|\s\s|\t)at \S/);
  // A collector may have stripped the indent. Words such as `failed at a.js:1:2` have no header behind the same prefix.
  const at = indented < 0 && /[)\d{,]$/.test(line) ? line.search(/(?<=[ \],|:>])at \S/) : indented;
  if (at < 0) return browserFrameIn(line);
  const frame = splitTrailing(line.slice(at))[0].replace(/ \{$|,$/, '');
  // The writer may have paused in the middle of the line.
  if (frame.split('(').length > frame.split(')').length) return undefined;
  const { col, place } = parseCallSite(frame);
  if (
    col === undefined &&
    !/^(?:<anonymous>|native|index \d+|wasm:.*|.*<anonymous>:\d+:\d+)$/.test(place ?? '')
  )
    return undefined;
  const prefix = line.slice(0, at).trimEnd();
  const spaces = at - prefix.length;
  // With no space, or with only V8's own four, the prefix touches the text.
  const glued = prefix === '' || spaces === 0 || spaces === 4;
  return { prefix, indent: Math.max(spaces - 4, glued ? 0 : 1), form: 'v8' };
}

function browserFrameIn(line: string): FrameStart | undefined {
  const at = line.search(/@(?:(?:[a-z-]{1,20}:\/\/|\/|debugger eval code)|\[native code\]$)/);
  if (at < 0 || !/(?::\d{1,9}:\d{1,9}|\[native code\])$/.test(line)) return undefined;
  const name = /(?:(?:global|module|eval) code|\S*)$/.exec(line.slice(Math.max(0, at - 200), at))![0];
  const prefix = line.slice(0, at - name.length).trimEnd();
  return { prefix, indent: at - name.length - prefix.length, form: 'browser' };
}

/** `web` must not match the lines of `web-2`, also where no space follows it. */
function endOfPrefix(prefix: string, indent: number): string {
  if (indent > 0) return prefix === '' ? '' : '(?=\\s|$)';
  return /\w$/.test(prefix) ? '(?![a-z\\d_.-])' : '';
}

const patterns = new BoundedCache<string, RegExp>(200);

/** Matches the start of each line from the same source as this frame: the same prefix, at any time. */
export function prefixPattern({ prefix, indent }: FrameStart): RegExp {
  const literals = prefix.split(TIME).map((literal) => literal.replace(/[^\w ]/g, '\\$&'));
  // A time must be taken whole, or a run of digits could be split in many ways.
  const source = `^${literals.join(`(?:${TIME.source})(?!\\d)`)}${endOfPrefix(prefix, indent)}\\s{0,${indent}}`;
  return patterns.get(source) ?? patterns.set(detached(source), new RegExp(source));
}
