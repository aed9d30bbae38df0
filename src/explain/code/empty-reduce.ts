/** `reduce` on an empty array needs a value to start from. */
import type { Node } from '@babel/types';
import { isFunction, returnsOf } from '../../syntax/functions';
import { callOf, endOf, isName, memberOn, unwrapped } from '../../syntax/nodes';
import type { Explainer } from '../explainer';
import { elementsOf } from '../trail/collections';
import { originsOf } from '../trail/expressions';
import { builtInTypeOf } from '../trail/value-tests';
import { walkOf } from '../trail/walk';
import { sole } from './failing-place';
import { faultOf, type Fault } from './fault';
import { fixesAt } from './node-fixes';

const NEUTRAL: Record<string, string> = { '+': '0', '*': '1' };

export const emptyReduce: Explainer = {
  name: 'empty reduce',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const member = fault && memberOn(fault.node);
    const callback = member && sole(callOf(member)?.arguments ?? []);
    if (!fault || !callback) return undefined;
    const first = callback.extra?.parenthesized ? undefined : firstValue(callback, fault);
    if (first === undefined)
      return { hints: ['pass a starting value as the second argument, or check for an empty array first.'] };
    return {
      hints: [`pass ${first} as the second argument, to start from.`],
      fixes: fixesAt(callback, `Start from ${first}`, { start: endOf(callback), text: `, ${first}` }),
    };
  },
};

/** For `(sum, item) => sum + item`, and the same with `*`. */
function firstValue(callback: Node, { node, place: { run } }: Fault): string | undefined {
  if (!isFunction(callback)) return undefined;
  const { body, params } = callback;
  const returned = body.type === 'BlockStatement' ? sole(returnsOf(callback))?.argument : body;
  const result = returned && unwrapped(returned);
  const [total] = params;
  if (result?.type !== 'BinaryExpression' || total?.type !== 'Identifier' || !isName(result.left, total.name))
    return undefined;
  const added = [...elementsOf(originsOf(node, run)), ...originsOf(result.right, run)];
  return added.some(({ value }) => builtInTypeOf(value) === 'String') ? undefined : NEUTRAL[result.operator];
}
