import type { Style } from '../../style/properties';
import { cellWidth, clusters, clusterWidth } from '../../text/cells';
import { append, emptyLine, indent, type Line, type Span } from './line';

const WORDS_AND_GAPS = / +|[^ ]+/g;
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
  #gap: Span[] = [];
  #word: Span[] = [];

  constructor(source: Line, room: number, lines: Line[]) {
    this.#source = source;
    this.#room = room;
    this.#lines = lines;
    const leading = /^ */.exec(source.spans[0]?.text ?? '')![0].length;
    this.#hang = leading <= room / 2 && !source.spans[0]?.whole ? leading : 0;
  }

  run(): void {
    for (const whole of this.#source.spans) {
      const narrow = whole.width === whole.text.length && !/[^\x20-\x7e]/.test(whole.text);
      for (const text of whole.whole ? [whole.text] : (whole.text.match(WORDS_AND_GAPS) ?? [])) {
        const isGap = text[0] === ' ' && !whole.whole;
        if (isGap) this.#placeWord();
        (isGap ? this.#gap : this.#word).push(part(whole, text, narrow ? text.length : cellWidth(text)));
      }
    }
    this.#placeWord();
    if (this.#line.width + widthOf(this.#gap) <= this.#room) this.#put(this.#gap);
    this.#lines.push(this.#line);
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
  #split(piece: Span): void {
    let [text, width] = ['', 0];
    for (const cluster of clusters(piece.text)) {
      const cells = clusterWidth(cluster);
      const taken = this.#line.width + width;
      if (taken + cells > this.#room && taken > this.#line.indent) {
        if (text !== '') append(this.#line, part(piece, text, width));
        this.#break();
        [text, width] = ['', 0];
      }
      text += cluster;
      width += cells;
    }
    append(this.#line, part(piece, text, width));
  }

  #put(spans: Span[]): void {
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
    let [text, width] = ['', 0];
    for (const cluster of clusters(whole.text)) {
      if (line.width + width + clusterWidth(cluster) > end) break;
      text += cluster;
      width += clusterWidth(cluster);
    }
    append(line, part(whole, text + mark, width + mark.length));
    break;
  }
  return line;
}

function part({ pen, href, whole }: Span, text: string, width: number): Span {
  return { text, width, pen, href, whole };
}

function widthOf(spans: Span[]): number {
  let width = 0;
  for (const piece of spans) width += piece.width;
  return width;
}
