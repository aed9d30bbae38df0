/** What the lines of a stack look like in a log, where anything may stand before them. */
import { BoundedCache, detached } from '../../bounded-cache';
import { parseCallSite } from '../../trace/call-site';

/** A prefix, a header's name or a frame lies within this many characters of its line's start. */
const SEARCHED = 2500;

const ERROR_HEADER =
  /(?<![\w$.[])(?:(?:[A-Z][\w$]{0,80})?(?:Error|Exception)(?: \[[\w$]{1,80}\])?|[A-Z][\w$]{0,80} \[[\w$]{0,80}Error\])(?=: |:?$)/;
/** Any class can be an error. This counts as a header only with a frame right under it. */
const CLASS_HEADER = /(?<![\w$.])[A-Z][a-z][\w$]{0,80}(?: \[[\w$]{1,80}\])?: /;
/** The `file:line` above a crash. */
const SITE = /(?:\.[a-z]{1,6}|node:[\w/]{1,80}|\[(?:eval|stdin)\]):\d{1,9}$/;
const TIME = /\d{4}[-/]\d\d[-/]\d\d|\d\d?:\d\d:\d\d(?:[.,]\d{1,9})?|\d{9,19}(?:\.\d{1,9})?|\d{1,9}\.\d{3,9}/;
const STARTS_RECORD = new RegExp(`^(?:\\{"|\\[?(?:${TIME.source}))`);

export interface FrameStart {
  /** The text before the frame's indent. */
  prefix: string;
  /** The spaces after the prefix that every line of the stack has. */
  indent: number;
  browser: boolean;
}

/** Whether a stack can start at this line, so that it is worth holding for a moment. */
export function mayStartStack(line: string): boolean {
  const start = line.slice(0, SEARCHED);
  return !line.startsWith('{"') && (ERROR_HEADER.test(start) || CLASS_HEADER.test(start) || SITE.test(start));
}

/** Where the name of an error starts in a line, or -1. */
export function headerIndex(line: string): number {
  return line.slice(0, SEARCHED).search(ERROR_HEADER);
}

export function isClassHeader(line: string): boolean {
  return line.slice(0, SEARCHED).search(CLASS_HEADER) === 0;
}

export function isSite(line: string): boolean {
  return line.length < SEARCHED && SITE.test(line);
}

/** Whether a line opens as a logger's own record does, and so cannot be part of a message. */
export function startsRecord(line: string): boolean {
  return STARTS_RECORD.test(line);
}

/** The frame that a line ends with. Java's and .NET's look alike, but have no JavaScript position. */
export function frameIn(line: string): FrameStart | undefined {
  if (line.length > SEARCHED || line.startsWith('{"')) return undefined;
  const at = line.search(/(?<=^ ?|\s\s|\t)at \S/);
  if (at < 0) return browserFrameIn(line);
  const { col, place } = parseCallSite(line.slice(at).replace(/ \{$|,$/, ''));
  if (
    col === undefined &&
    !/^(?:<anonymous>|native|index \d+|wasm:.*|.*<anonymous>:\d+:\d+)$/.test(place ?? '')
  )
    return undefined;
  const prefix = line.slice(0, at).trimEnd();
  return { prefix, indent: Math.max(at - prefix.length - 4, prefix === '' ? 0 : 1), browser: false };
}

function browserFrameIn(line: string): FrameStart | undefined {
  const at = line.search(/@(?:(?:[a-z-]{1,20}:\/\/|\/|debugger eval code)|\[native code\]$)/);
  if (at < 0 || !/(?::\d{1,9}:\d{1,9}|\[native code\])$/.test(line)) return undefined;
  const name = /(?:(?:global|module|eval) code|\S*)$/.exec(line.slice(Math.max(0, at - 200), at))![0];
  const prefix = line.slice(0, at - name.length).trimEnd();
  return { prefix, indent: at - name.length - prefix.length, browser: true };
}

const patterns = new BoundedCache<string, RegExp>(200);

/** Matches the start of each line from the same source as this frame: the same prefix, at any time. */
export function prefixPattern({ prefix, indent }: FrameStart): RegExp {
  const literals = prefix.split(TIME).map((literal) => literal.replace(/[^\w ]/g, '\\$&'));
  // A time must be taken whole, or a run of digits could be split in many ways.
  const source = `^${literals.join(`(?:${TIME.source})(?!\\d)`)}${prefix === '' ? '' : '(?=\\s|$)'}\\s{0,${indent}}`;
  return patterns.get(source) ?? patterns.set(detached(source), new RegExp(source));
}
