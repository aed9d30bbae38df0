/** "is not a function" and "is not a constructor": the whole callee, or the callback that a built-in was given. */
import type { Node } from '@babel/types';
import { holds, isCall } from '../../syntax/nodes';
import { nodesIn } from '../../syntax/tree';
import type { Value } from '../trail/origin';
import { callAt, nodesAround } from '../trail/stack';
import { isCallable } from '../trail/value-tests';
import type { Walk } from '../trail/walk';
import { argumentOfBuiltIn } from './built-in-argument';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';
import { isPrintedAs } from './printed-expression';

const MESSAGE = /^(.+) (is not a (function|constructor))$/;
const TAKES_CALLBACK =
  /^Array\.(?:map|flatMap|filter|forEach|some|every|find(?:Last)?(?:Index)?|reduce(?:Right)?)$|^(?:Map|Set)\.forEach$/;

export function notCallable(walk: Walk): Fault | undefined {
  const [, printed, text = '', wanted] = MESSAGE.exec(walk.parsed.message) ?? [];
  if (!printed) return undefined;
  const constructs = wanted === 'constructor';
  const fits = constructs ? mayNotConstruct : (value: Value): boolean => isCallable(value) !== true;
  const place = failingPlace(walk);
  if (!place) return argumentOfBuiltIn(walk, TAKES_CALLBACK, { text, fits });
  const calls = nodesAround(place).filter((node) => {
    const callee = calleeOf(node);
    return callee && (node.type === 'NewExpression') === constructs && isPrintedAs(place, callee, printed);
  });
  // V8 gives the call in `(a?.b).c()` an earlier column, and prints many receivers alike.
  const hasRival = nodesAround(place).some(
    (node) => hasOptionalChain(node) && calls.some((call) => call !== node),
  );
  if (hasRival && printed.includes('(intermediate value)')) return undefined;
  const exact = callAt(place);
  const holding = calls.findLast((node) => holds(node, place.offset));
  const call = exact && calls.includes(exact) ? exact : (holding ?? sole(calls));
  return call && { place, node: calleeOf(call)!, text, fits };
}

function hasOptionalChain(call: Node): boolean {
  const callee = calleeOf(call);
  return callee !== undefined && nodesIn(callee).some(({ type }) => type === 'OptionalMemberExpression');
}

function calleeOf(node: Node): Node | undefined {
  if (node.type === 'TaggedTemplateExpression') return node.tag;
  return isCall(node) ? node.callee : undefined;
}

function mayNotConstruct(value: Value): boolean {
  if (value.kind !== 'function') return value.kind !== 'class';
  return !/^Function/.test(value.node.type) || value.node.async === true || value.node.generator === true;
}
