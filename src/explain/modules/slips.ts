/**
 * Files, packages and exports come in families, such as `user-routes` and `post-routes`, or `log1` and `log2`.
 * So a name is offered for one of them only where a single slip of the hand explains the difference.
 */
import { nearestName } from '../../text/spelling';

/** Below this, a letter more or a letter changed makes another word. */
const SHORTEST = 4;

/** The only candidate that is one slip away, whatever its case. */
export function slipOf(word: string, candidates: readonly string[]): string | undefined {
  const others = [...new Set(candidates)].filter((name) => name !== word);
  const recased = others.filter((name) => name.toLowerCase() === word.toLowerCase());
  if (recased.length > 0) return recased.length === 1 ? recased[0] : undefined;
  const nearest = nearestName(word, others);
  const slips = others.filter((name) => isSlip(word.toLowerCase(), name.toLowerCase()));
  return slips.length === 1 && slips[0] === nearest ? nearest : undefined;
}

export function suggestion(name: string): string {
  return `Did you mean "${name}"?`;
}

function isSlip(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [x, y] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
  if (/\d/.test(x + y)) return false;
  if (x.length === 2 && y === x[1]! + x[0]!) return true;
  return x.length <= 1 && y.length <= 1 && Math.max(a.length, b.length) >= SHORTEST;
}
