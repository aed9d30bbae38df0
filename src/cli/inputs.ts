/** The logs that a command was given. `-` is stdin. */
import { createReadStream, fstatSync, statSync, type Stats } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { reasonOf } from '../text/wording';
import { complain } from './arguments';

export function open(file: string): AsyncIterable<Buffer> {
  return file === '-' ? process.stdin : createReadStream(file);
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
