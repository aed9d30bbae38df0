/** Which writes to a variable can be the last before a place. */
import type { Node } from '@babel/types';
import { runnerOf } from './functions';
import { ancestorsOf, closest, endOf, isInside, isLoop, parentOf, startOf, userOf } from './nodes';
import { pathInPattern } from './patterns';
import { writesTo, type Binding, type Name } from './scopes';

/**
 * The declarations and writes whose value a variable may have at a node, each as the name that it assigns to. It may
 * list one that cannot reach the node, and never leaves out one that can.
 */
export function assignmentsReaching(binding: Binding, use: Node): Name[] {
  const all = [binding.identifier, ...binding.redeclared, ...writesTo(binding)];
  if (all.length === 1) return all;
  const runner = runnerOf(use);
  const isLocal = (name: Name): boolean => runnerOf(name) === runner;
  const latest = all
    .filter((name) => isLocal(name) && alwaysRunsBefore(name, use))
    .sort((a, b) => startOf(a) - startOf(b))
    .at(-1);
  if (!latest) return all;
  const loops = [...ancestorsOf(use)].filter((node) => isLoop(node) && !isInside(latest, bodyOf(node)));
  return all.filter((name) => {
    if (name === latest) return true;
    // Another function may have been called in between, but the declaration runs only once.
    if (!isLocal(name)) return name !== binding.identifier;
    if (startOf(name) < startOf(latest)) return loops.some((loop) => isInside(name, loop));
    if (loops.some((loop) => isInside(name, loop))) return true;
    return endOf(pathInPattern(name).owner) <= startOf(use) && canFlowTo(name, use);
  });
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
  if (owner.type === 'VariableDeclarator') statement = parentOf(owner);
  else if (owner.type === 'AssignmentExpression' && userOf(owner)?.type === 'ExpressionStatement')
    statement = userOf(owner);
  if (!statement || endOf(owner) > startOf(use)) return false;
  const block = parentOf(statement)!;
  if (block.type === 'ExportNamedDeclaration') return true;
  const isSequence = /^(?:Program|BlockStatement|StaticBlock|SwitchCase)$/.test(block.type);
  const isHead = isLoop(block) && statement.type === 'VariableDeclaration';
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
