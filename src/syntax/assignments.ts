/** Which writes to a variable can be the last before a place. */
import type { Node, VariableDeclaration } from '@babel/types';
import { isFunction, runnerOf } from './functions';
import { ancestorsOf, closest, endOf, isCall, isInside, isLoop, parentOf, startOf, userOf } from './nodes';
import { pathInPattern } from './patterns';
import { writesTo, type Binding, type Name } from './scopes';
import { nodesIn } from './tree';

/**
 * The declarations and writes whose value a variable may have at a node, each as the name that it assigns to. It may
 * list one that cannot reach the node, and never leaves out one that can.
 */
export function assignmentsReaching(binding: Binding, use: Node): Name[] {
  const all = [binding.identifier, ...binding.redeclared, ...writesTo(binding)];
  if (all.length === 1) return all;
  const runner = runnerOf(use);
  const isLocal = (name: Name): boolean => runnerOf(name) === runner && !isNameOfFunction(name);
  const latest = all
    .filter((name) => isLocal(name) && alwaysRunsBefore(name, use))
    .sort((a, b) => startOf(a) - startOf(b))
    .at(-1);
  if (!latest) return all;
  const loops = [...ancestorsOf(use)].filter((node) => isLoop(node) && !isInside(latest, bodyOf(node)));
  const mayRunAgain = !isInside(binding.scope, runner) && letsOthersRun(runner, latest, loops.at(-1) ?? use);
  return all.filter((name) => {
    if (name === latest) return true;
    // Another function may have been called in between, but the declaration runs only once.
    if (!isLocal(name)) return name !== binding.identifier;
    if (mayRunAgain || loops.some((loop) => isInside(name, loop))) return true;
    const { root, owner } = pathInPattern(name);
    // In `[x, y = x] = pair`, the write is done before its statement ends.
    if (root !== name && isInside(use, root)) return true;
    if (startOf(name) < startOf(latest)) return false;
    return (endOf(owner) <= startOf(use) || runsOutOfOrder(name, use)) && canFlowTo(name, use);
  });
}

function isNameOfFunction(name: Name): boolean {
  const parent = parentOf(name);
  return isFunction(parent) && 'id' in parent && parent.id === name;
}

/** Whether a function calls or waits between two nodes, so that another run of it may write to what they share. */
function letsOthersRun(runner: Node, from: Node, to: Node): boolean {
  const end = isLoop(to) ? endOf(to) : startOf(to);
  const pauses = (node: Node): boolean =>
    isCall(node) || /^(?:(?:Await|Yield|TaggedTemplate)Expression|ForOfStatement)$/.test(node.type);
  return nodesIn(runner, (node) => !isFunction(node)).some(
    (node) =>
      pauses(node) && startOf(node) > startOf(from) && (isCall(node) ? endOf(node) : startOf(node)) <= end,
  );
}

/** Whether a write may run before a use that stands before the end of it. */
function runsOutOfOrder(write: Name, use: Node): boolean {
  const { owner } = pathInPattern(write);
  if (isLoop(owner)) return isInside(use, owner);
  const shared = closest(write, (node) => isInside(use, node))!;
  // A pattern runs after its value, and the tests of all cases before a `default` among them.
  if (shared.type === 'AssignmentExpression' || shared.type === 'AssignmentPattern')
    return isInside(use, shared.left);
  if (shared.type === 'VariableDeclarator') return isInside(use, shared.id);
  return shared.type === 'SwitchStatement' && shared.cases.some(({ test }) => test && isInside(write, test));
}

/** Whether a variable is sure to have no value yet at a node, as `a` has none in `const a = f(a)`. */
export function isBeforeDeclaration({ kind, identifier }: Binding, use: Node): boolean {
  if (kind !== 'let' && kind !== 'const' && kind !== 'class' && kind !== 'var') return false;
  const declaration = kind === 'class' ? identifier : pathInPattern(identifier).owner;
  return startOf(use) < endOf(declaration) && runnerOf(use) === runnerOf(identifier);
}

function bodyOf(loop: Node): Node {
  // The variable of a `for…of` is assigned afresh in each round, like one of its body.
  return loop.type === 'ForOfStatement' || loop.type === 'ForInStatement'
    ? loop
    : (loop as { body: Node }).body;
}

function alwaysRunsBefore(name: Name, use: Node): boolean {
  const { owner } = pathInPattern(name);
  if (owner === runnerOf(use)) return true;
  let statement: Node | undefined;
  if (owner.type === 'VariableDeclarator') {
    const declaration = parentOf(owner) as VariableDeclaration;
    // `var x;` leaves the value that `x` has, and `for (var x of f(x))` assigns only for its body.
    const loop = parentOf(declaration)!;
    const isInBody =
      'left' in loop && 'body' in loop && loop.left === declaration && isInside(use, loop.body);
    if (owner.init || declaration.kind !== 'var' || isInBody) statement = declaration;
  } else if (owner.type === 'AssignmentExpression' && userOf(owner)?.type === 'ExpressionStatement') {
    if (!/^(?:\|\||&&|\?\?)=$/.test(owner.operator)) statement = userOf(owner);
  }
  if (!statement || endOf(owner) > startOf(use)) return false;
  const block = parentOf(statement)!;
  if (block.type === 'ExportNamedDeclaration') return true;
  const isSequence = /^(?:Program|BlockStatement|StaticBlock|SwitchCase)$/.test(block.type);
  const isHead =
    isLoop(block) && statement.type === 'VariableDeclaration' && statement !== (block as { body: Node }).body;
  return (isSequence || isHead) && isInside(use, block);
}

/** For a write that stands before the use: not from one branch of an `if` to the other, nor past a `return`. */
function canFlowTo(write: Node, use: Node): boolean {
  // A throw leaves a block at any point, and `finally` runs after a `return`.
  if (closest(write, ({ type }) => type === 'TryStatement')) return true;
  for (const node of ancestorsOf(write)) {
    if (isInside(use, node)) {
      const isBranch = node.type === 'IfStatement' && isInside(write, node.consequent);
      return !isBranch || isInside(use, node.consequent);
    }
    const last = node.type === 'BlockStatement' ? node.body.at(-1) : undefined;
    const leaves = last?.type === 'ReturnStatement' || last?.type === 'ThrowStatement';
    if (leaves && !closest(node, takesBreak)) return false;
  }
  return true;
}

function takesBreak(node: Node): boolean {
  return isLoop(node) || node.type === 'SwitchStatement' || node.type === 'LabeledStatement';
}
