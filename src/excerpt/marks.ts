/** The rows of marks and notes under one row of text. This knows cells, and nothing of sources or colours. */
import { cellWidth, fit } from '../text/cells';
import type { TokenType } from './highlight';

export type Piece =
  | { kind: 'token'; type: TokenType; text: string; marked?: boolean }
  | { kind: 'mark'; text: string; primary: boolean }
  /** `of` is the text that is marked. Of a note that is wrapped, the first line has it. */
  | { kind: 'note'; text: string; primary: boolean; of?: string };

export interface Mark {
  /** Cells from 0; `to` is exclusive. */
  from: number;
  to: number;
  primary: boolean;
  /** Fit to print, but for newlines. */
  note?: string;
  of?: string;
}

interface Placed {
  at: number;
  piece: Piece;
}

/** A note is moved sooner than wrapped to fewer cells than this. */
const NARROWEST_NOTE = 24;
const BETWEEN_NOTES = 2;

export function plain(text: string): Piece {
  return { kind: 'token', type: 'text', text };
}

export function markRows(marks: Mark[], room: number): Piece[][] {
  return layersOf(marks, room).flatMap((layer) => layerRows(layer, room).map(piecesOf));
}

/** Marks that would hide or run into each other go on separate layers, and the primary on the first. */
function layersOf(marks: Mark[], room: number): Mark[][] {
  const clash = (a: Mark, b: Mark): boolean => {
    const [left, right] = a.from <= b.from ? [a, b] : [b, a];
    if (right.from < left.to + (a.primary === b.primary ? 1 : 0)) return true;
    // A note that is moved to the left would cross the connectors there.
    return left.note !== undefined && right.note !== undefined && !hasRoom(right.note, room - right.from);
  };
  const layers: Mark[][] = [];
  for (const mark of marks.toSorted((a, b) => Number(b.primary) - Number(a.primary) || a.from - b.from)) {
    const free = layers.find((layer) => !layer.some((other) => clash(mark, other)));
    if (free) free.push(mark);
    else layers.push([mark]);
  }
  return layers;
}

/** From right to left, each note drops until it is clear of those that are placed. */
function layerRows(layer: Mark[], room: number): Placed[][] {
  const rows: Placed[][] = [];
  const put = (row: number, at: number, piece: Piece): void => void (rows[row] ??= []).unshift({ at, piece });
  for (const [index, mark] of layer.toSorted((a, b) => b.from - a.from).entries()) {
    const { from, to, primary, note, of } = mark;
    if (note !== undefined) {
      const beside = index === 0 && hasRoom(note, room - to - 1);
      const moved = !beside && !hasRoom(note, room - from);
      const lines = wrapped(note, beside ? room - to - 1 : moved ? room : room - from);
      const widths = lines.map(cellWidth);
      const at = beside ? to + 1 : Math.max(0, Math.min(from, room - Math.max(...widths)));
      const collides = (top: number): boolean =>
        widths.some((width, row) => at + width + BETWEEN_NOTES > (rows[top + row]?.[0]?.at ?? Infinity));
      let top = beside ? 0 : layer.length === 1 ? 1 : 2;
      while (collides(top)) top++;
      for (let row = 1; row < top; row++) put(row, from, { kind: 'mark', text: '│', primary });
      for (const [row, text] of lines.entries())
        put(top + row, at, { kind: 'note', text, primary, ...(row === 0 && { of }) });
    }
    put(0, from, { kind: 'mark', text: (primary ? '^' : '-').repeat(to - from), primary });
  }
  return rows;
}

function hasRoom(note: string, room: number): boolean {
  return room >= NARROWEST_NOTE || note.split('\n').every((line) => cellWidth(line) <= room);
}

function wrapped(note: string, room: number): string[] {
  const lines: string[] = [];
  for (const line of note.split('\n')) {
    for (let start = 0; start < line.length;) {
      let { end } = fit(line, start, room, true);
      const space = end < line.length ? line.slice(start, end + 1).lastIndexOf(' ') : -1;
      if (space > 0) end = start + space;
      lines.push(line.slice(start, end).trimEnd());
      for (start = end; line[start] === ' ';) start++;
    }
  }
  return lines;
}

function piecesOf(row: Placed[]): Piece[] {
  let column = 0;
  return row.flatMap(({ at, piece }) => {
    const gap = at - column;
    column = at + cellWidth(piece.text);
    return gap > 0 ? [plain(' '.repeat(gap)), piece] : [piece];
  });
}
