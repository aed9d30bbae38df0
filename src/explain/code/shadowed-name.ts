/** In `const config = merge(config)`, the new variable hides the one that was meant. */
import { runnerOf } from '../../syntax/functions';
import { closest, endOf, isInside, startOf } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingsIn, namesIn, referencesTo, type Binding, type Name } from '../../syntax/scopes';
import type { Tree } from '../../syntax/tree';
import { Lines } from '../../text/lines';
import type { Details } from '../../trace/details';
import { isCapital } from './meant-name';
import { fixesAt, renamed } from './node-fixes';

export function shadowedName(use: Name, binding: Binding, tree: Tree): Details | undefined {
  const { name, identifier, scope } = binding;
  const declarator = closest(identifier, ({ type }) => type === 'VariableDeclarator');
  if (!declarator || !/^(?:const|let)$/.test(binding.kind)) return undefined;
  const outer = bindingsIn(tree).findLast(
    (other) =>
      other.name === name && other !== binding && other.kind !== 'type' && isInside(scope, other.scope),
  );
  if (!outer && !(name in globalThis && isInside(use, declarator))) return undefined;
  const lines = new Lines(tree.file.text, true);
  const lineOf = (one: Binding): number => lines.lineOf(startOf(one.identifier));
  const hidden = outer ? `the one on line ${lineOf(outer)}` : 'the global one';
  const hints = [`the ${name} on line ${lineOf(binding)} hides ${hidden}. Give it another name.`];

  const uses = referencesTo(binding).filter((one) => one !== identifier);
  const later = uses.filter((one) => startOf(one) >= endOf(declarator));
  const fresh = `${isCapital(name) ? 'Local' : 'local'}${name[0]!.toUpperCase()}${name.slice(1)}`;
  // A function that is written above the declaration may run after it, and so mean either variable.
  const isClear = uses.every(
    (one) =>
      one.type === 'Identifier' &&
      (later.includes(one) || (runnerOf(one) === runnerOf(declarator) && !writerOf(one))),
  );
  if (!isClear || later.includes(use) || scope.type === 'Program' || namesIn(tree, fresh).length > 0)
    return { hints };
  const changes = [identifier, ...later].map((one) => renamed(one, fresh));
  return { hints, fixes: fixesAt(use, `Rename the inner "${name}" to "${fresh}"`, ...changes) };
}
