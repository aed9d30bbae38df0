/** The one line that a step of a trail is drawn on. */
import type { SourceFile } from '../files/files';
import { Lines } from '../text/lines';
import type { Label, Step } from '../trace/details';
import { cached, spansOf, type Excerpt, type ExcerptOptions } from './excerpt';
import { layOut } from './layout';
import { isCode } from './lexed-text';

/** A step as a label on its first line. Lines and columns count from 1. */
export interface StepLabel extends Label {
  start: { line: number; col: number };
}

const linesOfFiles = new WeakMap<SourceFile, Lines>();

function linesOf(file: SourceFile): Lines {
  let lines = linesOfFiles.get(file);
  if (!lines) linesOfFiles.set(file, (lines = new Lines(file.text, isCode(file))));
  return lines;
}

/** Undefined where the file is too short to hold the step: its last line would be innocent. */
export function stepLabel(file: SourceFile, step: Step): StepLabel | undefined {
  const lines = linesOf(file);
  const { start: given, text } = step;
  if (typeof given === 'number' ? given >= file.text.length : !lines.at(given.line)) return undefined;
  const range = lines.rangeOf(step);
  if (range.start >= file.text.length) return undefined;
  const start = lines.placeOf(range.start);
  return { start, end: Math.min(range.end, lines.at(start.line)!.end), text };
}

/** The line that all the labels lie on, without its indentation. None of them is primary. */
export function stepExcerpt(file: SourceFile, labels: StepLabel[], options: ExcerptOptions): Excerpt {
  return cached(file, 'step', labels, options, () => {
    const lines = linesOf(file);
    const { line, col } = labels[0]!.start;
    const spans = spansOf(labels, lines).map((span) => ({ ...span, primary: false }));
    const { start, end } = lines.at(line)!;
    const before = file.text.slice(start, Math.min(...spans.map((span) => span.start)));
    const unindented = { start: start + before.length - before.trimStart().length, end };
    const plan = { file, lines: { at: () => unindented }, shown: [line], spans, line: 0, col };
    return { rows: layOut(plan, options.room, options.secrets), line, col };
  })!;
}
