import type { StackLineData } from 'stack-utils';
import { BoundedCache, detached } from '../bounded-cache';
import { stackUtils } from '../dependencies';

/** What one line of a stack says. Lines and columns count from 1. */
export interface CallSite {
  readonly original: string;
  readonly async: boolean;
  readonly what?: string;
  readonly path?: string;
  readonly line?: number;
  readonly col?: number;
  /** The text in the parentheses of a frame with no position. */
  readonly place?: string;
  /** The position inside evaluated code. */
  readonly extra?: string;
  /** Where a source map moved the site from. */
  readonly generated?: { readonly line: number; readonly col: number };
  /** Whether a source map calls the file third-party code. */
  readonly ignored?: boolean;
}

type Position = Pick<CallSite, 'path' | 'line' | 'col' | 'place' | 'extra'>;

const V8_FRAME = /^\s*at \S/;
const POSITION = /:(\d{1,9})(?::(\d{1,9}))?$/;
const FULL_POSITION = /:\d{1,9}:\d{1,9}$/;
const PATH_START = /^(?:[/\\]|[a-z]:[/\\]|[a-z][\w+.-]{0,30}:\/\/|node:)/i;

/** stack-utils is quadratic on long odd lines. No real frame comes near this length. */
const LONGEST_PARSED = 2000;

const cache = new BoundedCache<string, CallSite>(3_000_000);

/** Whether a trace can start at this line, in V8's form or in Firefox's and Safari's. */
export function isFrameLine(line: string): boolean {
  if (V8_FRAME.test(line) || line.startsWith("Emitted 'error' event")) return true;
  const at = line.indexOf('@');
  if (at < 0 || line.slice(0, at).includes(': ')) return false;
  const place = line.slice(at + 1).trimEnd();
  return place === '[native code]' || (FULL_POSITION.test(place) && /^(?:\S|debugger eval code)/.test(place));
}

export function parseCallSite(line: string): CallSite {
  const known = cache.get(line);
  if (known) return known;
  const key = detached(line);
  return cache.set(key, parse(key.trim()), key.length + 200);
}

/** Forward slashes, and a `file:` URL as the path that it names. */
export function normalisePath(path: string): string {
  if (!path.startsWith('file://')) return path.replaceAll('\\', '/');
  const encoded = path.slice('file://'.length).split(/[?#]/, 1)[0]!;
  const local = /^\/[a-z]:/i.test(encoded)
    ? encoded.slice(1)
    : /^(?:\/|[a-z]:)/i.test(encoded)
      ? encoded
      : `//${encoded}`;
  try {
    return decodeURIComponent(local).replaceAll('\\', '/');
  } catch {
    return local;
  }
}

function parse(text: string): CallSite {
  const v8 = text.startsWith('at ');
  const original = v8 ? text.slice(3).trimStart() : text;
  const fields =
    original.length > LONGEST_PARSED ? undefined : v8 ? parseV8(original) : parseBrowser(original);
  return { original, async: fields !== undefined && /^async[ *]/.test(original), ...fields };
}

function parseV8(text: string): (Position & { what?: string }) | undefined {
  const bare = text.startsWith('async ') ? text.slice('async '.length) : text;
  const open = text.indexOf(' (');
  // A path may hold " (", so a frame has a name only when it also ends with the bracket.
  if (open < 0 || !text.endsWith(')')) {
    if (bare === '<anonymous>' || bare === 'native' || bare.startsWith('wasm://')) return { place: bare };
    return FULL_POSITION.test(bare) || PATH_START.test(bare) || bare.startsWith('eval at ')
      ? parsePlace(bare)
      : undefined;
  }
  const place = placeOfNamedFrame(text) ?? text.slice(open + 2, -1);
  return { what: text.slice(0, -place.length - 3), ...(parsePlace(place) ?? { place }) };
}

/** The text in a frame's closing parentheses, where the function's name may have parentheses of its own. */
function placeOfNamedFrame(text: string): string | undefined {
  if (!FULL_POSITION.test(text.slice(0, -1)) || text.includes('(eval at ')) return undefined;
  const { file, line, column } = parseWithStackUtils(text) ?? {};
  const place = `${file}:${line}:${column}`;
  // stack-utils turns backslashes round, so its answer gives the length and the line gives the text.
  const start = text.length - 1 - place.length;
  return file !== undefined && text.startsWith(' (', start - 2) ? text.slice(start, -1) : undefined;
}

function parseWithStackUtils(text: string): StackLineData | null {
  try {
    return stackUtils().parseLine(`at ${text}`);
  } catch {
    // A process with no file handles left cannot load it, and still needs its frames.
    return null;
  }
}

function parseBrowser(text: string): (Position & { what?: string }) | undefined {
  if (text === '[native code]') return { place: text };
  if (PATH_START.test(text)) return FULL_POSITION.test(text) ? parsePlace(text) : undefined;
  if (!isFrameLine(text)) return undefined;
  const at = text.indexOf('@');
  const place = text.slice(at + 1);
  return { ...(at > 0 && { what: text.slice(0, at) }), ...(parsePlace(place) ?? { place }) };
}

function parsePlace(place: string): Position | undefined {
  if (place.startsWith('eval at ')) return parseEval(place);
  const position = POSITION.exec(place);
  if (!position || position.index === 0) return undefined;
  const path = normalisePath(place.slice(0, position.index));
  return { path, line: Number(position[1]), ...(position[2] !== undefined && { col: Number(position[2]) }) };
}

/** `eval at a (eval at b (FILE:1:2)), <anonymous>:3:4`: the innermost brackets name the real file. */
function parseEval(place: string): Position {
  const close = place.lastIndexOf('), ');
  const open = place.indexOf(' (', place.lastIndexOf('eval at '));
  if (open < 0 || close < open) return { place };
  const origin = /^.*?:\d+:\d+(?=\)|$)/.exec(place.slice(open + 2, close))?.[0];
  const position = origin === undefined ? undefined : parsePlace(origin);
  return position ? { ...position, extra: `eval ${place.slice(close + 3)}` } : { place };
}
