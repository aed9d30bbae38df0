/** The expression whose value made the engine throw. The mark, the advice and the trail all start from it. */
import type { Node } from '@babel/types';
import { remembered } from '../../syntax/tree';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import type { Origin, Value } from '../trail/origin';
import type { CodePlace } from '../trail/stack';
import { walkOf, type Walk } from '../trail/walk';
import { labelled } from './failing-place';
import { continuedLine } from './missing-semicolon';
import { notCallable } from './not-callable';
import { notIterable } from './not-iterable';
import { nullishAccess } from './nullish-access';
import { nullishDestructuring } from './nullish-destructuring';
import { refusedByEngine } from './refused-by-engine';
import { refusedByNode } from './refused-by-node';
import { refusedByPackage } from './refused-by-package';

export interface Fault {
  place: CodePlace;
  node: Node;
  /** Its label, such as `is undefined`. */
  text: string;
  /** Whether a value could have caused this error. */
  fits(value: Value): boolean;
  /** Given where the node is no expression, such as a parameter's pattern. */
  origins?(): Origin[];
}

export const faultOf = remembered((walk: Walk): Fault | undefined => {
  const refused = refusedByNode(walk) ?? refusedByEngine(walk) ?? refusedByPackage(walk);
  if (refused || walk.parsed.kind !== 'TypeError') return refused;
  return nullishAccess(walk) ?? nullishDestructuring(walk) ?? notCallable(walk) ?? notIterable(walk);
});

/** The ways by which the bad value can have come. */
export function badOrigins({ node, place, fits, origins }: Fault): Origin[] {
  return (origins?.() ?? originsOf(node, place.run)).filter(({ value }) => fits(value));
}

export const faultMark: Explainer = {
  name: 'guilty expression',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    return fault && (continuedLine(fault) ?? labelled(fault.place, [fault.node, fault.text]));
  },
};
