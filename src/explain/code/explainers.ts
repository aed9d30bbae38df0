/** The explainers of mistakes in the code, in the order in which their hints print. */
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { answeredOnce } from '../trail/answers';
import { constAssignment } from './const-assignment';
import { earlyUse } from './early-use';
import { faultMark } from './fault';
import { missingAwait } from './missing-await';
import { missingKey } from './missing-key';
import { unknownMethod } from './unknown-method';
import { unknownName } from './unknown-name';

const BAD_VALUE =
  /^Cannot (?:(?:read|set) properties of|destructure) | is not (?:a function|a constructor|(?:async )?iterable)/;

/** Whether the engine threw because of one expression's value. */
export function isBadValue({ is, message }: ErrorFacts): boolean {
  return is('TypeError') && BAD_VALUE.test(message);
}

export const CODE_EXPLAINERS: readonly LazyExplainer[] = [
  [isBadValue, () => answeredOnce(faultMark)],
  [(e) => e.is('ReferenceError', ' is not defined'), () => answeredOnce(unknownName)],
  [(e) => e.is('ReferenceError', ' before initialization'), () => answeredOnce(earlyUse)],
  [(e) => e.is('TypeError', 'Assignment to constant'), () => answeredOnce(constAssignment)],
  [(e) => e.is('TypeError', ' is not a function'), () => answeredOnce(unknownMethod)],
  [isBadValue, () => answeredOnce(missingAwait)],
  [(e) => e.is('TypeError') && e.surroundings.missingKeys.length > 0, () => missingKey],
];
