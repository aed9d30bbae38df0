/** With the object in hand, a key that it lacks is a slip for one that it has, or a sign that it is a promise. */
import type { MissingKey } from '../../trace/captured';
import type { Explainer } from '../explainer';
import { meantMember, suggestion } from '../../text/slips';
import { dottedName, isMember, keyOf } from '../../syntax/nodes';
import { nodesAround } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { borrowedMethod } from './borrowed-method';
import { failingPlace, sole } from './failing-place';
import { missingAwait } from './missing-await';
import { keyFixes } from './node-fixes';
import { unknownMethod } from './unknown-method';

const READ = /^Cannot (?:read|set) properties of undefined \((?:reading|setting) '([^]*)'\)$/;
const NAMED =
  /^(?:Cannot destructure property '.*' of '(.*)' as it is undefined\.|(.*) is not (?:a function|a constructor|(?:async )?iterable).*)$/;

export const missingKey: Explainer = {
  name: 'missing key',
  explain(parsed, surroundings) {
    const { kind, message } = parsed;
    const missing = kind === 'TypeError' && surroundings.missingKeys.find((one) => isCause(one, message));
    if (!missing) return undefined;
    const { owner, key, keys, isPromise } = missing;
    const meant = meantMember(key, [...new Set(keys)], true);
    // What the source alone shows is said already, and one suggestion is enough.
    if ([missingAwait, unknownMethod, borrowedMethod].some((other) => other.explain!(parsed, surroundings)))
      return undefined;
    if (isPromise && (meant === undefined || key in String.prototype))
      return { hints: [`${owner} is a promise. An "await" is missing where it gets its value.`] };
    if (meant === undefined) return undefined;
    const place = failingPlace(walkOf(parsed, surroundings));
    const reads = (place ? nodesAround(place) : [])
      .filter(isMember)
      .filter((member) => keyOf(member) === key && dottedName(member.object) === owner);
    const read = sole(reads);
    return { hints: [suggestion(meant)], fixes: read && keyFixes(read.property, meant) };
  },
};

function isCause({ owner, key, next, failing }: MissingKey, message: string): boolean {
  const read = READ.exec(message)?.[1];
  if (read !== undefined) return failing && next === read;
  const [, destructured, used] = NAMED.exec(message) ?? [];
  const named = destructured ?? used;
  if (key === 'Symbol.iterator') return message.includes('iterable') && (named === owner || failing);
  // A minifier may have renamed the object, and V8 writes `a["b"]` as `a.b`.
  return (
    named === `${owner}.${key}` || (failing && next === undefined && named?.endsWith(`.${key}`) === true)
  );
}
