/** A read from what a look-up did not find, or from a key that only some of the objects have. */
import type { Node } from '@babel/types';
import { callOf, dottedName, keyOf, memberOn } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { sharedSteps } from '../trail/origin';
import { walkOf } from '../trail/walk';
import { badOrigins, faultOf } from './fault';
import { lineWords } from './line-words';
import { isFunction, returnsOf } from '../../syntax/functions';

export const absentValue: Explainer = {
  name: 'absent-value',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    if (!fault) return undefined;
    const origins = badOrigins(fault);
    const end = sharedSteps(origins).findLast(({ about }) => about === undefined);
    const endsThere = origins.every(
      ({ value, steps }) =>
        /^(?:undefined|null)$/.test(value.kind) && steps.findLast(({ about }) => !about)?.node === end?.node,
    );
    if (!end || !endsThere) return undefined;
    if (end.kind === 'lookup' && /^(?:find|findLast|get|match|exec)$/.test(end.name ?? '')) {
      const where = lineWords(end.node, fault.place.tree);
      if (end.inputs?.some(returnsNothing))
        return {
          hints: [
            `the callback of ${end.name}() ${where} returns nothing, so it never matches. Add "return".`,
          ],
        };
      return {
        hints: [`${end.name}() ${where} found nothing. Check what it looks for, or handle a miss.`],
      };
    }
    const member = memberOn(fault.node);
    const [holder, key] = [dottedName(fault.node), member && keyOf(member)];
    if (end.kind !== 'missing' || end.near || end.type || !member || !holder || !key) return undefined;
    if (member.computed || writerOf(member) || callOf(member) || keyOf(fault.node) !== end.name)
      return undefined;
    const othersHaveIt = originsOf(fault.node, fault.place.run).some(({ value }) => value.kind === 'object');
    return (
      othersHaveIt && {
        hints: [`only some have "${end.name}". If it is optional, write "${holder}?.${key}".`],
      }
    );
  },
};

/** `(user) => { user.id === id; }` */
function returnsNothing(callback: Node): boolean {
  return (
    isFunction(callback) &&
    callback.body.type === 'BlockStatement' &&
    returnsOf(callback).every(({ argument }) => !argument)
  );
}
