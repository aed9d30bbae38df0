/** Which assignments to a variable ran, where captured values settle the tests around them. */
import type { Node } from '@babel/types';
import { runnerOf } from '../../syntax/functions';
import { ancestorsOf, closest, endOf, isInside, isLoop, parentOf, startOf } from '../../syntax/nodes';
import type { Binding } from '../../syntax/scopes';
import { pausedAt } from './captured';
import { isReachable, truthOf } from './conditions';
import type { Run } from './run';

export function writesThatRan<Write extends Node>(
  writes: Write[],
  { identifier }: Binding,
  use: Node,
  run: Run,
): Write[] {
  if (writes.length < 2 || !pausedAt(run)) return writes;
  // A test in another round of a loop, or in another call, had other values.
  const loop = closest(identifier, isLoop);
  const isInRound = (node: Node): boolean => runnerOf(node) === run.node && closest(node, isLoop) === loop;
  if (![identifier, ...writes].every(isInRound)) return writes;
  const possible = writes.filter((write) => write === identifier || isReachable(write, run));
  const sure = possible.filter((write) => hasRunBefore(write, use, run)).map(startOf);
  return possible.filter((write) => sure.every((start) => startOf(write) >= start));
}

function hasRunBefore(write: Node, use: Node, run: Run): boolean {
  const assignment = parentOf(write)!;
  if (assignment.type !== 'AssignmentExpression' || assignment.operator !== '=') return false;
  if (endOf(assignment) > startOf(use)) return false;
  for (const node of ancestorsOf(assignment)) {
    const parent = parentOf(node)!;
    if (parent.type === 'IfStatement') {
      if (node === parent.test || truthOf(parent.test, run) !== (node === parent.consequent)) return false;
    } else if (!/^(?:ExpressionStatement|BlockStatement|Program)$/.test(parent.type)) return false;
    if (isInside(use, parent)) return true;
  }
  return false;
}
