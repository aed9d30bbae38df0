/** The explainers of mistakes in the code, in the order in which their hints print. */
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { constAssignment } from './const-assignment';
import { earlyUse } from './early-use';
import { missingAwait } from './missing-await';
import { missingKey } from './missing-key';
import { notCallable } from './not-callable';
import { notIterable } from './not-iterable';
import { nullishAccess } from './nullish-access';
import { nullishDestructuring } from './nullish-destructuring';
import { unknownMethod } from './unknown-method';
import { unknownName } from './unknown-name';
import { unknownNameMark } from './unknown-name-mark';

const mayLackAwait = ({ is, inSource }: ErrorFacts): boolean =>
  (is('TypeError', 'Cannot read properties of undefined') || is('TypeError', ' is not ')) &&
  inSource(/async|fetch|[Pp]romise/);

export const CODE_EXPLAINERS: readonly LazyExplainer[] = [
  // Mistakes in the code
  [(e) => e.is('TypeError', ' properties of '), () => nullishAccess],
  [(e) => e.is('TypeError', 'Cannot destructure '), () => nullishDestructuring],
  [(e) => e.is('TypeError', ' is not a '), () => notCallable],
  [(e) => e.is('TypeError', ' iterable'), () => notIterable],
  [(e) => e.is('ReferenceError', ' is not defined'), () => unknownNameMark],
  [(e) => e.is('ReferenceError', ' before initialization'), () => earlyUse],
  [(e) => e.is('TypeError', 'Assignment to constant'), () => constAssignment],

  // Mistakes in calls
  [(e) => e.is('ReferenceError', ' is not defined'), () => unknownName],
  [(e) => e.is('TypeError', ' is not a function'), () => unknownMethod],
  [mayLackAwait, () => missingAwait],
  [(e) => e.is('TypeError') && e.surroundings.missingKeys.length > 0, () => missingKey],
];
