import type { Pen } from '../pen';

/** Text in one pen, with no control in it. */
export interface Span {
  text: string;
  /** In cells. */
  width: number;
  pen: Pen;
  href: string | undefined;
  /** Whether a line may not break inside it. */
  whole: boolean;
}

export interface Line {
  /** Empty cells before the spans, which take the background of whatever comes to be behind them. */
  indent: number;
  spans: Span[];
  /** In cells, with the indent. */
  width: number;
}

export function span(text: string, width: number, pen: Pen, href?: string, whole = false): Span {
  return { text, width, pen, href, whole };
}

export function spaces(count: number, pen: Pen, whole = true): Span {
  return span(' '.repeat(count), count, pen, undefined, whole);
}

export function emptyLine(): Line {
  return { indent: 0, spans: [], width: 0 };
}

export function append(line: Line, added: Span): void {
  // An empty array grows by sixteen places at its first push, and most lines have one span.
  if (line.spans.length === 0) line.spans = [added];
  else line.spans.push(added);
  line.width += added.width;
}

/** Puts spans before the line, whose indent becomes spaces in the `blank` pen. */
export function prepend(line: Line, added: Span[], blank: Pen): void {
  line.spans =
    line.indent > 0 ? [...added, spaces(line.indent, blank), ...line.spans] : [...added, ...line.spans];
  line.indent = 0;
  for (const { width } of added) line.width += width;
}

export function indent(line: Line, cells: number): void {
  line.indent += cells;
  line.width += cells;
}
