/** `await` and callbacks, where one was taken to work as the other does. */
import type { Node } from '@babel/types';
import { functionAround } from '../../syntax/functions';
import {
  ancestorsOf,
  closest,
  dottedName,
  isCall,
  isInside,
  isMember,
  keyOf,
  startOf,
  unwrapped,
  userOf,
} from '../../syntax/nodes';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { callAt } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { coreModule, membersOf } from './built-in-members';
import { failingPlace, sole } from './failing-place';
import { lineWords } from './line-words';
import { fixesAt } from './node-fixes';

export const awaitedCallback: Explainer = {
  name: 'awaited-callback',
  explain(parsed, surroundings) {
    const depth = parsed.trace.findIndex(({ origin }) => origin !== 'runtime');
    const place = depth > 0 && failingPlace(walkOf(parsed, surroundings), depth);
    const call = place && callAt(place);
    if (!place || !call || userOf(call)?.type !== 'AwaitExpression') return undefined;
    const value = sole(originsOf(call.callee, place.run))?.value;
    const name = value?.kind === 'built-in' && /^fs\.(\w+)$/.exec(value.name)?.[1];
    if (!name || !membersOf(coreModule('fs/promises')).includes(name)) return undefined;
    const callee = unwrapped(call.callee);
    const cause = `the ${name} of node:fs takes a callback, and gives no promise.`;
    const owner = isMember(callee) && !callee.computed && dottedName(callee.object);
    if (!owner) return { hints: [`${cause} Take it from node:fs/promises.`] };
    const at = startOf(callee.property);
    return {
      hints: [`${cause} Write "${owner}.promises.${name}".`],
      fixes: fixesAt(call, `Use ${owner}.promises.${name}`, { start: at, text: 'promises.' }),
    };
  },
};

export const asyncForEach: Explainer = {
  name: 'async-for-each',
  explain(parsed, surroundings) {
    const depth = parsed.trace.findLastIndex(({ origin }) => origin === 'app');
    const { stack } = walkOf(parsed, surroundings);
    const each = parsed.trace.findIndex(({ what }) => what === 'Array.forEach');
    const place = stack.placeOf(each > 0 ? each - 1 : depth);
    const callback = place && functionAround(place.node);
    const call = callback?.async ? userOf(callback) : undefined;
    if (!place || !callback || !isCall(call) || keyOf(unwrapped(call.callee)) !== 'forEach') return undefined;
    // An error that is made here and not thrown, or that the callback catches, does not reject it.
    const rejects = place.frame.async || closest(place.node, ({ type }) => type === 'ThrowStatement');
    const guard = guardOf(call);
    if (!rejects || !guard || guardOf(place.node)) return undefined;
    const where = lineWords(guard, stack.placeOf(0)?.tree);
    return {
      hints: [
        `forEach does not wait for an async callback, so the "try" ${where} cannot catch this. Use "for...of" with "await".`,
      ],
    };
  },
};

/** The `try` in the same function that catches what a node throws. */
function guardOf(node: Node): Node | undefined {
  return [...ancestorsOf(node)].find(
    (one) =>
      one.type === 'TryStatement' &&
      one.handler &&
      isInside(node, one.block) &&
      functionAround(one) === functionAround(node),
  );
}
