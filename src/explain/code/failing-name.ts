/** For `return subTotal * 2`, V8 points at `return`. */
import { endOf, parentOf, startOf } from '../../syntax/nodes';
import { isReference, type Name } from '../../syntax/scopes';
import { nodesAround, type CodePlace } from '../trail/stack';

/** The first use of a name from the column on, or else the last before it, that passes a test. */
export function useAt(place: CodePlace, name: string, passes: (use: Name) => boolean): Name | undefined {
  const uses = nodesAround(place)
    .filter(isReference)
    .filter((use) => use.name === name && passes(use));
  return uses.find((use) => endOf(use) > place.offset) ?? uses.findLast((use) => startOf(use) < place.offset);
}

/** `typeof` takes an unknown name without an error. */
export function isOnlyTested(use: Name): boolean {
  const parent = parentOf(use);
  return parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
}
