/** Chooses the lines to show for a frame or a snippet, and keeps what was laid out. */
import { BoundedCache } from '../resources/bounded-cache';
import { visible, withoutStyling } from '../text/escapes';
import type { Secrets } from '../secrets/secrets';
import { wholeAt } from '../syntax/plain-mark';
import type { SourceFile } from '../files/files';
import { gapPieces, layOut, type Row, type LabelledRange } from './layout';
import { joined, type Range } from '../text/range';
import { Lines } from '../text/lines';
import { primaryIndex, type Label } from '../trace/details';
import { isCode } from './lexed-text';

export interface Excerpt {
  rows: Row[];
  /** The place of the frame, or of a snippet's primary label, from 1. A snippet with no labels has none. */
  line?: number;
  col?: number;
}

export interface ExcerptOptions {
  /** The cells that a row's code may take. */
  room: number;
  secrets: Secrets;
}

const CODE_CONTEXT = 2;
const TEXT_CONTEXT = 1;
/** How much is shown of a text that has no labels. */
export const OPENING_LINES = 10;

/** Weak by the secrets too, since they hold what was collected from one error. */
const cache = new WeakMap<Secrets, WeakMap<SourceFile, BoundedCache<string, { excerpt?: Excerpt }>>>();

/**
 * The lines around a position (from 1), or undefined when the file is too short to hold it. `steps` is given where
 * the error has a trail, which takes the place of most of the context, and holds those that are to be labelled here.
 */
export function excerptAt(
  file: SourceFile,
  line: number,
  col: number | undefined,
  options: ExcerptOptions,
  labels: readonly Label[] = [],
  steps?: readonly Label[],
): Excerpt | undefined {
  return cached(file, `${line}:${col}:${steps ? JSON.stringify(steps) : ''}`, labels, options, () => {
    const lines = new Lines(file.text, isCode(file));
    const current = lines.at(line);
    if (!current || current.start === file.text.length) return undefined;
    const spans = spansOf(labels.length > 0 ? labels : ownLabel(file, current, col), lines);
    for (const span of spansOf(steps ?? [], lines)) spans.push({ ...span, primary: false });
    const around = steps
      ? { start: line - 1, end: line }
      : { start: line - CODE_CONTEXT, end: line + CODE_CONTEXT };
    const shown = linesToShow(file, lines, [line, ...endsOf(spans)], [around, ...insides(spans)]);
    return {
      rows: layOut({ file, lines, shown, spans, line, col: col || 1 }, options.room, options.secrets),
      line,
      col,
    };
  });
}

/** The lines that some labels lie on, and those around them. */
export function excerptOf(
  file: SourceFile,
  labels: readonly Label[],
  options: ExcerptOptions,
): Excerpt | undefined {
  return cached(file, 'labels', labels, options, () => {
    const lines = new Lines(file.text, isCode(file));
    if (labels.length === 0) return opening(file, lines, options);
    const spans = spansOf(labels, lines);
    const place = lines.placeOf(spans[primaryIndex(labels)]!.start);
    const context = isCode(file) ? CODE_CONTEXT : TEXT_CONTEXT;
    const ends = endsOf(spans);
    const around = ends.map((line) => ({ start: line - context, end: line + context }));
    const shown = linesToShow(file, lines, ends, around);
    return { rows: layOut({ file, lines, shown, spans, ...place }, options.room, options.secrets), ...place };
  });
}

export function cached(
  file: SourceFile,
  place: string,
  labels: readonly Label[],
  { room, secrets }: ExcerptOptions,
  build: () => Excerpt | undefined,
): Excerpt | undefined {
  let files = cache.get(secrets);
  if (!files) cache.set(secrets, (files = new WeakMap()));
  let excerpts = files.get(file);
  if (!excerpts) files.set(file, (excerpts = new BoundedCache(32)));
  const key = `${place}:${room}:${labels.length > 0 ? JSON.stringify(labels) : ''}`;
  return (excerpts.get(key) ?? excerpts.set(key, { excerpt: build() })).excerpt;
}

/** What a frame marks when nothing explains it. */
function ownLabel(file: SourceFile, line: Range, col: number | undefined): Label[] {
  const offset = line.start + (col ?? 0) - 1;
  return !col || offset > line.end ? [] : [wholeAt(file, offset)];
}

function opening(file: SourceFile, lines: Lines, { room, secrets }: ExcerptOptions): Excerpt {
  const shown = Array.from({ length: Math.min(lines.last, OPENING_LINES) }, (_, index) => index + 1);
  const rows = layOut({ file, lines, shown, spans: [], line: 0, col: 1 }, room, secrets);
  const rest = lines.last - shown.length;
  return { rows: rest > 0 ? [...rows, { kind: 'gap', pieces: gapPieces(rest, 'more line') }] : rows };
}

export function spansOf(labels: readonly Label[], lines: Lines): LabelledRange[] {
  const first = primaryIndex(labels);
  return labels.map((label, index) => {
    const { start, end } = lines.rangeOf(label);
    const note = visible(
      withoutStyling(label.text ?? '')
        .replace(/\r\n/g, '\n')
        .replace(/\t/g, ' '),
    ).trim();
    return {
      start,
      end,
      first: lines.lineOf(start),
      last: lines.lineOf(end),
      primary: index === first || label.primary === true,
      note: note || undefined,
    };
  });
}

function endsOf(spans: LabelledRange[]): number[] {
  return spans.flatMap(({ first, last }) => [first, last]);
}

/** The line just inside each end of a span of many lines. */
function insides(spans: LabelledRange[]): Range[] {
  return spans
    .filter(({ first, last }) => last > first)
    .flatMap(({ first, last }) => [first + 1, last - 1].map((line) => ({ start: line, end: line })));
}

/** `context` holds first and last lines. A gap of one line is filled, and a run neither starts nor ends blank. */
function linesToShow({ text }: SourceFile, lines: Lines, needed: number[], context: Range[]): number[] {
  const isIdle = (number: number): boolean => {
    const line = lines.at(number);
    return !needed.includes(number) && (!line || text.slice(line.start, line.end).trim() === '');
  };
  return joined([...context, ...needed.map((line) => ({ start: line, end: line }))], 2).flatMap(
    ({ start, end }) => {
      while (start <= end && isIdle(start)) start++;
      while (start <= end && isIdle(end)) end--;
      return Array.from({ length: end - start + 1 }, (_, index) => start + index);
    },
  );
}
