import { closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { LIMITS } from '../resources/limits';

/** The program that an executable's first line names, with the carriage return that the kernel takes for a part of it. */
export function interpreterOf(path: string): string | undefined {
  const head = Buffer.alloc(LIMITS.shebang);
  try {
    if (/^[/\\]{2}/.test(path)) return undefined;
    const stats = statSync(path);
    if (!stats.isFile() || (stats.mode & 0o111) === 0) return undefined;
    const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
  return /^#![ \t]*(\/[\w/.+-]+\r?)[ \t\n]/.exec(head.toString('latin1'))?.[1];
}
