/** The module that an expression holds, whole or in part, and the tree of its file. */
import type { Node } from '@babel/types';
import { importAt, importOf, type Import } from '../../syntax/modules';
import { keyOf, parentOf, unwrapped } from '../../syntax/nodes';
import { bindingOf, writesTo, type Binding } from '../../syntax/scopes';
import { treeAround, treeOf, type Tree } from '../../syntax/tree';
import type { Walk } from '../trail/walk';
import { packageFile } from './package-exports';
import { dirname, packageOf } from './paths';
import { installedAround } from './project';

export interface Loaded {
  from: Import;
  /** The call, with its `await`. A declaration has none. */
  value?: Node;
  binding?: Binding;
  /** For `const { key } = require(...)`. */
  picked?: { key: string; pattern: Node };
  tree: Tree;
}

export function loadedAs(node: Node, walk: Walk): Loaded | undefined {
  const found = importBehind(node);
  const tree = found && treeBehind(found.from, walk);
  return tree && { ...found, tree };
}

function importBehind(node: Node): Omit<Loaded, 'tree'> | undefined {
  if (node.type !== 'Identifier') return loadingCall(node);
  const binding = bindingOf(node);
  if (!binding) return undefined;
  if (binding.kind === 'import') {
    const from = importOf(binding);
    return from?.name === '*' ? { from, binding } : undefined;
  }
  const parent = parentOf(binding.identifier)!;
  const pattern = parent.type === 'ObjectProperty' ? parentOf(parent) : undefined;
  const declarator = pattern ? parentOf(pattern) : parent;
  if (declarator?.type !== 'VariableDeclarator' || !declarator.init) return undefined;
  if (writesTo(binding).some((name) => name !== binding.identifier)) return undefined;
  const call = loadingCall(declarator.init);
  return call && { ...call, binding, picked: pattern && { key: keyOf(parent) ?? '', pattern } };
}

function loadingCall(node: Node): Omit<Loaded, 'tree'> | undefined {
  const value = unwrapped(node);
  const isAwaited = value.type === 'AwaitExpression';
  const from = importAt(isAwaited ? value.argument : value);
  return from?.kind === (isAwaited ? 'dynamic' : 'require') ? { from, value } : undefined;
}

function treeBehind({ specifier, node, kind }: Import, { project, surroundings }: Walk): Tree | undefined {
  const here = treeAround(node).file.path;
  const own = project.resolve(specifier, here);
  if (own !== undefined) return own.endsWith('.json') ? undefined : project.treeAt(own);
  const wanted = packageOf(specifier);
  const home =
    wanted &&
    installedAround(dirname(here), specifier.startsWith('@'), surroundings).folders.get(wanted.name);
  const path = home && packageFile(home, wanted.inside, { guesses: kind === 'require' }, surroundings);
  const text = path && surroundings.read(path);
  // Of a package, only the default export is of use, and most files have none.
  return text && /\bexport default\b|\bas default\b/.test(text) ? treeOf({ path, text }) : undefined;
}
