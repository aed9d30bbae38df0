/** What the debug preload saw in a frame, where that is also what an expression held when it was evaluated. */
import type { Node } from '@babel/types';
import { isFunction, runnerOf } from '../../syntax/functions';
import {
  ancestorsOf,
  closest,
  endOf,
  isCall,
  isInside,
  isLoop,
  isMember,
  isStatement,
  keyOf,
  startOf,
  unwrapped,
} from '../../syntax/nodes';
import { namesBoundBy } from '../../syntax/patterns';
import { bindingOf, lookUp, referencesTo, writesTo, type Binding } from '../../syntax/scopes';
import { remembered, textOf, treeAround } from '../../syntax/tree';
import type { Shape } from '../../trace/captured';
import { shapesIn } from '../../trace/frame-shapes';
import type { Run } from './run';
import type { CodePlace } from './stack';
import { writersOf } from './writes';

const STORES = /^(?:push|unshift|add|set|splice|fill)$/;

/** Where a run stands, if it is on the stack and its values were captured. */
export const pausedAt = remembered((run: Run): CodePlace | undefined => {
  const { parsed, stack } = run.walk;
  const { path } = treeAround(run.node).file;
  const index = parsed.trace.findIndex(
    (frame, at) => frame.path === path && shapesIn(frame) && stack.placeOf(at)?.run === run,
  );
  return index < 0 ? undefined : stack.placeOf(index);
});

/** For a variable, `this`, or keys that are read from one of them. */
export function capturedAt(expression: Node, run: Run): Shape | undefined {
  const place = pausedAt(run);
  const node = unwrapped(expression);
  if (!place || runnerOf(node) !== run.node) return undefined;
  const keys: string[] = [];
  let root = node;
  for (; isMember(root); root = unwrapped(root.object)) {
    const key = keyOf(root);
    if (key === undefined) return undefined;
    keys.unshift(key);
  }
  if (root.type !== 'Identifier' && root.type !== 'ThisExpression') return undefined;
  const name = root.type === 'Identifier' ? root.name : 'this';
  const shape = shapesIn(place.frame)?.get([name, ...keys].join('.'));
  const statement = unitAround(place.node);
  if (!shape || startOf(node) >= endOf(statement) || mayBeOfEarlierRound(node, statement, new Set()))
    return undefined;
  if (root.type === 'Identifier') {
    const binding = bindingOf(root);
    if (!binding || binding !== lookUp(name, place.node) || mayHaveChanged(binding, root, statement))
      return undefined;
  }
  const isJustRead = place.frame === run.walk.parsed.trace[0] && isOperandAt(node, place);
  return isJustRead || keys.every((key) => isNeverWritten(key, run)) ? shape : undefined;
}

export function isNeverWritten(key: string, run: Run): boolean {
  const { members, isComplete } = writersOf(key, run);
  return isComplete && members.length === 0;
}

/** Whether the frame stands at the read of a key of this node, so that nothing has run since. */
function isOperandAt(node: Node, { offset }: CodePlace): boolean {
  return offset >= endOf(node) && /^[\s!?.]*$/.test(treeAround(node).file.text.slice(endOf(node), offset));
}

/** The statement, or the body of an arrow that has none. */
function unitAround(node: Node): Node {
  let unit = node;
  for (unit of ancestorsOf(node)) if (isStatement(unit) || isFunction(unit)) break;
  return unit;
}

function mayHaveChanged(binding: Binding, use: Node, statement: Node): boolean {
  const writes = [...writesTo(binding), ...binding.redeclared];
  const runner = runnerOf(use);
  if (writes.length > 0 && runnerOf(binding.identifier) !== runner) return true;
  // A loop that began after the use has run all of its body since.
  const loops = [...ancestorsOf(statement)].filter((node) => isLoop(node) && !isInside(use, node));
  const [from, to] = [startOf(unitAround(use)), endOf(loops.at(-1) ?? statement)];
  return (
    binding.kind === 'import' ||
    writes.some((write) => runnerOf(write) !== runner || (startOf(write) >= from && startOf(write) < to))
  );
}

/** What is stored, as by `last = item`, may be read in a later round or call, when the frame has other values. */
function mayBeOfEarlierRound(use: Node, statement: Node, followed: Set<Binding>): boolean {
  const unit = unitAround(use);
  for (const node of ancestorsOf(use)) {
    const target = storeOf(node, use);
    // The store that the frame waits in has not happened yet, unless it reads what it stored before.
    if (target && (unit !== statement || textOf(node).split(textOf(target)).length > 2)) return true;
    if (node === unit) break;
  }
  const declarator =
    unit === statement ? undefined : closest(use, ({ type }) => type === 'VariableDeclarator');
  let pattern: Node | undefined;
  if (declarator?.type === 'VariableDeclarator' && isInside(declarator, unit)) pattern = declarator.id;
  else if (unit.type === 'ForOfStatement') pattern = declaredBy(unit.left);
  return (pattern ? namesBoundBy(pattern) : []).some((name) => {
    const binding = bindingOf(name);
    if (!binding || followed.has(binding)) return false;
    followed.add(binding);
    // A `var` keeps its value from one round to the next.
    if (binding.kind === 'var' && closest(name, isLoop)) return true;
    return referencesTo(binding).some((other) => mayBeOfEarlierRound(other, statement, followed));
  });
}

function declaredBy(head: Node): Node | undefined {
  return head.type === 'VariableDeclaration' ? head.declarations[0]?.id : undefined;
}

/** What a node stores the use in. */
function storeOf(node: Node, use: Node): Node | undefined {
  if (node.type === 'AssignmentExpression')
    return /^(?:\|\||&&|\?\?)?=$/.test(node.operator) && isInside(use, node.right) ? node.left : undefined;
  const callee = isCall(node) ? unwrapped(node.callee) : undefined;
  return isMember(callee) && STORES.test(keyOf(callee) ?? '') && !isInside(use, callee)
    ? callee.object
    : undefined;
}
