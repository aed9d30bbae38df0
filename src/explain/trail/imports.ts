/** What an import gives: what the app's other file really exports. */
import type { Node } from '@babel/types';
import { isClass, isFunction, runnerOf } from '../../syntax/functions';
import { exportsOf, importAt, importOf, type Import } from '../../syntax/modules';
import { bindingOf, type Binding } from '../../syntax/scopes';
import { treeAround, type Tree } from '../../syntax/tree';
import { slipOf } from '../../text/slips';
import { moduleOfNode } from './built-ins';
import { unfinishedExports } from './cycles';
import { originsOf } from './expressions';
import { jsonAt } from './file-paths';
import { only, OPAQUE, UNDEFINED, UNKNOWN, via, within, type Origin } from './origin';
import { promiseOf } from './promises';
import { keyIn } from './properties';
import type { Run } from './run';
import { valuesAt } from './variables';

/** For `require('…')` and `import('…')`. Undefined for any other node. */
export function imported(node: Node, run: Run): Origin[] | undefined {
  const found = importAt(node);
  if (found?.kind !== 'dynamic') return found && loaded(found, run);
  const namespace = (): Origin[] =>
    loaded(found, run).flatMap((origin) => (isEsModule(origin) ? [origin] : OPAQUE));
  return promiseOf(node, run, namespace);
}

export function importedAs(binding: Binding, run: Run): Origin[] {
  const found = importOf(binding);
  return found ? named(loaded(found, run), found.name, run) : UNKNOWN;
}

export function exportOf(tree: Tree, name: string, from: Run): Origin[] {
  const run = from.walk.runOfProgram(tree.program);
  const { names, stars, isComplete, isModule } = exportsOf(tree);
  const own = names.get(name);
  const other = (specifier: string): Origin[] => fileNamed(specifier, tree, run);
  if (own?.from) return named(other(own.from.specifier), own.from.name, run);
  // A function that sets an export may not have run yet.
  if (own?.value && !isModule && runnerOf(own.node).type !== 'Program') return UNKNOWN;
  if (own?.value)
    return isModule
      ? declared(own.value, run)
      : via({ kind: 'property', node: own.value, run, name }, originsOf(own.value, run));
  if (own || !isComplete) return UNKNOWN;
  const passedOn = stars.flatMap(({ specifier }) => named(other(specifier), name, run));
  const found = passedOn.filter(({ steps }) => steps.at(-1)?.kind !== 'missing-export');
  if (found.length > 0) return found;
  const near = slipOf(name, [...names.keys()]);
  const node = names.get(near ?? (names.has('default') ? 'default' : ([...names.keys()][0] ?? '')))?.node;
  return node ? via({ kind: 'missing-export', node, run, name, near }, UNDEFINED) : UNDEFINED;
}

function loaded(found: Import, run: Run): Origin[] {
  const tree = treeAround(found.node);
  const whole = fileNamed(found.specifier, tree, run);
  const mayBeEarly = found.kind === 'require' && runnerOf(found.node).type === 'Program';
  return mayBeEarly ? [...whole, ...unfinishedExports(found, run)] : whole;
}

function fileNamed(specifier: string, from: Tree, run: Run): Origin[] {
  const { project } = run.walk;
  const path = project.resolve(specifier, from.file.path);
  if (path === undefined) return moduleOfNode(specifier) ?? OPAQUE;
  if (/\.json$/i.test(path)) return jsonAt(path, run) ?? OPAQUE;
  const tree = project.treeAt(path);
  if (!tree) return OPAQUE;
  const { wholes, isComplete } = exportsOf(tree);
  if (wholes.length === 0) return only({ kind: 'module', tree });
  return isComplete
    ? wholes.flatMap((node) => via({ kind: 'export', node, run }, originsOf(node, run.at(node))))
    : OPAQUE;
}

/** The default export of anything but an ES module is the whole of it. */
function named(modules: Origin[], name: string, run: Run): Origin[] {
  return modules.flatMap((module) => {
    if (name === '*' || module.value.kind === 'opaque' || (name === 'default' && !isEsModule(module)))
      return [module];
    return within([module], () => keyIn(module, name, run));
  });
}

function isEsModule({ value }: Origin): boolean {
  return value.kind === 'module' && exportsOf(value.tree).isModule;
}

/** An export is live, so any assignment to its variable may be the latest. */
function declared(value: Node, run: Run): Origin[] {
  const binding = value.type === 'Identifier' ? bindingOf(value) : undefined;
  if (!binding || isFunction(value) || isClass(value)) return originsOf(value, run);
  return run.walk.bounded(() => valuesAt(binding, treeAround(value).program, run));
}
