/** The line that Node quotes for a crash, beside the file that it names. */
import { isStripped } from './as-run';
import type { SourceFile } from './files';
import { splitLines } from '../text/lines';

/** Whether the path stands for a string that was parsed or evaluated. */
export function isText(path: string | undefined): boolean {
  return path === '<anonymous_script>' || path === 'undefined';
}

/** A file that has this one line, at its number (from 1). */
export function asFile(path: string, line: number, text: string, isCode: boolean): SourceFile {
  return { path, text: '\n'.repeat(Math.min(line - 1, 10_000_000)) + text, isCode };
}

export function hasLine(file: SourceFile, line: number, text: string): boolean {
  const own = splitLines(file.text, true, line)[line - 1];
  // Node reads a byte that is not UTF-8 as U+FFFD, and a script's BOM as a character.
  const ascii = (written: string): string => written.replace(/[^!-~]/g, '');
  return own !== undefined && (ascii(own) === ascii(text) || isStripped(text, own, file.path));
}
