/** A file that is required while it is still loading gives what it has exported so far. */
import { LIMITS } from '../../resources/limits';
import { runnerOf } from '../../syntax/functions';
import { exportsOf, importsOf, type Import } from '../../syntax/modules';
import { memberOn, startOf, userOf } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { basename } from '../modules/paths';
import { only, type Origin } from './origin';
import type { Run } from './run';

/** Read from the text, since a cycle may pass through more files than may be parsed. */
const TOP_LEVEL_IMPORT = /^(?:[^\s/].*?)?(?:\brequire\(|\bfrom |^import )['"](\.[^'"\n]*)['"]/gm;

/** One more way for a `require`, if the file that it names requires this one before it sets its exports. */
export function unfinishedExports({ specifier, node }: Import, run: Run): Origin[] {
  const { project } = run.walk;
  const here = treeAround(node).file.path;
  const path = project.resolve(specifier, here);
  const tree = path !== undefined && importChain(path, here, run) ? project.treeAt(path) : undefined;
  if (!tree) return [];
  const { wholes, names } = exportsOf(tree);
  const user = userOf(node);
  const isReadAtOnce =
    memberOn(node) !== undefined || (user?.type === 'VariableDeclarator' && user.id.type === 'ObjectPattern');
  // Keys that are added to `exports` later still reach a file that holds the whole object.
  const exported = wholes.at(-1) ?? (isReadAtOnce ? [...names.values()].at(-1)?.node : undefined);
  const closes = (other: Import): boolean => {
    const next = project.resolve(other.specifier, tree.file.path);
    const isEarlier =
      exported !== undefined &&
      startOf(other.node) < startOf(exported) &&
      runnerOf(other.node).type === 'Program';
    return isEarlier && next !== undefined && (next === here || importChain(next, here, run) !== undefined);
  };
  if (!importsOf(tree).some(closes)) return [];
  return only({ kind: 'unfinished' }, { kind: 'cycle', node, run, name: basename(tree.file.path) });
}

/** The shortest chain of imports at the top level by which one file loads another, with both ends. */
export function importChain(from: string, to: string, { walk }: Run): string[] | undefined {
  const chains = new Map([[from, [from]]]);
  for (const [path, chain] of chains) {
    if (chains.size > LIMITS.filesSearched) return undefined;
    for (const [, specifier] of walk.surroundings.read(path)?.matchAll(TOP_LEVEL_IMPORT) ?? []) {
      const next = walk.project.resolve(specifier!, path);
      if (next === to) return [...chain, to];
      if (next !== undefined && !chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}
