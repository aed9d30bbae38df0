/** What a tree says of the place where a frame stands. Offsets are those of the tree. */
import type { Identifier, Node } from '@babel/types';
import { isField, isFunction, runnerOf } from '../syntax/functions';
import { callOf, closest, endOf, holds, isCall, isMember, parentOf, rangeOf, startOf } from '../syntax/nodes';
import { pathInPattern, writerOf } from '../syntax/patterns';
import { bindingOf, isReference, lookUp, writesTo, type Binding } from '../syntax/scopes';
import { nodeAt, nodesIn, remembered, type Tree } from '../syntax/tree';
import type { Range } from '../text/range';
import { sourceOf } from './origins';

export interface PausedCode {
  offset: number;
  /** The innermost at the offset. */
  node: Node;
  /** The function, field, static block or program that the frame runs. */
  runner: Node;
  /** The nodes of the runner, less those of the functions in it, whose variables are their own. */
  own: Node[];
}

/** What follows one of these may never run after what stands before it. */
const LEAVES_THE_PATH = /^(?:(?:Return|Throw|Break|Continue)Statement|CatchClause|SwitchCase)$/;

const isRunner = (node: Node): boolean => isFunction(node) || isField(node) || node.type === 'StaticBlock';
const ownNodesOf = remembered((runner: Node) => nodesIn(runner, (node) => !isRunner(node)));

/** `from` is where V8 says that the frame's function starts. */
export function pausedCode(tree: Tree, offset: number, from: number): PausedCode {
  const node = nodeAt(tree, offset);
  // A frame may stand at the first character of a function that it only makes.
  const runs = (one: Node): boolean => (isFunction(one) ? startOf(one) <= from : isRunner(one));
  const runner = closest(node, runs) ?? tree.program;
  return { offset, node, runner, own: ownNodesOf(runner) };
}

/** The expression that failed, which may reach over several lines. For `throw error`, also the one that made it. */
export function failingRanges(code: PausedCode): [Range, ...Range[]] {
  const { node, offset } = code;
  if (node.type === 'ThrowStatement') {
    const made = node.argument.type === 'Identifier' ? makerOf(node.argument, code) : undefined;
    return made ? [rangeOf(node), rangeOf(made)] : [rangeOf(node)];
  }
  const parent = parentOf(node);
  const operand = isMember(parent) && parent.property === node && !parent.computed ? parent : node;
  const call = isCall(operand) ? operand : callOf(operand);
  if (call) return [rangeOf(call)];
  const startsEarlier = isMember(operand) || operand.type === 'AssignmentExpression';
  return [{ start: startsEarlier ? startOf(operand) : offset, end: offset + 1 }];
}

function makerOf(error: Identifier, { offset, runner }: PausedCode): Node | undefined {
  const binding = bindingOf(error);
  if (!binding) return undefined;
  const latest = [binding.identifier, ...binding.redeclared, ...writesTo(binding)]
    .filter((name) => startOf(name) < offset && runnerOf(name) === runner)
    .sort((a, b) => startOf(a) - startOf(b))
    .at(-1);
  const maker = latest && parentOf(latest);
  if (maker?.type !== 'VariableDeclarator' && maker?.type !== 'AssignmentExpression') return undefined;
  // An error that was made in a block that has ended, such as an earlier turn of a loop, had other values.
  const block = closest(maker, ({ type }) => type === 'BlockStatement');
  return !block || holds(block, offset) ? maker : undefined;
}

/** Whether a node reads, writes or declares a variable. */
export function isVariable(node: Node): node is Identifier {
  if (node.type !== 'Identifier') return false;
  if (isReference(node)) return true;
  const binding = bindingOf(node);
  return binding !== undefined && (binding.identifier === node || binding.redeclared.includes(node));
}

/** V8 is asked by name, and would answer for another variable where a block declares the name again. */
export function isInReach(name: Identifier, code: PausedCode): boolean {
  const binding = bindingOf(name);
  return binding === lookUp(name.name, code.node) && !(binding && isPending(binding, code));
}

/**
 * Up to the end of its declaration a variable has no value, and V8 gives `undefined`, or in a loop what it was in the
 * turn before. Compilers write `var` for `const`, so that is no exception.
 */
function isPending({ kind, identifier, redeclared }: Binding, { offset, runner }: PausedCode): boolean {
  if (kind === 'function' || kind === 'import' || runnerOf(identifier) !== runner) return false;
  if (kind === 'class') return offset <= startOf(identifier);
  const boundAt = (name: Node): number => {
    const { root, owner } = pathInPattern(name);
    return endOf(sourceOf(owner, root) ?? root);
  };
  return (
    offset < boundAt(identifier) ||
    redeclared.some((name) => startOf(name) <= offset && offset < boundAt(name))
  );
}

/** The variables that may be read after an offset, so that no optimiser can have dropped them there. */
export function readAfter(code: PausedCode, after: number): Set<string> {
  const exit = closest(
    code.node,
    (node) => node === code.runner || node.type === 'ReturnStatement' || node.type === 'ThrowStatement',
  );
  const end = endOf(exit ?? code.runner);
  const read = new Set<string>();
  const assigned = new Set<string>();
  for (const node of code.own) {
    if (startOf(node) < after) continue;
    if (startOf(node) >= end || LEAVES_THE_PATH.test(node.type) || isAlternate(node)) break;
    if (node.type !== 'Identifier' || read.has(node.name) || !isVariable(node)) continue;
    if (!isReference(node as Node) || isOverwritten(node)) assigned.add(node.name);
    else if (!assigned.has(node.name) && isInReach(node, code)) read.add(node.name);
  }
  return read;
}

function isAlternate(node: Node): boolean {
  const parent = parentOf(node);
  return parent !== undefined && 'alternate' in parent && parent.alternate === node;
}

/** `a += 1` and `a++` read the variable first. */
function isOverwritten(name: Identifier): boolean {
  const writer = writerOf(name);
  return writer !== undefined && (!('operator' in writer) || writer.operator === '=');
}
