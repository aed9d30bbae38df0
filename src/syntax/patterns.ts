/** Destructuring: which names a pattern binds, and by which way each gets its value. */
import type { Identifier, Node } from '@babel/types';
import { keyOf, parentOf, wrapped } from './nodes';

export type PatternStep =
  /** `node` is the property. The key is undefined where it is computed. */
  | { kind: 'key'; key: string | undefined; node: Node }
  | { kind: 'index'; index: number; node: Node }
  | { kind: 'rest'; node: Node }
  /** `node` is the default's expression. */
  | { kind: 'default'; node: Node };

export interface PatternPath {
  /** The outermost pattern, or the target itself where it is in none. */
  root: Node;
  /** What holds the root: a declarator, an assignment, a function, a loop or a `catch`. */
  owner: Node;
  /** From the root to the target. For `b` in `{ a: [b] }`, the key `a` and then the index 0. */
  steps: PatternStep[];
}

export function pathInPattern(target: Node): PatternPath {
  const steps: PatternStep[] = [];
  for (let root = wrapped(target); ;) {
    const owner = parentOf(root)!;
    const above = parentOf(owner);
    if (owner.type === 'ObjectProperty' && owner.value === root && above?.type === 'ObjectPattern') {
      steps.unshift({ kind: 'key', key: keyOf(owner), node: owner });
      root = above;
      continue;
    }
    if (owner.type === 'AssignmentPattern' && owner.left === root)
      steps.unshift({ kind: 'default', node: owner.right });
    else if (owner.type === 'RestElement') steps.unshift({ kind: 'rest', node: owner });
    else if (owner.type === 'ArrayPattern') {
      const index = (owner.elements as (Node | null)[]).indexOf(root);
      if (root.type !== 'RestElement') steps.unshift({ kind: 'index', index, node: root });
    } else if (owner.type !== 'ObjectPattern' && owner.type !== 'TSParameterProperty')
      return { root, owner, steps };
    root = owner;
  }
}

export function namesBoundBy(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((one) => namesBoundBy(one.type === 'RestElement' ? one : one.value));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy);
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    case 'TSParameterProperty':
      return namesBoundBy(pattern.parameter);
    default:
      return [];
  }
}

/** The assignment, `++`, `--` or loop that writes to a name or a property. A declaration is none. */
export function writerOf(target: Node): Node | undefined {
  const { root, owner } = pathInPattern(target);
  if (owner.type === 'UpdateExpression') return owner;
  const assigns =
    owner.type === 'AssignmentExpression' ||
    owner.type === 'ForInStatement' ||
    owner.type === 'ForOfStatement';
  return assigns && owner.left === root ? owner : undefined;
}
