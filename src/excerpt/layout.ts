/** Lays out some lines of a text, with the marks of the spans that lie on them. */
import { LIMITS } from '../resources/limits';
import { characterStart, counted } from '../text/wording';
import type { Secrets } from '../secrets/secrets';
import type { SourceFile } from '../files/files';
import { cellsOf, covers, ELLIPSIS, glyphsOf, widthOf, windowFrom, windowStart, type Window } from './glyphs';
import { Gutter, type Bar } from './gutter';
import type { Lines } from '../text/lines';
import type { Range } from '../text/range';
import { markRows, plain, type Mark, type Piece } from './marks';
import { lexText, type LexedText } from './lexed-text';
import type { Token } from './highlight';

export interface Row {
  /** A line of the text, the marks under one, or a count of what is left out. */
  kind: 'line' | 'marker' | 'gap';
  number?: number;
  current?: boolean;
  pieces: Piece[];
}

export interface LabelledRange extends Range, Bar {
  note?: string;
}

export interface Plan {
  file: SourceFile;
  lines: Pick<Lines, 'at'>;
  /** The numbers of the lines to draw, in order. They include the first and the last of each span. */
  shown: number[];
  spans: LabelledRange[];
  /** The line and column, from 1, that the excerpt is about. */
  line: number;
  col: number;
}

/** What a span has on one line: all of itself, or the place where its bar opens or closes. */
interface Part extends Range {
  span: LabelledRange;
  role: 'whole' | 'opens' | 'closes';
}

/** How much of a long line is read on either side of a mark, in characters. */
export const REACH = 1000;
/** The gutter may take one column for each so many cells of the room. */
const ROOM_PER_BAR = 10;
const LONGEST_QUOTE = 40;

export function layOut(plan: Plan, room: number, secrets: Secrets): Row[] {
  return limited(new Layout(plan, room, secrets).rows());
}

export function gapPieces(count: number, noun: string): Piece[] {
  return [plain(`${ELLIPSIS} ${counted(count, noun)}`)];
}

class Layout {
  readonly #plan: Plan;
  readonly #gutter: Gutter;
  readonly #room: number;
  readonly #parts = new Map<number, Part[]>();
  readonly #lexed: LexedText;
  readonly #quotes = new Map<LabelledRange, string>();

