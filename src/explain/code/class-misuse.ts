/** A class that is called without `new`, and a constructor that does not start with `super()`. */
import { isFunction, thisOwnerOf } from '../../syntax/functions';
import { dottedName, keyOf, startOf, unwrapped } from '../../syntax/nodes';
import { nodesIn } from '../../syntax/tree';
import type { Explainer } from '../explainer';
import { callAt } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { failingPlace } from './failing-place';
import { lineWords } from './line-words';
import { fixesAt } from './node-fixes';

export const missingNew: Explainer = {
  name: 'missing-new',
  explain(parsed, surroundings) {
    const name = /^Class constructor (\S+) cannot be invoked/.exec(parsed.message)?.[1];
    const place = failingPlace(walkOf(parsed, surroundings));
    const call = place && callAt(place);
    const callee = call?.type === 'CallExpression' ? dottedName(call.callee) : undefined;
    if (!call || !callee || (keyOf(unwrapped(call.callee)) ?? callee) !== name) return undefined;
    return {
      hints: [`write "new ${callee}(${call.arguments.length > 0 ? '...' : ''})".`],
      fixes: fixesAt(call, 'Add "new"', { start: startOf(call), text: 'new ' }),
    };
  },
};

export const missingSuper: Explainer = {
  name: 'missing-super',
  explain(parsed, surroundings) {
    const place = walkOf(parsed, surroundings).stack.placeOf(0);
    if (!place) return undefined;
    const owner = isFunction(place.node) ? place.node : thisOwnerOf(place.node);
    if (owner.type !== 'ClassMethod' || owner.kind !== 'constructor') return undefined;
    const call = nodesIn(owner).find((one) => one.type === 'CallExpression' && one.callee.type === 'Super');
    if (!call)
      return {
        hints: [
          `start the constructor ${lineWords(owner, place.tree)} with "super(...)", and pass what the parent class takes.`,
        ],
      };
    const isLate = place.node.type === 'ThisExpression' && place.offset < startOf(call);
    return (
      isLate && {
        hints: [`move the "super(...)" ${lineWords(call, place.tree)} above the first use of "this".`],
      }
    );
  },
};
