import { LIMITS } from '../resources/limits';
import { BoundedCache, detached } from '../resources/bounded-cache';
import { readOrdinaryFrame } from './ordinary-frame';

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
  /** The URL under which a bundler's map lists the file at `path`. */
  readonly listedAs?: string;
  /** Whether a source map calls the file third-party code. */
  readonly ignored?: boolean;
}

type Position = Pick<CallSite, 'path' | 'line' | 'col' | 'place' | 'extra'>;

const V8_FRAME = /^\s*at \S/;
const POSITION = /:(\d{1,9})(?::(\d{1,9}))?$/;
const FULL_POSITION = /:\d{1,9}:\d{1,9}$/;
const PATH_START = /^(?:[/\\]|[a-z]:[/\\]|[a-z][\w+.-]{0,30}:\/\/|node:)/i;

/** V8 writes the first before an awaiting script, and Hermes the second before bytecode. */
const PLACE_PREFIX = /^(?:async|address at) /;
/** `FILE line 26 > eval line 2 > Function:1:9`: the first line is the real file's. */
const FIREFOX_EVAL = / line (\d{1,9}) > /;
/** A script's URL with a line, which a host's port is not. */
const URL_AND_LINE = /^[a-z][\w+.-]{0,30}:\/\/[^/\s]*\/\S*:\d{1,9}$/i;
/** All that Safari writes for a function in evaluated code. */
const BARE_NAME = /^(?:(?:eval|global|module) code|(?!.*(?:Error|Exception)$)[a-z_$][\w$]{0,200})$/i;

/** Safari keeps this many frames. */
const MOST_BARE_NAMES = 100;

const cache = new BoundedCache<string, CallSite>(3_000_000);

/**
 * Whether a trace can start at this line, in V8's form or in Firefox's and Safari's. A bare name is a frame
 * only above a browser's frame, so that takes the lines around it, as `findIndex` passes them.
 */
export function isFrameLine(line: string, index = 0, lines: readonly string[] = []): boolean {
  if (V8_FRAME.test(line) || line.startsWith("Emitted 'error' event")) return true;
  if (!isBareName(line)) return isBrowserFrame(line);
  const below = lines.slice(index + 1, index + MOST_BARE_NAMES).find((next) => !isBareName(next));
  return below !== undefined && !V8_FRAME.test(below) && isBrowserFrame(below);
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
    original.length > LIMITS.parsedFrameLine ? undefined : v8 ? parseV8(original) : parseBrowser(original);
  const async =
    fields !== undefined && (/^async[ *]/.test(original) || original.startsWith(`${fields.what} (async `));
  return { original, async, ...fields };
}

function parseV8(text: string): (Position & { what?: string }) | undefined {
  const ordinary = readOrdinaryFrame(text);
  if (ordinary) return { ...ordinary, path: normalisePath(ordinary.path) };
  const open = placeBracket(text);
  if (open < 0) {
    const bare = text.replace(PLACE_PREFIX, '');
    if (bare === '<anonymous>' || bare === 'native' || bare.startsWith('wasm://')) return { place: bare };
    return FULL_POSITION.test(bare) || PATH_START.test(bare) || bare.startsWith('eval at ')
      ? parsePlace(bare)
      : undefined;
  }
  const place = text.slice(open + 1, -1);
  return {
    what: text.slice(0, open).trimEnd(),
    ...(parsePlace(place.replace(PLACE_PREFIX, '')) ?? { place }),
  };
}

/** The bracket that opens a named frame's place, or -1. Both the name and the path may hold brackets. */
function placeBracket(text: string): number {
  if (!text.endsWith(')')) return -1;
  const spaced = text.indexOf(' (');
  const first = spaced < 0 ? -1 : spaced + 1;
  // Java's `at a.b(B.java:7)` has no column, and is none of ours.
  if (!FULL_POSITION.test(text.slice(0, -1)) || text.includes('(eval at ')) return first;
  for (let at = text.length - 1, depth = 0; at > 0; at--) {
    if (text[at] === ')') depth++;
    if (text[at] === '(' && --depth === 0)
      return text[at - 1] === ' ' || first < 0 || first > at ? at : first;
  }
  return first;
}

function isBareName(line: string): boolean {
  return line.length <= LIMITS.parsedFrameLine && BARE_NAME.test(line.trimEnd());
}

function isBrowserFrame(line: string): boolean {
  const text = line.trimEnd();
  // Node's quotation starts with a URL and a line, so a frame with no name needs a column too.
  if (URL_AND_LINE.test(text) && FULL_POSITION.test(text)) return true;
  const at = nameEnd(text);
  if (at < 0 || text.slice(0, at).includes(': ')) return false;
  const place = text.slice(at + 1);
  if (place === '[native code]' || URL_AND_LINE.test(place)) return true;
  return (
    /^\S/.test(place) && (FULL_POSITION.test(place) || (POSITION.test(place) && FIREFOX_EVAL.test(place)))
  );
}

/** The `@` after a browser frame's name, or -1. A computed name and a URL may each hold one too. */
function nameEnd(text: string): number {
  const first = text.indexOf('@');
  const key = first < 0 ? -1 : text.lastIndexOf('["', first);
  const keyEnd = key < 0 ? -1 : text.indexOf('"]', key);
  return keyEnd > first ? text.indexOf('@', keyEnd) : first;
}

function parseBrowser(text: string): (Position & { what?: string }) | undefined {
  if (text === '[native code]') return { place: text };
  if (PATH_START.test(text)) return FULL_POSITION.test(text) ? parsePlace(text) : undefined;
  if (isBareName(text)) return { what: text };
  if (!isBrowserFrame(text)) return undefined;
  const at = nameEnd(text);
  const place = text.slice(at + 1);
  return { ...(at > 0 && { what: text.slice(0, at) }), ...(parsePlace(place) ?? { place }) };
}

function parsePlace(place: string): Position | undefined {
  if (place.startsWith('eval at ')) return parseEval(place);
  const evaluated = FIREFOX_EVAL.exec(place);
  if (evaluated?.index) {
    const extra = place.slice(evaluated.index + evaluated[0].length);
    return { path: normalisePath(place.slice(0, evaluated.index)), line: Number(evaluated[1]), extra };
  }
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
