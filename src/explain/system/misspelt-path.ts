/** The fix for a path that is one slip from a file's, where the source spells the slip out. */
import type { Node } from '@babel/types';
import { parentOf, startOf, stringOf } from '../../syntax/nodes';
import { bindingOf } from '../../syntax/scopes';
import { nodesIn, textOf } from '../../syntax/tree';
import { sole } from '../code/failing-place';
import { faultOf } from '../code/fault';
import type { Explainer } from '../explainer';
import { fixIn } from '../fix';
import { walkOf } from '../trail/walk';
import { meantPath, missingName } from './missing-path';
import { systemCallOf } from './system-call';

export const misspeltPath: Explainer = {
  name: 'misspelt-path',
  explain(parsed, surroundings) {
    const call = systemCallOf(parsed);
    const written = missingName(call)?.split(/[/\\]/);
    const meant = meantPath(call, surroundings)?.split('/');
    if (!written || written.length !== meant?.length) return undefined;
    const slip = sole(written.flatMap((name, at) => (name === meant[at] ? [] : { name, right: meant[at]! })));
    // A name with a quote or a backslash in it would need escaping.
    if (!slip || /['"`\\$\n\r]/.test(slip.right)) return undefined;
    const fault = faultOf(walkOf(parsed, surroundings));
    if (!fault) return undefined;
    const start = sole(literalsOf(fault.node).flatMap((literal) => offsetsOf(slip.name, literal)));
    if (start === undefined) return undefined;
    const edit = { start, end: start + slip.name.length, text: slip.right };
    return { fixes: [fixIn(fault.place.tree.file, `Change "${slip.name}" to "${slip.right}"`, edit)] };
  },
};

/** The strings in an expression, and in the constants that it names. */
function literalsOf(expression: Node): Node[] {
  const nodes = new Set(nodesIn(expression));
  for (const node of nodes) {
    const binding = node.type === 'Identifier' ? bindingOf(node) : undefined;
    const declarator = binding?.kind === 'const' ? parentOf(binding.identifier) : undefined;
    if (
      declarator?.type === 'VariableDeclarator' &&
      declarator.init &&
      !/^require\(/.test(textOf(declarator.init))
    )
      for (const inner of nodesIn(declarator.init)) nodes.add(inner);
  }
  return [...nodes].filter((node) => stringOf(node) !== undefined);
}

/** Where a name stands as a whole step of the path. */
function offsetsOf(name: string, literal: Node): number[] {
  return [...textOf(literal).matchAll(/[^'"`/\\]+/g)]
    .filter(([step]) => step === name)
    .map(({ index }) => startOf(literal) + index);
}
