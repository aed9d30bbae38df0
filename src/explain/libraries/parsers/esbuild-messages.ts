/** esbuild's messages as plain data, in our units. */
import { LIMITS } from '../../../resources/limits';
import { dataAt, listAt, numberAt, textAt } from '../../../inspect/properties';
import { splitLines } from '../../../text/lines';

export interface Location {
  file: string;
  /** From 1. */
  line: number;
  lineText: string;
  /** As esbuild counts it: in bytes, from 0. */
  column: number;
  /** UTF-16 columns from 1; `to` is exclusive. */
  from: number;
  to: number;
  suggestion: string;
}

export interface Note {
  text: string;
  location: Location | undefined;
}

export interface Message extends Note {
  plugin: string;
  notes: Note[];
}

/** Of one message, so that the files of those that are drawn stay within the limit on snippets. */
const MOST_NOTES = 3;

/** Undefined unless each is a message. */
export function messagesIn(list: readonly unknown[]): Message[] | undefined {
  const messages = firstOf(list, LIMITS.problems).map((entry) => {
    const [note, notes] = [noteOf(entry), listAt(entry, 'notes')];
    const plugin = textAt(entry, 'pluginName') ?? '';
    return (
      note && notes && { ...note, plugin, notes: firstOf(notes, MOST_NOTES).flatMap((n) => noteOf(n) ?? []) }
    );
  });
  return messages.every((message) => message !== undefined) ? messages : undefined;
}

function firstOf(list: readonly unknown[], most: number): unknown[] {
  return Array.from({ length: Math.min(list.length, most) }, (_, index) => dataAt(list, index));
}

function noteOf(entry: unknown): Note | undefined {
  const text = textAt(entry, 'text');
  return text === undefined ? undefined : { text, location: locationOf(dataAt(entry, 'location')) };
}

function locationOf(given: unknown): Location | undefined {
  const [file, written, suggestion = ''] = ['file', 'lineText', 'suggestion'].map((key) =>
    textAt(given, key),
  );
  const [line, column, length = 0] = ['line', 'column', 'length'].map((key) => numberAt(given, key));
  if (file === undefined || written === undefined || line === undefined || column === undefined)
    return undefined;
  // For what a plugin throws, the rest of its stack follows the line.
  const lineText = splitLines(written, false, 1)[0]!;
  const bytes = Buffer.from(lineText);
  const columnAt = (offset: number): number => bytes.toString('utf8', 0, offset).length + 1;
  return { file, line, lineText, column, from: columnAt(column), to: columnAt(column + length), suggestion };
}
