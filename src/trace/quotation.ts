/** The `file:line`, line of source and caret that Node prints above a crash. */
import { normalisePath, type CallSite } from './call-site';

export interface QuotedLine {
  site: CallSite;
  text: string;
}

const FORM = /^([^\n]{1,4096}):(\d{1,9})\r?\n([^\n]*)(?:\n([ \t]*)(\^*)\s*)?$/;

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
