/** The call that ran a function before a variable that it uses was declared. */
import type { Node } from '@babel/types';
import { runnerOf } from '../../syntax/functions';
import { closest, endOf, isCall, isInside, isStatement, parentOf, startOf } from '../../syntax/nodes';
import { bindingOf, isReference, type Binding } from '../../syntax/scopes';
import { nodesIn, treeAround } from '../../syntax/tree';
import type { Details } from '../../trace/details';
import type { Walk } from '../trail/walk';
import { lineWords } from './line-words';

export function earlyCall({ parsed, stack }: Walk, use: Node, binding: Binding): Details | undefined {
  let declaration = closest(binding.identifier, isStatement);
  if (!declaration || binding.kind === 'import') return undefined;
  if (parentOf(declaration)?.type.startsWith('Export')) declaration = parentOf(declaration)!;
  const [runner, block, tree] = [runnerOf(declaration), parentOf(declaration), treeAround(use)];
  if (runnerOf(use) === runner) return undefined;
  const place = parsed.trace
    .map(({ path }, index) => (path === parsed.trace[0]!.path ? stack.placeOf(index) : undefined))
    .find((one) => one && runnerOf(one.node) === runner);
  const caller = place && closest(place.node, (node) => parentOf(node) === block);
  if (!caller || endOf(caller) > startOf(declaration)) return undefined;
  const [called, declared] = [lineWords(caller, tree), lineWords(declaration, tree)];
  if (called === declared) return undefined;
  if (caller.type === 'ExpressionStatement' && isBareCall(caller.expression))
    return {
      hints: [
        `the call ${called} runs too early. Move it below the declaration of ${binding.name} ${declared}.`,
      ],
    };
  // What gives a value to later lines must stay, and the declaration can move only if it needs none of them.
  const isFree = nodesIn(declaration).every((node) => {
    const source = isReference(node) ? bindingOf(node)?.identifier : undefined;
    return !source || isInside(source, declaration);
  });
  if (!isFree) return undefined;
  return { hints: [`the code ${called} needs ${binding.name}. Move the declaration ${declared} above it.`] };
}

function isBareCall(node: Node): boolean {
  return isCall(node.type === 'AwaitExpression' ? node.argument : node);
}
