import type { Style } from '../../style/properties';
import { cellWidth, fit, isNarrow } from '../../text/cells';
import { append, emptyLine, indent, span, type Line, type Segment } from './line';

/** A word with a slash is a path or a URL, which must stay in one piece to be opened or copied. */
const SLASH = /[/\\]/;
const ELLIPSIS = '…';

/** Adds a line to `lines`, wrapped or cut to `room` cells as its block's style says. */
export function fitLine(line: Line, room: number, style: Style, lines: Line[]): void {
  const wraps = style.whiteSpace !== 'pre' && style.whiteSpace !== 'nowrap';
  // With no room at all, wrapping would only trade one long line for many.
  if (line.width <= room || room <= 0 || (!wraps && style.textOverflow === 'visible')) lines.push(line);
  else if (wraps) new Wrapper(line, room, lines).run();
  else lines.push(truncated(line, room, style.textOverflow === 'ellipsis' ? ELLIPSIS : ''));
}

class Wrapper {
  readonly #source: Line;
  readonly #room: number;
  readonly #lines: Line[];
  /** The indent that wrapped lines keep. */
  readonly #hang: number;
  #line = emptyLine();
  /** Whether the line holds a word yet. */
  #started = false;
  #gap: Segment[] = [];
  #word: Segment[] = [];

  constructor(source: Line, room: number, lines: Line[]) {
    this.#source = source;
    this.#room = room;
    this.#lines = lines;
    const leading = /^ */.exec(source.spans[0]?.text ?? '')![0].length;
    this.#hang = leading <= room / 2 && !source.spans[0]?.whole ? leading : 0;
  }

  run(): void {
    for (const source of this.#source.spans) {
      const narrow = isNarrow(source.text);
      if (source.whole) this.#word.push(source);
      else for (let at = 0; at < source.text.length;) at = this.#take(source, at, narrow);
    }
    this.#placeWord();
    if (this.#line.width + widthOf(this.#gap) <= this.#room) this.#put(this.#gap);
    this.#lines.push(this.#line);
  }

  /** Takes a gap, or as many words as fit on the line, or else one word. Gives the offset after it. */
  #take(source: Segment, from: number, narrow: boolean): number {
    const { text } = source;
    let end = from;
    if (text[from] === ' ') {
      this.#placeWord();
      while (text[end] === ' ') end++;
      this.#gap.push(part(source, text.slice(from, end), end - from));
      return end;
    }
    const left = this.#room - this.#line.width - widthOf(this.#gap);
    if (this.#word.length === 0)
      end = text.lastIndexOf(' ', narrow ? from + left : fit(text, from, left).end);
    while (end > from && text[end - 1] === ' ') end--;
    if (end <= from) end = text.indexOf(' ', from);
    const words = text.slice(from, end < 0 ? undefined : end);
    this.#word.push(part(source, words, narrow ? words.length : cellWidth(words)));
    return from + words.length;
  }

  #placeWord(): void {
    const word = this.#word;
    if (word.length === 0) return;
    const width = widthOf(word);
    const start = this.#line.width + widthOf(this.#gap);
    const tooLong = this.#hang + width > this.#room;
    const breakable =
      tooLong && !word.some(({ text, whole }) => (whole && text.trim() !== '') || SLASH.test(text));
    if (start + (breakable ? 2 : width) <= this.#room) this.#put(this.#gap);
    else if (this.#started) this.#break();
    else indent(this.#line, this.#hang);
    if (breakable) word.forEach((piece) => this.#split(piece));
    else this.#put(word);
    [this.#gap, this.#word, this.#started] = [[], [], true];
  }

  /** Fills lines with a word that no line can hold, such as a sentence in Chinese. */
  #split(piece: Segment): void {
    for (let at = 0; at < piece.text.length;) {
      const { end, width } = fit(
        piece.text,
        at,
        this.#room - this.#line.width,
        this.#line.width === this.#line.indent,
      );
      if (end > at) append(this.#line, part(piece, piece.text.slice(at, end), width));
      if (end < piece.text.length) this.#break();
      at = end;
    }
  }

  #put(spans: Segment[]): void {
    for (const piece of spans) append(this.#line, piece);
  }

  #break(): void {
    this.#lines.push(this.#line);
    this.#line = emptyLine();
    indent(this.#line, this.#hang);
  }
}

function truncated(source: Line, room: number, mark: string): Line {
  const line = emptyLine();
  const end = room - mark.length;
  for (const whole of source.spans) {
    if (line.width + whole.width <= end) {
      append(line, whole);
      continue;
    }
    const kept = fit(whole.text, 0, end - line.width);
    append(line, part(whole, whole.text.slice(0, kept.end) + mark, kept.width + mark.length));
    break;
  }
  return line;
}

function part({ pen, href, whole }: Segment, text: string, width: number): Segment {
  return span(text, width, pen, href, whole);
}

function widthOf(spans: Segment[]): number {
  let width = 0;
  for (const piece of spans) width += piece.width;
  return width;
}
