/** Builds fixes from offsets into a file's text. */
import { lineEnd, Lines } from '../text/lines';
import type { Edit, Fix } from '../trace/details';

/** A file as `Surroundings` gives it, which is without its BOM. */
interface FileText {
  readonly path: string;
  readonly text: string;
}

/** In UTF-16 offsets from 0. Without an `end`, which is exclusive, the text is inserted. */
export interface Change {
  start: number;
  end?: number;
  /** Each `\n` in it becomes the file's own line ending. */
  text: string;
}

export function fixIn(file: FileText, title: string, ...changes: Change[]): Fix {
  return { title, edits: editsIn(file, changes) };
}

/** For a fix that changes more than one file. */
export function editsIn(file: FileText, changes: readonly Change[]): Edit[] {
  // An editor applies them, and so lines are counted as it counts them, and not as V8 does.
  const lines = new Lines(file.text, false);
  const ending = lineEnd(false).exec(file.text)?.[0] ?? '\n';
  return changes
    .toSorted((one, other) => one.start - other.start)
    .map(({ start, end = start, text }) => ({
      path: file.path,
      start: lines.placeOf(start),
      ...(end > start && { end: lines.placeOf(end) }),
      text: text.replace(/\r?\n/g, ending),
    }));
}
