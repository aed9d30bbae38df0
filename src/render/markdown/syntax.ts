/**
 * Text made inert. A backslash does not stop GitHub from making a mention or a link, and is noise to whoever
 * reads the source, so all that could mean something goes into a code span or a fence.
 */

/** Letters and digits, joined by hyphens or apostrophes, with a sentence's punctuation around them. */
const WORD = /^[("'‘“]*(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}'’-]*|\d+(?:[.,]\d+){1,2})[)"'’”.,;:!?%…]*$/u;
const DASH = /^[-–—]$/;
/** GitHub links these to an issue or a commit. */
const REFERENCE = /\bGH-\d|\b(?=\d*[a-f])[\da-f]{7,40}\b/i;
const LIST_MARKER = /^(?:\d+[.)]|-)$/;
/** A longer word is no word, and is not worth a search. */
const LONGEST_WORD = 100;

/** One line of text, for any place in a paragraph. Words share a code span with their like, and within brackets or quotes. */
export function prose(line: string): string {
  const runs: { plain: boolean; text: string }[] = [];
  let depth = 0;
  for (const [, gap, word] of line.trim().matchAll(/(\s*)("[^"\s]{1,40}(?: [^"\s]{1,40}){1,8}"\S*|\S+)/g)) {
    const last = runs.at(-1);
    const plain =
      depth === 0 && word!.split(' ').every(isPlain) && (last !== undefined || !LIST_MARKER.test(word!));
    depth = Math.max(0, depth + word!.split(/[[{]/).length - word!.split(/[\]}]/).length);
    if (last?.plain === plain) last.text += (plain ? ' ' : gap!) + word!;
    else runs.push({ plain, text: word! });
  }
  return runs.map(({ plain, text }) => (plain ? text : quoted(text))).join(' ');
}

function isPlain(word: string): boolean {
  return word.length <= LONGEST_WORD && (WORD.test(word) || DASH.test(word)) && !REFERENCE.test(word);
}

/** The sentence keeps its comma or its stop, and a name in backticks gets the code span that it asks for. */
function quoted(words: string): string {
  const stop = /(?<=[^\s.,;:])[.,;:]$/.exec(words)?.[0] ?? '';
  const text = words.slice(0, words.length - stop.length);
  return code(/^`([^`\s]+)`$/.exec(text)?.[1] ?? text) + stop;
}

/** A code span. A line break could end it, and so is spelt out. */
export function code(line: string): string {
  const text = line.trim().replaceAll('\r', '\\r').replaceAll('\n', '\\n');
  if (text === '') return '';
  const ticks = '`'.repeat(mostBackticks(text) + 1);
  const pad = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  return ticks + pad + text + pad + ticks;
}

export function fence(lines: string[], language = 'text'): string {
  const text = lines.map((line) => line.trimEnd()).join('\n');
  const ticks = '`'.repeat(Math.max(3, mostBackticks(text) + 1));
  return `${ticks}${language}\n${text}\n${ticks}`;
}

function mostBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
}
