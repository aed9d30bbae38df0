/** The bars at the left that join the two ends of each range of many lines. */
import { plain, type Piece } from './marks';

export interface Bar {
  /** Its first and last line. */
  first: number;
  last: number;
  primary: boolean;
}

const COLUMN_WIDTH = 2;

export class Gutter {
  readonly width: number;
  readonly #columns = new Map<Bar, number>();
  readonly #open: (Bar | undefined)[];

  /** Bars that overlap get a column each, up to `most`. Of two that start together, the first given is the outer. */
  constructor(bars: Bar[], most: number) {
    const busyUntil: number[] = [];
    for (const bar of bars.toSorted((a, b) => a.first - b.first)) {
      const free = busyUntil.findIndex((line) => line < bar.first);
      const column = free < 0 ? busyUntil.length : free;
      if (column >= most) continue;
      busyUntil[column] = bar.last;
      this.#columns.set(bar, column);
    }
    this.#open = busyUntil.map(() => undefined);
    this.width = COLUMN_WIDTH * busyUntil.length;
  }

  has(bar: Bar): boolean {
    return this.#columns.has(bar);
  }

  /** A row, behind the bars that are open. */
  beside(pieces: Piece[]): Piece[] {
    return [...bars(this.#open), ...pieces];
  }

  /** Opens or closes a bar, with a line from it to the mark that the row holds. */
  turn(bar: Bar, pieces: Piece[]): Piece[] {
    const column = this.#columns.get(bar)!;
    const closes = this.#open[column] === bar;
    this.#open[column] = closes ? undefined : bar;
    const indent = pieces[0]!.kind === 'token' ? pieces[0]!.text.length : 0;
    const crossed = this.#open.slice(column + 1).map((other) => (other ? '┼─' : '──'));
    const text = (closes ? '╰─' : '╭─') + crossed.join('') + '─'.repeat(indent);
    return [
      ...bars(this.#open.slice(0, column)),
      { kind: 'mark', text, primary: bar.primary },
      ...pieces.slice(indent > 0 ? 1 : 0),
    ];
  }
}

function bars(open: (Bar | undefined)[]): Piece[] {
  return open.flatMap((bar): Piece[] =>
    bar ? [{ kind: 'mark', text: '│', primary: bar.primary }, plain(' ')] : [plain('  ')],
  );
}
