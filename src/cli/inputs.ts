/** The logs that a command was given. `-` is stdin. */
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { reasonOf } from '../text/wording';
import { complain } from './arguments';
import { unpacked } from './gzip';

/** In bytes. V8 maps fresh memory for each string that is much larger, which costs more than the reads that it saves. */
const CHUNK = 64 * 1024;
/** Signals and timers get a turn after this many chunks. */
const CHUNKS_IN_A_TURN = 16;

/** A chunk may be overwritten once the next is asked for. `onRead` is told of the bytes as they are stored. */
export function open(file: string, onRead?: (size: number) => void): AsyncIterable<Buffer> {
  return unpacked(onRead ? counted(stored(file), onRead) : stored(file));
}

async function* counted(
  chunks: AsyncIterable<Buffer>,
  onRead: (size: number) => void,
): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    onRead(chunk.length);
    yield chunk;
  }
}

function stored(file: string): AsyncIterable<Buffer> {
  const stats = statsOf(file === '-' ? 0 : file);
  // The kernel's own files have no size, and can keep a reader waiting.
  if (stats?.isFile() && stats.size > 0) return chunksOf(file);
  return file === '-' ? process.stdin : createReadStream(file);
}

/** A plain file is never waited for, so it needs no stream, no thread and no more than one buffer. */
async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  const descriptor = file === '-' ? 0 : openSync(file, 'r');
  const buffer = Buffer.allocUnsafeSlow(CHUNK);
  try {
    for (let count = 1, size; (size = readSync(descriptor, buffer)) > 0; count++) {
      yield buffer.subarray(0, size);
      if (count % CHUNKS_IN_A_TURN === 0) await new Promise((resolve) => setImmediate(resolve));
    }
  } finally {
    if (file !== '-') closeSync(descriptor);
  }
}

export function nameOf(file: string): string {
  return file === '-' ? 'stdin' : file;
}

/** Prints why a file could not be read, and gives the exit code for it. */
export function cannotRead(file: string, thrown: unknown): number {
  const reason = getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return complain(`cannot read ${nameOf(file)}: ${reason ?? reasonOf(thrown)}`);
}

/** In bytes, if all are plain files. */
export function sizeOf(files: string[]): number | undefined {
  const all = files.map((file) => statsOf(file === '-' ? 0 : file));
  return all.every((stats) => stats?.isFile()) ? all.reduce((sum, stats) => sum + stats!.size, 0) : undefined;
}

/** Whether there is something to read by this name, other than what the shell has just made for our output. */
export function isInput(file: string): boolean {
  const stats = statsOf(file);
  const output = statsOf(1);
  return (
    stats !== undefined && !stats.isDirectory() && !(stats.ino === output?.ino && stats.dev === output.dev)
  );
}

function statsOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}
