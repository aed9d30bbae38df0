/**
 * Names in code come in families (`minWidth`, `maxWidth`; `req`, `res`), and the usual distance takes one member for
 * a misspelling of another. So only those that one slip of the hand explains are put to it.
 */
import { nearestName } from './spelling';

const SHORTEST_WITH_WRONG_KEY = 4;
const SHORTEST_WITH_LOST_KEY = 3;

/** The candidate that was meant. Of equals, the first. */
export function meantName(word: string, candidates: Iterable<string>): string | undefined {
  const near = [...candidates].filter((name) => isSlip(word, name));
  // `json` is four changes of case from `JSON`, and still one slip.
  return nearestName(word, near) ?? near.find((name) => name.toLowerCase() === word.toLowerCase());
}

/** Among the members of one known object, a short name is evidence enough. None is preferred, so a tie is silent. */
export function meantMember(word: string, candidates: readonly string[], known: boolean): string | undefined {
  const near = candidates.filter((name) => isSlip(word, name, known ? SHORTEST_WITH_LOST_KEY : undefined));
  const meant = nearestName(word, near);
  return meant === nearestName(word, near.toReversed()) ? meant : undefined;
}

/** For a file, a package or an export: the only candidate that is one slip away, whatever its case. */
export function slipOf(word: string, candidates: readonly string[]): string | undefined {
  const others = [...new Set(candidates)].filter((name) => name !== word);
  const recased = others.filter((name) => name.toLowerCase() === word.toLowerCase());
  if (recased.length > 0) return recased.length === 1 ? recased[0] : undefined;
  const nearest = nearestName(word, others);
  const slips = others.filter((name) => isSlip(word, name) && !isSibling(word, name));
  return slips.length === 1 && slips[0] === nearest ? nearest : undefined;
}

export function suggestion(name: string): string {
  return `Did you mean "${name}"?`;
}

/** Modules such as `user2` and `users`, or `db` and `dbs`, stand side by side on purpose. */
function isSibling(word: string, name: string): boolean {
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  return digitsOf(word) !== digitsOf(name) || (word.length <= 2 && name.length > word.length);
}

function isSlip(word: string, name: string, shortest = SHORTEST_WITH_WRONG_KEY): boolean {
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
  return b.length >= (typed && meant ? shortest : SHORTEST_WITH_LOST_KEY);
}
