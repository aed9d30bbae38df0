/**
 * Evidence: a secret key stands before the value in a text. `pairs.ts` finds each key and the syntax that it stands in,
 * `judgement.ts` says whether what follows is a value at all, and `extents.ts` says how far it runs.
 *
 * Time is linear because a judgement sees a bounded window, and the scan goes on from the end of each value.
 */
import { valueAt } from './extents';
import { holdsNoSecret } from './judgement';
import type { IsKey } from './keys';
import { nextPair } from './pairs';
import { placedRanges, urlPasswords } from './places';
import type { Range } from './ranges';

/** Text with none of these holds no built-in secret, which spares most of it the slower search. */
const MAY_HOLD_SECRET =
  /auth|cookie|pass|pwd|secret|token|key|credential|jwt|sig|session|bearer|identified|curl|mysql|mariadb/i;

/** `anyKey` says that the user has added keys, so that the text cannot be passed over for want of a known word. */
export function keyedRanges(text: string, isKey: IsKey, anyKey: boolean): Range[] {
  const ranges = text.includes('@') ? urlPasswords(text) : [];
  if (!anyKey && !MAY_HOLD_SECRET.test(text)) return ranges;
  for (let from = 0, pair; (pair = nextPair(text, from, isKey));) {
    from = pair.start;
    if (holdsNoSecret(pair)) continue;
    const value = valueAt(text, pair);
    for (const range of value.secrets) ranges.push(range);
    from = value.end;
  }
  return ranges.concat(placedRanges(text, isKey));
}
