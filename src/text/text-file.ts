import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { decodeText } from './encoding';
import { counted } from './wording';

/** Reads a regular file of at most `limit` bytes as text, and throws for anything else. */
export function readTextFile(path: string, limit: number): string {
  // Opening a FIFO waits for a writer, unless it is opened without blocking.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > limit) throw new Error(`it is larger than the limit of ${counted(limit, 'byte')}`);
    // One call as a rule, where `readFileSync` would ask for the size again. Some file systems state none.
    const bytes = Buffer.allocUnsafe(stats.size);
    const whole = stats.size > 0 && readSync(descriptor, bytes, 0, stats.size, 0) === stats.size;
    return decodeText(whole ? bytes : readFileSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}
