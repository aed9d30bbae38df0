/** Tells whether two errors of a log are the same, from their text alone: no file is read and nothing is drawn. */
import { LIMITS } from '../../resources/limits';
import { BoundedCache, detached } from '../../resources/bounded-cache';
import { parseCallSite } from '../../trace/call-site';
import { frameOf } from '../../trace/frame';
import { splitStack } from '../../trace/stack-text';

const COMPARED_START = 1000;

/** An error as the log has it, unmasked. */
export interface Outline {
  kind: string;
  message: string;
  /** What stands in the stack beside the message and the frames. */
  preamble: string;
  frames: string[];
}

const ADDRESS = /(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]{0,62}(?:\.[a-z][\w-]{0,62}){1,8}/gi;
/** A word with a digit in it, or a run of hexadecimal that happens to have none. */
const ID = /(?<![\w-])(?:[a-z_-]*\d[\w-]*|[a-f]{8}[a-f-]*(?![\w-]))/gi;
/** The parts of a decimal, a time or an IP address. */
const JOINED_IDS = /\0(?:[.,:]{1,2}\0){1,20}/g;
const FRAME_OPTIONS = { cwd: '/', bracketedPaths: false };

const appFrames = new BoundedCache<string, string>(1_000_000);
/** Most logs have few different errors, and numbering those costs less than loading a hash. Sizes are in characters. */
const numbered = new Map<string, string>();
const ENTRY = 100;
let room = 250_000;

export function outlineOf(error: object): Outline {
  const fields = error as Record<string, unknown>;
  const text = (key: string): string => (typeof fields[key] === 'string' ? fields[key] : '');
  const { header, preamble, lines } = splitStack(text('stack'), text('name') || 'Error', text('message'));
  return {
    kind: text('name') || (header?.name ?? 'Error'),
    message: text('message') || (header?.message ?? ''),
    preamble,
    frames: lines,
  };
}

/** The same for errors of one kind, with the same app frames, whose messages differ only in ids and numbers. */
export function signatureOf({ kind, message, frames }: Outline): string {
  const start = message.slice(0, LIMITS.comparedMessage);
  const wording = (start.includes('@') ? start.replace(ADDRESS, '\0') : start)
    .replace(ID, '\0')
    .replace(JOINED_IDS, '\0');
  const compared = start === message ? wording : wording.slice(0, COMPARED_START);
  return digest([kind, compared, frames.map(appFrame).join('')]);
}

/** Short whatever the size of the parts, and the same for the same parts within one process. */
export function digest(parts: string[]): string {
  const text = parts.map((part) => `${part.length}:${part}`).join('');
  const known = numbered.get(text);
  if (known !== undefined) return known;
  // The room only shrinks, so a text that is hashed once is hashed always.
  if (text.length + ENTRY > room)
    return process.getBuiltinModule('node:crypto').hash('sha256', text, 'base64');
  room -= text.length + ENTRY;
  const number = String(numbered.size);
  numbered.set(detached(text), number);
  return number;
}

/** The place of a frame of the app's, or nothing. `async` and the receiver's name vary between calls. */
function appFrame(line: string): string {
  const known = appFrames.get(line);
  if (known !== undefined) return known;
  const { origin, addr } = frameOf(parseCallSite(line), FRAME_OPTIONS);
  const place = origin === 'app' && addr !== undefined ? `${addr}\n` : '';
  return appFrames.set(detached(line), place, line.length + 100);
}
