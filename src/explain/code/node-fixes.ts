/** Fixes and changes that are said in terms of syntax nodes. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { parentOf, rangeOf } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import type { Fix } from '../../trace/details';
import { fixIn, type Change } from '../fix';

/** A list of one fix to the file that a node is in. It is empty where the fix would be too large to keep. */
export function fixesAt(node: Node, title: string, ...changes: Change[]): Fix[] {
  return changes.length > LIMITS.edits ? [] : [fixIn(treeAround(node).file, title, ...changes)];
}

/** Of a variable. In `{ total }` the key stays as it is. */
export function renamed(variable: Node & { name: string }, name: string): Change {
  const parent = parentOf(variable)!;
  const owner = parent.type === 'AssignmentPattern' && parent.left === variable ? parentOf(parent)! : parent;
  const isShorthand = owner.type === 'ObjectProperty' && owner.shorthand;
  return { ...rangeOf(variable), text: isShorthand ? `${variable.name}: ${name}` : name };
}

/** For the key of an access or a property: `a.b`, `a['b']`, `{ b: 1 }` or `{ b }`. */
export function keyFixes(key: Node, name: string): Fix[] {
  const { start, end } = rangeOf(key);
  if (!isPlainKey(name)) return [];
  if (key.type === 'StringLiteral')
    return fixesAt(key, `Change "${key.value}" to "${name}"`, { start: start + 1, end: end - 1, text: name });
  if (key.type !== 'Identifier') return [];
  const owner = parentOf(key);
  const text = owner?.type === 'ObjectProperty' && owner.shorthand ? `${name}: ${key.name}` : name;
  return fixesAt(key, `Change "${key.name}" to "${name}"`, { start, end, text });
}

/** Whether it can follow a dot. */
export function isPlainKey(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** What must come before a new `(` or `[` at a node, so that it does not continue the statement above. */
export function guardBefore(node: Node): string {
  let outer = node;
  while (outer.type !== 'ExpressionStatement' && parentOf(outer)?.start === node.start)
    outer = parentOf(outer)!;
  const block = outer.type === 'ExpressionStatement' ? parentOf(outer)! : undefined;
  const siblings: unknown =
    block?.type === 'SwitchCase' ? block.consequent : block && 'body' in block && block.body;
  const above = Array.isArray(siblings)
    ? (siblings[siblings.indexOf(outer) - 1] as Node | undefined)
    : undefined;
  return above && treeAround(node).file.text[rangeOf(above).end - 1] !== ';' ? ';' : '';
}
