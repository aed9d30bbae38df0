import { BoundedCache } from '../bounded-cache';
import { cellWidth, expandTabs } from '../text/cells';
import { visible } from '../text/escapes';
import { characterStart } from '../text/wording';
import type { Secrets } from '../trace/secrets';
import type { SourceFile } from './files';
import { tokensBetween, type Token, type TokenType } from './tokens';

export interface Piece {
  type: TokenType;
  text: string;
  /** Whether this is the token at the frame's column. */
  marked?: boolean;
}

export interface Excerpt {
  rows: { number: number; current: boolean; pieces: Piece[] }[];
  /** The cells before the marked token, and its own. */
  marker?: { offset: number; width: number };
}

export interface ExcerptOptions {
  /** The cells that a row's code may take. */
  room: number;
  secrets: Secrets;
}

const CONTEXT_LINES = 2;
const TAB_STOP = 4;
const ELLIPSIS: Piece = { type: 'text', text: '...' };
/** What V8 counts as the end of a line. */
const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

const cache = new WeakMap<SourceFile, BoundedCache<string, { excerpt?: Excerpt; secrets: Secrets }>>();

/** The lines around a position (from 1), or undefined when the file is too short to hold it. */
export function excerptAt(
  file: SourceFile,
  line: number,
  col: number | undefined,
  options: ExcerptOptions,
): Excerpt | undefined {
  let excerpts = cache.get(file);
  if (!excerpts) cache.set(file, (excerpts = new BoundedCache(32)));
  const key = `${line}:${col}:${options.room}`;
  const known = excerpts.get(key);
  if (known?.secrets === options.secrets) return known.excerpt;
  return excerpts.set(key, { excerpt: build(file, line, col, options), secrets: options.secrets }).excerpt;
}

function build(
  { path, text }: SourceFile,
  line: number,
  col: number | undefined,
  options: ExcerptOptions,
): Excerpt | undefined {
  const lines = linesAround(text, line);
  const current = lines.find(({ number }) => number === line);
  if (!current) return undefined;
  const place = col && current.start + col - 1 <= current.end ? current.start + col - 1 : undefined;
  const skipped = place === undefined ? 0 : windowStart(text.slice(current.start, place), options.room);

  // The rows of a minified file lie far apart, and are lexed one by one.
  const lex = (from: number, to: number): Token[] => tokensBetween(text, path, from, to, options.secrets);
  const [from, to] = [lines[0]!.start, lines.at(-1)!.end];
  const together = to - from < 10_000 ? lex(from, to) : undefined;

  const rows = lines.map(({ number, start, end }) => {
    const first = characterStart(text, Math.min(start + skipped, end));
    const fits = end - first <= options.room - (skipped ? ELLIPSIS.text.length : 0);
    const last = fits
      ? end
      : characterStart(text, first + options.room - ELLIPSIS.text.length * (skipped ? 2 : 1));
    const pieces = piecesOf(
      together ?? lex(first, last),
      text,
      first,
      last,
      number === line ? place : undefined,
    );
    const shown = [...(first > start ? [ELLIPSIS] : []), ...pieces, ...(fits ? [] : [ELLIPSIS])];
    return { number, current: number === line, pieces: laidOut(shown) };
  });
  const isBlank = (row: (typeof rows)[number]): boolean =>
    !row.current && row.pieces.every((piece) => piece.text.trim() === '');
  while (isBlank(rows.at(-1)!)) rows.pop();
  while (isBlank(rows[0]!)) rows.shift();
  return {
    rows,
    ...(place !== undefined && { marker: markerUnder(rows.find((row) => row.current)!.pieces) }),
  };
}

function linesAround(text: string, line: number): { number: number; start: number; end: number }[] {
  const lines = [];
  LINE_END.lastIndex = 0;
  for (let number = 1, start = 0; number <= line + CONTEXT_LINES; number++) {
    const found = LINE_END.exec(text);
    const end = found?.index ?? text.length;
    if (number >= line - CONTEXT_LINES && (found || end > start)) lines.push({ number, start, end });
    if (!found) break;
    start = LINE_END.lastIndex;
  }
  return lines;
}

/** How many characters to drop from the start of each row, so that the column is in view. */
function windowStart(before: string, room: number): number {
  const width = (from: number): number => cellWidth(expandTabs(visible(before.slice(from)), 0, TAB_STOP));
  if (before.length < room && width(0) < room - 10) return 0;
  let start = Math.max(0, before.length - Math.floor(room / 2));
  while (width(start) > room / 2) start++;
  return start;
}

/** The parts of the tokens that lie between two offsets of one line. */
function piecesOf(
  tokens: Token[],
  source: string,
  from: number,
  to: number,
  place: number | undefined,
): Piece[] {
  const pieces: Piece[] = [];
  for (const { type, text, start, end } of tokens) {
    const [first, last] = [Math.max(from, start), Math.min(to, end)];
    if (first >= last) continue;
    const marked = place !== undefined && place >= first && place < last;
    if (text !== source.slice(start, end)) {
      // Offsets mean nothing inside a masked token, so its line is taken whole.
      const row = source.slice(start, first).split(LINE_END).length - 1;
      pieces.push({ type, text: text.split(LINE_END)[row]!.slice(0, 2 * (to - from)), marked });
    } else if (marked && place > first) {
      pieces.push(
        { type, text: source.slice(first, place) },
        { type, text: source.slice(place, last), marked },
      );
    } else {
      pieces.push({ type, text: source.slice(first, last), marked });
    }
  }
  return pieces;
}

/** Spells out controls and expands tabs here, where the marker is measured. */
function laidOut(pieces: Piece[]): Piece[] {
  let column = 0;
  return pieces.map((piece) => {
    const text = expandTabs(visible(piece.text), column, TAB_STOP);
    column += cellWidth(text);
    return { ...piece, text };
  });
}

function markerUnder(pieces: Piece[]): Excerpt['marker'] {
  let offset = 0;
  for (const { text, marked } of pieces) {
    if (marked) return { offset, width: Math.max(1, cellWidth(text.trimEnd())) };
    offset += cellWidth(text);
  }
  return { offset, width: 1 };
}
