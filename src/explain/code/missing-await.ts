/** A promise that was taken for its result. */
import type { Node } from '@babel/types';
import { functionAround } from '../../syntax/functions';
import { dottedName, isCall, keyOf, memberOn, unwrapped } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { meantMember } from '../../text/slips';
import type { Explainer } from '../explainer';
import { sharedSteps, type Finding } from '../trail/origin';
import type { CodePlace } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { awaitFix } from './await-fix';
import { badOrigins, faultOf, type Fault } from './fault';
import { lineWords } from './line-words';
import { writesImports } from './module-style';

const LONGEST_CALLEE = 40;

export const missingAwait: Explainer = {
  name: 'missing-await',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    if (!fault) return undefined;
    const steps = sharedSteps(badOrigins(fault));
    if (steps.some(({ kind }) => kind === 'promises'))
      return {
        hints: [
          'a callback that is async gives a promise for each item. Wait for them with "await Promise.all(...)".',
        ],
      };
    const call = unawaitedCall(fault, steps);
    const hint = call && advice(call, fault.place);
    return hint ? { hints: [hint], fixes: isReturned(call, steps) ? [] : awaitFix(call) } : undefined;
  },
};

function unawaitedCall(fault: Fault, steps: Finding[]): Node | undefined {
  const key = keyOf(unwrapped(fault.node));
  // A misspelt `then` is another mistake.
  if (key !== undefined && !(key in String.prototype) && meantMember(key, ['then', 'catch', 'finally'], true))
    return undefined;
  return steps.find(({ kind }) => kind === 'promise')?.node;
}

/** A function that waits for a promise and hands it on still gives a promise. */
function isReturned(call: Node, steps: Finding[]): boolean {
  const before = steps.slice(
    0,
    steps.findIndex(({ kind, node }) => kind === 'promise' && node === call),
  );
  return before.some(({ kind }) => kind === 'return' || kind === 'call');
}

function advice(call: Node, { tree, frame }: CodePlace): string | undefined {
  if (!isCall(call)) return undefined;
  const callee = unwrapped(call.callee);
  const whole = dottedName(callee);
  const name = whole !== undefined && whole.length <= LONGEST_CALLEE ? whole : keyOf(callee);
  if (name === undefined) return undefined;
  const shown = `${call.type === 'NewExpression' ? 'new ' : ''}${name}(${call.arguments.length === 0 ? '' : '...'})`;
  const where = lineWords('property' in callee ? callee.property : callee, tree);
  const around = functionAround(call);
  let proviso = '';
  if (around && !around.async) proviso = ', and make the function async';
  else if (!around && !writesImports({ tree: treeAround(call), frame }))
    proviso = ', inside an async function';
  return `${shown} gives a promise. ${memberOn(call) ? `Write "(await ${shown})"` : 'Put "await" before it'} ${where}${proviso}.`;
}
