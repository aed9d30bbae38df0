import type { Pen } from '../pen';

/** Text in one pen, with no control in it. */
export interface Segment {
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
  spans: Segment[];
  /** In cells, with the indent. */
  width: number;
  /** Set while the spans are those of a line that is kept between renderings. */
  kept: Painted | undefined;
}

/** What a line's spans were last painted as, and for which kind of terminal. */
export interface Painted {
  text: string;
  level: number | undefined;
  links: boolean;
}

export function span(text: string, width: number, pen: Pen, href?: string, whole = false): Segment {
  return { text, width, pen, href, whole };
}

export function spaces(count: number, pen: Pen, whole = true): Segment {
  return span(' '.repeat(count), count, pen, undefined, whole);
}

export function emptyLine(): Line {
  return { indent: 0, spans: [], width: 0, kept: undefined };
}

/** A line to work on in place of one that is kept. They share their spans until it gets others. */
export function borrowed(line: Line): Line {
  line.kept ??= { text: '', level: undefined, links: false };
  return { indent: line.indent, spans: line.spans, width: line.width, kept: line.kept };
}

export function append(line: Line, added: Segment): void {
  // An empty array grows by sixteen places at its first push, and most lines have one span.
  if (line.spans.length === 0) line.spans = [added];
  else if (line.kept) line.spans = [...line.spans, added];
  else line.spans.push(added);
  line.kept = undefined;
  line.width += added.width;
}

/** Puts spans before the line, whose indent becomes spaces in the `blank` pen. */
export function prepend(line: Line, added: Segment[], blank: Pen): void {
  line.spans =
    line.indent > 0 ? [...added, spaces(line.indent, blank), ...line.spans] : [...added, ...line.spans];
  line.indent = 0;
  line.kept = undefined;
  for (const { width } of added) line.width += width;
}

export function indent(line: Line, cells: number): void {
  line.indent += cells;
  line.width += cells;
}
