/** A snippet's own text as it may leave the library: masked and bounded, with each label still on its text and line. */
import { LIMITS } from '../resources/limits';
import { characterStart } from '../text/wording';
import { attach } from '../trace/model';
import { REDACTED, type Secrets } from '../secrets/secrets';
import { OPENING_LINES } from './excerpt';
import type { SourceFile } from '../files/files';
import { ELLIPSIS } from './glyphs';
import { REACH } from './layout';
import { firstWhere } from '../text/binary-search';
import { joined, type Range } from '../text/range';
import { Lines } from '../text/lines';
import { primaryIndex, type Label, type Position, type Snippet } from '../trace/details';
import { isCode, lexText } from './lexed-text';

type Edit = Range & { text: string };

/** Context, and the one line that fills a gap. */
const LINES_KEPT = 3;

const GIVEN_COLUMN = Symbol('given column');

export function safeSnippet(snippet: Snippet, secrets: Secrets): Snippet {
  if (snippet.text === undefined) return snippet;
  const file = ownFile(snippet);
  const { hidden } = lexText(file, [{ start: 0, end: file.text.length }], secrets);
  // A secret of many lines keeps its line ends, so that the lines after it keep their numbers.
  const masks = hidden.map((range) => ({
    ...range,
    text: file.text.slice(range.start, range.end).replace(/[^\r\n]+/g, REDACTED),
  }));
  const masked = edited(snippet, masks);
  const safe = masked.text!.length > LIMITS.wholeSnippet ? edited(masked, cutsIn(masked)) : masked;
  const primary = snippet.labels[primaryIndex(snippet.labels)];
  if (safe !== snippet && primary) {
    const lines = linesOf(snippet);
    attach(safe, GIVEN_COLUMN, lines.placeOf(lines.rangeOf(primary).start).col);
  }
  return safe;
}

/** The primary label's column in the text as it was given, which is where an editor finds it, if it has moved. */
export function givenColumn(snippet: Snippet & { [GIVEN_COLUMN]?: number }): number | undefined {
  return snippet[GIVEN_COLUMN];
}

/** A snippet's own text, as a file. Its name or its path may say that it is code. */
export function ownFile({ name, path, text = '' }: Snippet): SourceFile {
  const files = [name, path].map((called) => ({ path: called ?? '', text }));
  return files.find(isCode) ?? files[0]!;
}

function linesOf(snippet: Snippet): Lines {
  return new Lines(snippet.text!, isCode(ownFile(snippet)));
}

/** Drops all but the line ends of what is far from every label. */
function cutsIn(snippet: Snippet): Edit[] {
  const text = snippet.text!;
  const lines = linesOf(snippet);
  const ends = snippet.labels.flatMap((label) => Object.values(lines.rangeOf(label)) as number[]);
  const reach = ends.length > 0 ? LINES_KEPT : OPENING_LINES;
  const kept = (ends.length > 0 ? ends : [0]).flatMap((offset) => {
    const { line, col } = lines.placeOf(offset);
    const near = Array.from({ length: 2 * reach + 1 }, (_, index) => lines.at(line - reach + index));
    return near.flatMap((range) => {
      if (!range) return [];
      const middle = Math.min(range.start + col - 1, range.end);
      const start = characterStart(text, Math.max(range.start, middle - REACH));
      return [{ start, end: characterStart(text, Math.min(range.end, middle + REACH)) }];
    });
  });
  const lineEnds = isCode(ownFile(snippet)) ? /[\r\n\u2028\u2029]/ : /[\r\n]/;
  const sign = (character: string): string => (lineEnds.test(character) ? '' : ELLIPSIS);
  const cuts: Edit[] = [];
  let start = 0;
  for (const next of [...joined(kept), { start: text.length, end: text.length }]) {
    const end = next.start;
    const breaks = '\n'.repeat(lines.lineOf(end) - lines.lineOf(start));
    if (end > start)
      cuts.push({ start, end, text: sign(text[start]!) + (breaks && breaks + sign(text[end - 1]!)) });
    start = next.end;
  }
  return cuts;
}

/** The edits are in order, and keep the number of lines. A label that reaches into one covers all of it. */
function edited(snippet: Snippet, edits: Edit[]): Snippet {
  if (edits.length === 0) return snippet;
  let text = '';
  const after = edits.map((edit, index) => {
    text += snippet.text!.slice(edits[index - 1]?.end ?? 0, edit.start);
    return { start: text.length, end: (text += edit.text).length };
  });
  text += snippet.text!.slice(edits.at(-1)!.end);

  const [before, lines] = [linesOf(snippet), linesOf({ ...snippet, text })];
  const moved = (offset: number, side: keyof Range, given: Position): Position => {
    const index = firstWhere(edits, ({ start }) => start >= offset) - 1;
    const edit = edits[index];
    let to = edit ? after[index]!.end + offset - edit.end : offset;
    if (edit && offset < edit.end) {
      const line = lines.at(before.lineOf(offset))!;
      to = Math.max(line.start, Math.min(after[index]![side], line.end));
    }
    return typeof given === 'number' ? to : lines.placeOf(to);
  };
  const labels = snippet.labels.map((label): Label => {
    const { start, end } = before.rangeOf(label);
    return {
      ...label,
      start: moved(start, 'start', label.start),
      ...(label.end !== undefined && { end: moved(end, end > start ? 'end' : 'start', label.end) }),
    };
  });
  return { ...snippet, text, labels };
}
