import { Readable } from 'node:stream';
import { filterLog } from '../../src/cli/log/filter.ts';

/** The bytes that the log filter writes for these chunks. */
export async function filteredBytes(chunks, settings) {
  let bytes = '';
  for await (const part of filterLog(Readable.from(chunks.map((chunk) => Buffer.from(chunk))), settings))
    bytes += part;
  return Buffer.from(bytes, 'latin1');
}
