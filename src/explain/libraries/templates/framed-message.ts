/** ejs and pug put the template's lines before the reason, once for each template that includes the next. */
import { LIMITS } from '../../../resources/limits';
import { ELLIPSIS } from '../../../excerpt/glyphs';
import type { Label, Snippet } from '../../../trace/details';
import type { Explainer } from '../../explainer';
import { dataAt, textAt } from '../../../inspect/properties';

interface Framed {
  snippet: Snippet;
  line: number;
  col: number | undefined;
  rest: string;
}

const HEADING = /^(.+?):(\d{1,5})(?::(\d{1,9}))?$/;
const ROW = /^( >> | {2}> | {4})(\d+)\| (.*)$/s;
const CARET = /^-+\^$/;

export const framedMessage: Explainer = {
  name: 'template',
  explain({ error, message }) {
    const isPug = textAt(error, 'code')?.startsWith('PUG:');
    if (!isPug && !/\n(?: >>| {2}>) \d+\| /.test(message)) return undefined;
    const frames: Framed[] = [];
    let reason = textAt(error, 'message') ?? message;
    for (let next = framed(reason); next && frames.length < LIMITS.snippets; next = framed(reason)) {
      frames.push(next);
      reason = next.rest;
    }
    if (!frames[0] || reason.trim() === '') return undefined;
    const { snippet, line, col } = frames[0];
    const said = { path: snippet.name, filename: snippet.name, msg: reason, line, column: col };
    const repeats = Object.entries(said).filter(([key, value]) =>
      [value, ''].includes(dataAt(error, key) as string),
    );
    return {
      summary: reason,
      snippets: frames.map((frame) => frame.snippet).reverse(),
      covers: [...repeats.map(([key]) => key), ...(isPug ? ['src', 'toJSON'] : [])],
    };
  },
};

/** The frame that a message starts with, if every row of it is in order. */
function framed(message: string): Framed | undefined {
  const end = message.indexOf('\n\n');
  if (end < 0) return undefined;
  const [heading = '', ...written] = message.slice(0, end).split('\n');
  const [, name, lineText, colText] = HEADING.exec(heading) ?? [];
  const rows = written.filter((row) => !colText || !CARET.test(row)).map((row) => ROW.exec(row));
  const [line, first] = [Number(lineText), Number(rows[0]?.[2])];
  const inOrder = rows.every(
    (row, index) =>
      row && Number(row[2]) === first + index && row[1]!.includes('>') === (first + index === line),
  );
  const failing = rows[line - first]?.[3];
  if (!inOrder || failing === undefined || first < 1) return undefined;

  const col = colText ? Number(colText) : undefined;
  const label: Label = col
    ? { start: { line, col } }
    : {
        start: { line, col: Math.max(0, failing.search(/\S/)) + 1 },
        end: { line, col: failing.trimEnd().length + 1 },
      };
  // The lines above are not known, and must not pass for blank ones.
  const text = `${ELLIPSIS}\n`.repeat(first - 1) + rows.map((row) => row![3]).join('\n');
  return { snippet: { name, text, labels: [label] }, line, col, rest: message.slice(end + 2) };
}
