/** `users.map(...)`, where `users` is a whole JSON body and the list is somewhere inside it. */
import type { Node } from '@babel/types';
import { dottedName, isCall, isMember, keyOf, unwrapped } from '../../syntax/nodes';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import type { Origin } from '../trail/origin';
import { walkOf } from '../trail/walk';
import { faultOf } from './fault';

export const notAnArray: Explainer = {
  name: 'not an array',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const member = fault && unwrapped(fault.node);
    if (!fault || !isMember(member)) return undefined;
    const owner = dottedName(member.object);
    const origins = originsOf(member.object, fault.place.run);
    if (owner === undefined || origins.length === 0 || !origins.every(isWholeJson)) return undefined;
    return {
      hints: [
        `${owner} is parsed JSON that is not an array. Print it: the list may be under a key, such as ${owner}.data.`,
      ],
    };
  },
};

function isWholeJson({ value, steps }: Origin): boolean {
  const last = steps.at(-1);
  const isPart = steps.some(({ kind, about }) => about !== undefined || /^(?:read|lookup|loop)$/.test(kind));
  return value.kind === 'unknown' && !isPart && last?.kind === 'call' && parsesJson(last.node);
}

function parsesJson(call: Node): boolean {
  if (!isCall(call)) return false;
  const callee = unwrapped(call.callee);
  return dottedName(callee) === 'JSON.parse' || (keyOf(callee) === 'json' && call.arguments.length === 0);
}
