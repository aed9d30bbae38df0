/** `if (!user) throw new Error('Unknown user')`: the app has checked a value itself, and found it missing. */
import type { Node } from '@babel/types';
import { closest, parentOf, unwrapped } from '../../syntax/nodes';
import { nodesIn } from '../../syntax/tree';
import { failingPlace, sole } from '../code/failing-place';
import type { Fault } from '../code/fault';
import { excludedBy } from './conditions';
import { originsOf } from './expressions';
import { isNullish, isTruthy } from './value-tests';
import type { Walk } from './walk';

/** The source or a captured value must show that it was missing, and not merely false, empty or zero. */
export function guardedThrow(walk: Walk): Fault | undefined {
  const place = failingPlace(walk);
  const thrown = place && closest(place.node, ({ type }) => type.endsWith('Statement'));
  if (!place || thrown?.type !== 'ThrowStatement') return undefined;
  const branch = parentOf(thrown)?.type === 'BlockStatement' ? parentOf(thrown)! : thrown;
  const check = parentOf(branch);
  if (check?.type !== 'IfStatement' || check.consequent !== branch) return undefined;
  const isMissing = (node: Node): boolean => {
    if (!excludedBy({ test: check.test, truth: false }, (other) => other === unwrapped(node))) return false;
    const origins = originsOf(node, place.run).filter(({ value }) => isTruthy(value) !== true);
    return origins.length > 0 && origins.every(({ value }) => isNullish(value));
  };
  const node = sole(nodesIn(check.test).filter(isMissing));
  return node && { place, node, text: 'is missing', fits: (value) => isNullish(value) === true };
}
