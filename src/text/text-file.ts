import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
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
    return decodeText(readFileSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}
