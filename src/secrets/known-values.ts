/**
 * Evidence: the text is a value that is known to be a secret. Each value is kept as its overlapping pieces, so
 * one pass over a text finds any number of values, and also what is left of one that somebody has cut.
 */
import type { Range } from '../text/range';
import { REDACTED } from './ranges';
import { looksRandom, SHORTEST as PIECE, spellingsOf, tellingParts } from './telling-parts';

/** Where in a value a piece stands. */
const INSIDE = 1;
const FIRST = 2;
const LAST = 4;

/** These bound the memory, in characters of one value and of all. */
const LONGEST = 64 * 1024;
const MOST_PIECES = 2_000_000;

const SIEVE = 4096;
const SHORTEST_RANDOM_PART = 8;
const CUT_BEFORE = /(?:\.\.\.|…)["']?$/;
const CUT_AFTER = /^["']? ?(?:\.\.\.|…)/;

export class KnownValues {
  readonly #ordinary: ReadonlySet<string>;
  readonly #values = new Set<string>();
  readonly #spellings = new Set<string>();
  readonly #pieces = new Map<string, number>();
  /** Spares most places in a text the making of a string. */
  #sieve: Uint8Array | undefined;
  #count = 0;

  /** `ordinary` are never secrets. */
  constructor(ordinary: ReadonlySet<string>) {
    this.#ordinary = ordinary;
  }

  /** Grows whenever there is more to be found. */
  get count(): number {
    return this.#count;
  }

  add(whole: string): void {
    const value = whole.slice(0, LONGEST);
    if (this.#values.has(value)) return;
    this.#values.add(value);
    for (const part of tellingParts(value))
      if (!this.#ordinary.has(part)) for (const spelling of spellingsOf(part)) this.#keep(spelling);
  }

  /** In order of their starts. They can overlap. */
  rangesIn(text: string): Range[] {
    const ranges: Range[] = [];
    if (this.#count === 0) return ranges;
    for (let at = 0; at + PIECE <= text.length; at++) {
      const start = at;
      let first: number | undefined;
      let whole: Range | undefined;
      for (let place = this.#placeOf(text, at); place !== 0; place = this.#placeOf(text, ++at)) {
        if (place & FIRST) first ??= at;
        if (place & LAST && first !== undefined) whole = { start: first, end: at + PIECE };
      }
      const range = at > start && (whole ?? remnant(text, start, at - 1 + PIECE));
      if (range) ranges.push(range);
    }
    return ranges;
  }

  /** Without the remnants. It takes a pass for each value. */
  wholeRangesIn(text: string): Range[] {
    const ranges: Range[] = [];
    for (const value of this.#spellings)
      for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + value.length))
        ranges.push({ start: at, end: at + value.length });
    return ranges;
  }

  #keep(text: string): void {
    if (this.#pieces.size > MOST_PIECES) return;
    this.#sieve ??= new Uint8Array(SIEVE);
    this.#count++;
    this.#spellings.add(text);
    for (let at = 0; at + PIECE <= text.length; at++) {
      const piece = text.slice(at, at + PIECE);
      const place = INSIDE | (at === 0 ? FIRST : 0) | (at + PIECE === text.length ? LAST : 0);
      this.#pieces.set(piece, (this.#pieces.get(piece) ?? 0) | place);
      this.#sieve[holeOf(text, at)] = 1;
    }
  }

  #placeOf(text: string, at: number): number {
    return this.#sieve![holeOf(text, at)] ? (this.#pieces.get(text.slice(at, at + PIECE)) ?? 0) : 0;
  }
}

function holeOf(text: string, at: number): number {
  return (text.charCodeAt(at) * 961 + text.charCodeAt(at + 2) * 31 + text.charCodeAt(at + 4)) & (SIEVE - 1);
}

/** A part of a value counts where it is no word, or stands at a cut. Otherwise `shop-live-1` would hide `shop-live`. */
function remnant(text: string, start: number, end: number): Range | undefined {
  const before = text.slice(Math.max(0, start - REDACTED.length), start);
  if (before === REDACTED) return { start: start - REDACTED.length, end };
  const atCut = CUT_BEFORE.test(before) || CUT_AFTER.test(text.slice(end, end + 5));
  return atCut || looksRandom(text.slice(start, end), SHORTEST_RANDOM_PART) ? { start, end } : undefined;
}
