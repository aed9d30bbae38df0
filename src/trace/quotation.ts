/** The `file:line`, line of source and caret that Node prints above a crash. */
import { characterStart } from '../text/wording';
import { normalisePath, type CallSite } from './call-site';
import type { Secrets } from './secrets';

export interface QuotedLine {
  site: CallSite;
  text: string;
}

const FORM = /^([^\n]{1,4096}):(\d{1,9})\r?\n([^\n]*)(?:\n([ \t]*)(\^*)\s*)?$/;
/** A minified file is one line. So much of it is kept on each side of the caret. */
const KEPT = 500;

export function quotationIn(written: string): QuotedLine | undefined {
  const [, path, line, text, indent, carets] = FORM.exec(written) ?? [];
  if (path === undefined || text === undefined) return undefined;
  // Node draws no caret past its thousandth column.
  const col = carets ? indent!.length + 1 : undefined;
  return {
    site: { original: `${path}:${line}`, async: false, path: normalisePath(path), line: Number(line), col },
    text: text.replace(/\r$/, ''),
  };
}

/** The line masked and cut, and the column (from 1) that the caret then has. */
export function safeLine(
  text: string,
  col: number | undefined,
  secrets: Secrets,
): { text: string; col?: number } {
  const masked = secrets.mask(text);
  const at = col === undefined ? 0 : movedOffset(text, masked, col - 1);
  const [from, to] = [at - KEPT, at + KEPT].map((edge) => characterStart(masked, Math.max(0, edge)));
  const head = from! > 0 ? '...' : '';
  return {
    text: head + masked.slice(from, to) + (to! < masked.length ? '...' : ''),
    ...(col !== undefined && { col: head.length + at - from! + 1 }),
  };
}

/** An offset before or after all that masking changed keeps its character. One within goes to its start. */
function movedOffset(text: string, masked: string, offset: number): number {
  if (text.length > offset && masked.endsWith(text.slice(offset)))
    return masked.length - (text.length - offset);
  let same = 0;
  while (same < offset && text[same] === masked[same]) same++;
  return same;
}
