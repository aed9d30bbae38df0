/** Writes to stderr from a process that is about to end. */
import { fstatSync, writeSync } from 'node:fs';
import type { Stream } from '../render/terminal/capabilities';

const SMALLEST_PIPE = 4096;
/** How long a pipe may take nothing before the rest of the report is given up, in milliseconds. */
const PATIENCE = 5000;

/** The first use of `process.stderr` loads Node's streams, which a pipe or a file can do without. */
export function errorStream(): Stream {
  try {
    return fstatSync(2).isCharacterDevice() ? process.stderr : {};
  } catch {
    return {};
  }
}

/** One write to a pipe can stop at 64 KB, and the process will not live to see a callback. */
export function writeWhole(text: string): void {
  const bytes = Buffer.from(text);
  // Its first use makes a pipe non-blocking. Otherwise a long write to one that nobody reads never returns.
  if (bytes.length > SMALLEST_PIPE) void process.stderr;
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let written = 0, waited = 0; written < bytes.length && waited < PATIENCE;) {
    try {
      written += writeSync(2, bytes, written);
      waited = 0;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(pause, 0, 0, 2);
      waited += 2;
    }
  }
}
