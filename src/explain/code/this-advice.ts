/** What to do about a function that has lost its `this`. The trail shows where. */
import type { FunctionExpression, Node } from '@babel/types';
import { dottedName, endOf, isMember, isName, startOf, userOf } from '../../syntax/nodes';
import { nodesIn, treeAround } from '../../syntax/tree';
import type { Details } from '../../trace/details';
import type { Explainer } from '../explainer';
import { lostThis } from '../trail/lost-this';
import { walkOf } from '../trail/walk';
import { faultOf } from './fault';
import { lineWords } from './line-words';
import { fixesAt } from './node-fixes';

export const thisAdvice: Explainer = {
  name: 'lost-this',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const node = fault && lostThis(fault)?.node;
    if (!node) return undefined;
    const where = lineWords(node, fault.place.tree);
    return node.type === 'FunctionExpression' ? asArrow(node, where) : bound(node, where);
  },
};

function asArrow(node: FunctionExpression, where: string): Details | undefined {
  if (node.generator) return undefined;
  const hints = [`make the function ${where} an arrow function, which keeps the "this" around it.`];
  const start = startOf(node);
  const head = treeAround(node).file.text.slice(start, startOf(node.body));
  const [, prefix, parameters] = /^(async\s+)?function\s*(\([^]*\))\s*$/.exec(head) ?? [];
  const isPlain =
    parameters &&
    userOf(node)?.type !== 'NewExpression' &&
    !nodesIn(node).some(
      (one) =>
        isName(one, 'arguments') ||
        (one !== node && node.params.includes(one as never) && isName(one, 'this')),
    );
  if (!isPlain) return { hints };
  const text = `${prefix ?? ''}${parameters} => `;
  return {
    hints,
    fixes: fixesAt(node, 'Use an arrow function', { start: start, end: startOf(node.body), text }),
  };
}

function bound(node: Node, where: string): Details {
  const [method, owner] = isMember(node) ? [dottedName(node), dottedName(node.object)] : [];
  if (!method || !owner || method.includes('#'))
    return { hints: [`call the method on its object, or bind it to its object ${where}.`] };
  return {
    hints: [`write "${method}.bind(${owner})" ${where}, so that it keeps its "this".`],
    fixes: fixesAt(node, `Bind it to ${owner}`, { start: endOf(node), text: `.bind(${owner})` }),
  };
}
