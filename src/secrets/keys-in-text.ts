/**
 * Evidence: a secret key stands before the value in a text. `pairs.ts` finds each key and the syntax that it stands in,
 * `judgement.ts` says whether what follows is a value at all, and `extents.ts` says how far it runs.
 *
 * Time is linear because a judgement sees a bounded window, and the scan goes on from the end of each value.
 */
import type { Range } from '../text/range';
import { valueAt } from './extents';
import { holdsNoSecret, isLookAlike } from './judgement';
import { PART_OF_A_KEY, type KeyTests } from './keys';
import { nextPair } from './pairs';
import { placedRanges, urlPasswords } from './places';
import { sqlRanges } from './sql';
import { secrecyUnder, type Secrecy } from './structure';
import { urlParameters, urlUsers } from './urls';

/** Text with none of these holds no built-in secret, which spares most of it the slower search. */
const MAY_HOLD_SECRET = new RegExp(`${PART_OF_A_KEY.source}|bearer|identified|curl|mysql|mariadb`, 'i');

/** `anyKey` says that the user has added keys, so that the text cannot be passed over for want of a known word. */
export function keyedRanges(text: string, keys: KeyTests, anyKey: boolean): Range[] {
  let ranges = text.includes('@') ? urlPasswords(text).concat(urlUsers(text)) : [];
  if (/[?&#%]/.test(text)) ranges = ranges.concat(urlParameters(text));
  if (!anyKey && !MAY_HOLD_SECRET.test(text)) return ranges;
  for (let from = 0, pair; (pair = nextPair(text, from, keys.isKey));) {
    from = pair.start;
    const { key } = pair;
    if (holdsNoSecret(pair) || (!keys.isNamed(key) && isLookAlike(pair))) continue;
    const value = valueAt(text, pair, (path, member) => isShown([key, ...path], member, keys));
    for (const range of value.secrets) ranges.push(range);
    from = value.end;
  }
  return ranges.concat(placedRanges(text, keys.isKey), sqlRanges(text, keys.isKey));
}

/** An object that is written out in a text shows the members that the object itself would. */
function isShown(path: string[], value: string, keys: KeyTests): boolean {
  let secrecy: Secrecy = 'open';
  for (const [index, key] of path.entries())
    secrecy = secrecyUnder(key, secrecy, keys, index === path.length - 1 ? value : undefined);
  return secrecy === 'open';
}
