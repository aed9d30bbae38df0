/** What git, a word processor or a web page has left in the file. */
import { label, replacement, type BrokenFile, type Cause } from './broken-file';

const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7})(?= |\r?$)/gm;
const LOOK_ALIKES: [characters: RegExp, plain: string][] = [
  [/[\u2018\u2019]/, "'"],
  [/[\u201c\u201d]/, '"'],
  [/[\u2013\u2014\u2212]/, '-'],
  [/[\u037e\uff1b]/, ';'],
  [/\uff0c/, ','],
  [/\uff08/, '('],
  [/\uff09/, ')'],
  [/\uff1a/, ':'],
  [/[\u00ad\u200b\u200e\u200f\u2060\u202a-\u202e]/, ''],
];

export function conflictCause(broken: BrokenFile): Cause | undefined {
  const markers = [...broken.file.text.matchAll(CONFLICT_MARKER)].map(({ index, 0: text }) => {
    return { start: index, end: index + text.length, text };
  });
  const at = markers.findIndex(
    (marker) => broken.lineOf(marker) === broken.lines.lineOf(broken.mistake.offset),
  );
  const first = markers[at];
  if (!first) return undefined;
  const last = markers.slice(at).find(({ text }) => text.startsWith('>'));
  if (!last || !first.text.startsWith('<'))
    return {
      hint: `line ${broken.lineOf(first)} is a marker from a merge conflict. Finish the merge and remove it.`,
      labels: [label(first, 'conflict marker')],
    };
  return {
    hint: `lines ${broken.lineOf(first)} to ${broken.lineOf(last)} are an unresolved merge conflict. Keep the version that you want, and remove the three marker lines.`,
    labels: [label(first, 'the conflict starts here'), label(last, 'and ends here')],
  };
}

export function characterCause(broken: BrokenFile): Cause | undefined {
  const { file, lines, mistake } = broken;
  const start = mistake.offset;
  const character = file.text.charAt(start);
  const [kind, plain] = LOOK_ALIKES.find(([characters]) => characters.test(character)) ?? [];
  if (!kind || plain === undefined) return undefined;
  const name = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const range = { start, end: start + 1 };
  const isQuote = /['"]/.test(plain);
  const others = isQuote
    ? [...file.text.slice(start, lines.at(lines.lineOf(start))!.end).matchAll(new RegExp(kind, 'g'))]
    : [{ index: 0 }];
  const changes = others.map(({ index }) =>
    replacement({ start: start + index, end: start + index + 1 }, plain),
  );
  const title = plain ? `Change ${character} to ${plain}` : `Remove ${name}`;
  const fix = broken.isHelpedBy(changes) ? { title, changes } : undefined;
  if (!plain)
    return {
      hint: `line ${lines.lineOf(start)} has an invisible character, ${name}, at column ${lines.placeOf(start).col}. Delete it.`,
      labels: [label(range, name)],
      fix,
    };
  const hint = isQuote
    ? `replace the curly quotes with straight ones: ${plain}.`
    : `${character} only looks like "${plain}". Type it again.`;
  return { hint, labels: [label(range, name)], fix };
}
