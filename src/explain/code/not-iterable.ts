/** The value after `of`, `...`, `yield*` or `[a, b] =` that cannot be iterated. */
import type { Node } from '@babel/types';
import { endOf, parentOf, startOf, isCall, unwrapped } from '../../syntax/nodes';
import { nodesIn } from '../../syntax/tree';
import { type Value, type Origin } from '../trail/origin';
import { nodesAround } from '../trail/stack';
import { isIterable, isCallable } from '../trail/value-tests';
import type { Walk } from '../trail/walk';
import { argumentOfBuiltIn } from './built-in-argument';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';
import { sourceOf } from './nullish-destructuring';
import { isPrintedAs } from './printed-expression';
import { originsOf } from '../trail/expressions';

const MESSAGE =
  /^(.+?) is not (a function or its return value is not )?((?:async )?iterable)(?: \(cannot read property .*\))?$/;
/** Where V8 has no expression to print, it describes the value. */
const DESCRIBED = /^(?:undefined|object|function|(?:object|number|boolean|bigint|symbol) \S+)$/;
const TAKES_ITERABLE =
  /^(?:new (?:Weak)?(?:Map|Set)|(?:Function|Array|Promise)\.(?:from|all|allSettled|any|race))$/;

interface Iterated {
  /** The loop, the spread, the `yield*` or the pattern. */
  user: Node;
  value: Node;
}

export function notIterable(walk: Walk): Fault | undefined {
  const [, printed, unsure, wanted] = MESSAGE.exec(walk.parsed.message) ?? [];
  if (!printed) return undefined;
  const text = unsure ? `is not a function, or does not return an ${wanted}` : `is not ${wanted}`;
  const fits = (value: Value): boolean => isIterable(value) !== true;
  const place = failingPlace(walk);
  if (!place) return argumentOfBuiltIn(walk, TAKES_ITERABLE, { text, fits });
  const near = nodesAround(place).flatMap((user): Iterated[] => {
    const value = iteratedBy(user);
    return value && endOf(value) >= place.offset ? [{ user, value }] : [];
  });
  const holdsColumn = ({ user }: Iterated): boolean => startOf(user) <= place.offset;
  const possible = DESCRIBED.test(printed)
    ? near.filter((one) => isFlatPattern(one.user) && (holdsColumn(one) || place.isMapped))
    : near.filter(({ value }) => isPrintedAs(place, value, printed, false));
  const found = possible.findLast(holdsColumn) ?? sole(possible);
  if (!found) return undefined;
  const call = unwrapped(found.value);
  if (!unsure || !isCall(call)) return { place, node: found.value, text, fits };
  // V8 does not say which of the two went wrong.
  const callees = originsOf(call.callee, place.run);
  const wasCalled = callees.length > 0 && callees.every(({ value }) => isCallable(value) === true);
  const origins = (): Origin[] => [
    ...callees.filter(({ value }) => isCallable(value) === false),
    ...originsOf(call, place.run),
  ];
  return { place, node: found.value, text: wasCalled ? `does not return an ${wanted}` : text, fits, origins };
}

function iteratedBy(node: Node): Node | undefined {
  if (node.type === 'ForOfStatement') return node.right;
  if (node.type === 'SpreadElement')
    return parentOf(node)?.type === 'ObjectExpression' ? undefined : node.argument;
  if (node.type === 'YieldExpression') return (node.delegate && node.argument) || undefined;
  return node.type === 'ArrayPattern' ? sourceOf(node) : undefined;
}

/** With a pattern inside it, it may be an element of the value that failed. */
function isFlatPattern(node: Node): boolean {
  return (
    node.type === 'ArrayPattern' && nodesIn(node).every((inner) => inner === node || inner.type !== node.type)
  );
}