  constructor(plan: Plan, room: number, secrets: Secrets) {
    this.#plan = plan;
    const spans = plan.spans.toSorted((a, b) => a.start - b.start || b.end - a.end);
    const tall = spans.filter(({ first, last }) => last > first);
    this.#gutter = new Gutter(tall, Math.max(1, Math.floor(room / ROOM_PER_BAR)));
    this.#room = room - this.#gutter.width;
    for (const number of plan.shown) this.#parts.set(number, []);
    for (const span of spans) this.#addParts(span);
    const wanted = [...this.#parts].flatMap(([number, parts]) =>
      parts.length > 0 ? parts.map(({ start }) => this.#stretch(number, start)) : [this.#stretch(number)],
    );
    this.#lexed = lexText(plan.file, wanted, secrets);
  }

  rows(): Row[] {
    const { shown, line, lines } = this.#plan;
    const rows: Row[] = [];
    const lead = this.#parts.get(line)?.[0];
    // The lines that touch the current one move with it, so that their indentation still compares.
    const leading = lead && this.#windowOn(line, lead);
    const skipped = leading ? (leading.glyphs[0]?.start ?? lead.start) - lines.at(line)!.start : 0;
    for (const [index, number] of shown.entries()) {
      const missing = number - (shown[index - 1] ?? number) - 1;
      if (missing > 0) rows.push({ kind: 'gap', pieces: this.#gutter.beside(gapPieces(missing, 'line')) });
      let parts = this.#parts.get(number)!;
      if (parts.length === 0) {
        const moves = shown[index + line - number] === line;
        rows.push(this.#lineRow(number, this.#windowAt(number, moves ? skipped : 0), []));
      }
      // A line is drawn again for marks that are too far apart for one row.
      while (parts.length > 0) {
        const window = parts[0] === lead ? leading! : this.#windowOn(number, parts[0]!);
        const edge = window.cutAfter ? window.glyphs.at(-1)!.end : Infinity;
        const atEnd = widthOf(window.glyphs) + (window.cutBefore ? ELLIPSIS.length : 0) >= this.#room;
        const beyond = parts.findIndex(
          ({ start, end }, at) =>
            at > 0 && (start >= edge || end > edge || (atEnd && start >= lines.at(number)!.end)),
        );
        const here = beyond < 0 ? parts : parts.slice(0, beyond);
        rows.push(this.#lineRow(number, window, here));
        for (const pieces of this.#markerRows(window, here)) rows.push({ kind: 'marker', pieces });
        parts = parts.slice(here.length);
      }
    }
    return rows;
  }

  /** A span of many lines that the gutter has no column for is marked on its first line. */
  #addParts(span: LabelledRange): void {
    const { lines } = this.#plan;
    const add = (number: number, part: Part): void => {
      const parts = this.#parts.get(number)!;
      parts.splice(parts.findLastIndex(({ start }) => start <= part.start) + 1, 0, part);
    };
    const end = Math.min(span.end, lines.at(span.first)!.end);
    add(span.first, { span, role: this.#gutter.has(span) ? 'opens' : 'whole', start: span.start, end });
    const last = Math.max(lines.at(span.last)!.start, span.end - 1);
    if (this.#gutter.has(span)) add(span.last, { span, role: 'closes', start: last, end: span.end });
  }

  #stretch(number: number, around?: number): Range {
    const { start, end } = this.#plan.lines.at(number)!;
    const middle = around ?? Math.min(start + this.#plan.col - 1, end);
    return { start: Math.max(start, middle - REACH), end: Math.min(end, middle + REACH) };
  }

  #windowOn(number: number, part: Part): Window {
    const line = this.#plan.lines.at(number)!;
    const glyphs = glyphsOf(this.#plan.file.text, this.#stretch(number, part.start), this.#lexed);
    return windowFrom(glyphs, line, windowStart(glyphs, line, part, this.#room), this.#room);
  }

  #windowAt(number: number, skipped: number): Window {
    const line = this.#plan.lines.at(number)!;
    const glyphs = glyphsOf(this.#plan.file.text, this.#stretch(number), this.#lexed);
    // A line that ends before the window is better shown from its start than not at all.
    return windowFrom(glyphs, line, line.start + (line.start + skipped < line.end ? skipped : 0), this.#room);
  }

  #lineRow(number: number, { glyphs, cutBefore, cutAfter }: Window, parts: Part[]): Row {
    const primaries = parts.filter(({ span, role }) => span.primary && role !== 'closes');
    const pieces: Piece[] = cutBefore ? [plain(ELLIPSIS)] : [];
    let open: (Piece & { kind: 'token' }) | undefined;
    let token: Token | undefined;
    for (const glyph of glyphs) {
      const marked = primaries.length > 0 && primaries.some((part) => covers(part, glyph));
      if (open?.marked === marked && glyph.token === token) open.text += glyph.text;
      else
        pieces.push((open = { kind: 'token', type: glyph.token?.type ?? 'text', text: glyph.text, marked }));
      token = glyph.token;
    }
    if (cutAfter) pieces.push(plain(ELLIPSIS));
    return { kind: 'line', number, current: number === this.#plan.line, pieces: this.#gutter.beside(pieces) };
  }

  #markerRows(window: Window, parts: Part[]): Piece[][] {
    const markOf = (part: Part): Mark => {
      const { span, role } = part;
      if (role !== 'closes') this.#quotes.set(span, quoteOf(window, part));
      const { from, to } = cellsOf(window, role === 'opens' ? { start: part.start, end: part.start } : part);
      const note = role === 'opens' ? undefined : span.note;
      return { from, to, primary: span.primary, note, of: this.#quotes.get(span) || undefined };
    };
    const having = (role: Part['role']): Part[] => parts.filter((part) => part.role === role);
    const rows = markRows(having('whole').map(markOf), this.#room).map((row) => this.#gutter.beside(row));
    for (const part of [...having('closes'), ...having('opens')]) {
      for (const [index, row] of markRows([markOf(part)], this.#room).entries())
        rows.push(index === 0 ? this.#gutter.turn(part.span, row) : this.#gutter.beside(row));
    }
    return rows;
  }
}

/** The start of what a span marks, as it is shown. */
function quoteOf({ glyphs }: Window, part: Part): string {
  const own = glyphs.filter((glyph) => covers(part, glyph));
  const text = own.map((glyph) => glyph.text).join('');
  const whole = text.length <= LONGEST_QUOTE && (own.at(-1)?.end ?? Infinity) >= part.span.end;
  return text.slice(0, characterStart(text, LONGEST_QUOTE)).trim() + (whole ? '' : ELLIPSIS);
}

/** The current line is among the rows that are kept. */
function limited(rows: Row[]): Row[] {
  if (rows.length <= LIMITS.snippetRows) return rows;
  const gap = (count: number): Row[] =>
    count > 0 ? [{ kind: 'gap', pieces: gapPieces(count, 'more row') }] : [];
  const current = rows.findIndex((row) => row.current);
  const from = Math.max(0, Math.min(current - LIMITS.snippetRows / 2, rows.length - LIMITS.snippetRows + 1));
  const kept = [...gap(from), ...rows.slice(from)];
  if (kept.length <= LIMITS.snippetRows) return kept;
  return [...kept.slice(0, LIMITS.snippetRows - 1), ...gap(kept.length - LIMITS.snippetRows + 1)];
}
