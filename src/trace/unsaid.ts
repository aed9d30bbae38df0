/** What the top of a stack says that the error's message does not. */
import { LIMITS } from '../resources/limits';
import { withoutColors } from '../text/escapes';
import { cut } from '../text/wording';
import type { Secrets } from '../secrets/secrets';

/** Stands where the message was taken out of a line. */
export const ELLIPSIS = '…';

const WORD_LETTER = /\w/;

/** The text less what the message says, masked. Empty when it adds nothing. */
export function unsaid(text: string, message: string, secrets: Secrets): string {
  const [written, said] = [withoutColors(text).trimEnd(), withoutColors(message).trim()];
  if (said === '') return cut(secrets.mask(text), LIMITS.message);
  if (indexOfWords(said, written.trim()) >= 0) return '';
  // A secret is known by what stands before it, so it is masked before any of that is taken away.
  const safe = secrets.mask(said);
  const at = safe === said ? -1 : indexOfWords(written, said);
  const masked = secrets.mask(
    at < 0 ? written : written.slice(0, at) + safe + written.slice(at + said.length),
  );
  const rest = aroundMessage(masked, safe) ?? insideMessage(masked, safe) ?? otherLines(masked, safe);
  return cut(rest.replace(/^[\r\n]+/, '').trimEnd(), LIMITS.message);
}

/** `while saving: MESSAGE (status 503)` */
function aroundMessage(text: string, message: string): string | undefined {
  const at = indexOfWords(text, message);
  if (at < 0) return undefined;
  const [before, after] = [text.slice(0, at), text.slice(at + message.length)];
  const ownLines = (before === '' || before.endsWith('\n')) && /^(?:\r?\n|$)/.test(after);
  return ownLines ? before + after.replace(/^\r?\n/, '') : before + ELLIPSIS + after;
}

/** Words that were put into the middle of the message. */
function insideMessage(text: string, message: string): string | undefined {
  if (text.length <= message.length) return undefined;
  let head = 0;
  while (head < message.length && text[head] === message[head]) head++;
  while (head > 0 && text[head - 1] !== ' ' && text[head - 1] !== '\n') head--;
  // The space before the new words can be the one after them too.
  const tail = message.slice(head);
  const end = text.length - tail.length;
  if (head === 0 || !text.endsWith(tail) || splitsWord(text, end)) return undefined;
  return `${ELLIPSIS} ${text.slice(head, end).trim()} ${ELLIPSIS}`;
}

/** The first line is the one that a program wraps in new words. Each other line is looked up whole. */
function otherLines(text: string, message: string): string {
  const said = new Set(message.split('\n').map((line) => line.trim()));
  const isSaid = (line: string, index: number): boolean =>
    index === 0 ? indexOfWords(message, line.trim()) >= 0 : line.trim() !== '' && said.has(line.trim());
  return text
    .split('\n')
    .filter((line, index) => !isSaid(line, index))
    .join('\n');
}

/**
 * Where `part` stands in `text` without being a piece of a longer word, or -1. This is Knuth, Morris and Pratt's
 * search, since `indexOf` is quadratic for a long part that nearly matches.
 */
export function indexOfWords(text: string, part: string): number {
  if (part === '') return 0;
  if (part.length > text.length) return -1;
  const borders = new Uint32Array(part.length);
  const extend = (matched: number, letter: string | undefined): number => {
    let length = matched;
    while (length > 0 && part[length] !== letter) length = borders[length - 1]!;
    return part[length] === letter ? length + 1 : 0;
  };
  for (let at = 1; at < part.length; at++) borders[at] = extend(borders[at - 1]!, part[at]);
  for (let end = 1, matched = 0; end <= text.length; end++) {
    matched = extend(matched, text[end - 1]);
    if (matched === part.length && !splitsWord(text, end - matched) && !splitsWord(text, end))
      return end - matched;
  }
  return -1;
}

function splitsWord(text: string, at: number): boolean {
  return WORD_LETTER.test(text[at - 1] ?? '') && WORD_LETTER.test(text[at] ?? '');
}
