/**
 * Names in code come in families (`minWidth`, `maxWidth`; `req`, `res`), and the usual distance takes one member for
 * a misspelling of another. So only those that one slip of the hand explains are put to it.
 */
import { nearestName } from '../../text/spelling';

const SHORTEST_WITH_WRONG_KEY = 4;
const SHORTEST_WITH_LOST_KEY = 3;

/** The candidate that was meant. Of equals, the first. */
export function meantName(word: string, candidates: Iterable<string>): string | undefined {
  return nearestName(
    word,
    [...candidates].filter((name) => isSlip(word, name)),
  );
}

export function suggestion(name: string): string {
  return `Did you mean "${name}"?`;
}

function isSlip(word: string, name: string): boolean {
  if (Math.abs(word.length - name.length) > 1 || word === name) return false;
  const [a, b] = [word.toLowerCase(), name.toLowerCase()];
  if (a === b) return a.length > 1;
  let start = 0;
  while (a[start] === b[start]) start++;
  let end = 0;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [typed, meant] = [a, b].map((text) => text.slice(start, text.length - end)) as [string, string];
  // `row1` and `row2`, or `getName` and `setName`, differ on purpose.
  if (/\d/.test(typed + meant) && !/[a-z]/.test(typed + meant)) return false;
  if (start === 0 && [a, b].every((text) => /^[gs]et/.test(text))) return false;
  if (typed.length === 2 && meant === typed[1]! + typed[0]!) return true;
  if (typed.length > 1 || meant.length > 1) return false;
  return b.length >= (typed && meant ? SHORTEST_WITH_WRONG_KEY : SHORTEST_WITH_LOST_KEY);
}
