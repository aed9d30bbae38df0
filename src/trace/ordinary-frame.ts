/** Reads V8's two usual frames, `name (file:line:col)` and `file:line:col`, with stack-utils. */
import type StackUtils from 'stack-utils';
import { stackUtils } from '../resources/dependencies';

interface OrdinaryFrame {
  what?: string;
  path: string;
  line: number;
  col: number;
}

/**
 * stack-utils misreads a name or a path that holds a bracket, an `async` before a path, and a place with no column.
 * It also takes a bare path that starts with "new " for a constructor. `call-site.ts` reads those.
 */
const NAMED = /^[^()]*[^()\s] \((?!async |address at |eval at )[^()]+:\d{1,9}:\d{1,9}\)$/;
const BARE = /^(?!async |address at |eval at |new |at |wasm:\/\/)[^()]+:\d{1,9}:\d{1,9}$/;

let parser: StackUtils | undefined;

/** `text` is what follows "at ". */
export function readOrdinaryFrame(text: string): OrdinaryFrame | undefined {
  const named = NAMED.test(text);
  if (!named && !BARE.test(text)) return undefined;
  const frame = loadParser()?.parseLine(`at ${text}`);
  if (frame?.file === undefined || frame.line === undefined || frame.column === undefined) return undefined;
  const place = { path: frame.file, line: frame.line, col: frame.column };
  if (!named) return place;
  const prefix = frame.constructor === true ? 'new ' : '';
  const alias = frame.method === undefined ? '' : ` [as ${frame.method}]`;
  const what = `${prefix}${frame.function}${alias}`;
  // It drops an alias that repeats the name.
  return text.startsWith(`${what} (`) ? { what, ...place } : undefined;
}

function loadParser(): StackUtils | undefined {
  try {
    // It cuts `cwd` from each path, so it is given a folder that no path can start with.
    return (parser ??= new (stackUtils())({ cwd: '\0', internals: [] }));
  } catch {
    // A process that is out of file handles cannot load it, and its frames must still be read.
    return undefined;
  }
}
