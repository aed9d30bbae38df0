/** A module that is taken whole where a part was meant, or the reverse. */
import type { Node } from '@babel/types';
import { exportsOf } from '../../syntax/modules';
import { endOf, isMember, keyOf, memberOn, parentOf, startOf, unwrapped } from '../../syntax/nodes';
import { lookUp, referencesTo } from '../../syntax/scopes';
import { textOf, type Tree } from '../../syntax/tree';
import { slipOf } from '../../text/slips';
import type { Details } from '../../trace/details';
import { faultOf } from '../code/fault';
import type { Explainer } from '../explainer';
import { callAt } from '../trail/stack';
import { walkOf, type Walk } from '../trail/walk';
import { fixAt, replaced } from './import-fixes';
import { commonJsNames } from './imported-file';
import { loadedAs, type Loaded } from './loaded-module';
import { basename, packageAround } from './paths';

export const wrongImport: Explainer = {
  name: 'wrong-import',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const fault = faultOf(walk);
    return fault && adviceOn(unwrapped(fault.node), walk);
  },
};

/** Express refuses a handler that is no function, and does not say which. */
export const wrongHandler: Explainer = {
  name: 'wrong-handler',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const depth = parsed.trace.findIndex(({ origin }) => origin === 'app');
    const place = depth > 0 ? walk.stack.placeOf(depth) : undefined;
    const handlers = (place && callAt(place)?.arguments) ?? [];
    // The first of several may be the path.
    const found = handlers
      .slice(handlers.length > 1 ? 1 : 0)
      .flatMap((one) => adviceOn(unwrapped(one), walk, true) ?? []);
    return found[0];
  },
};

function adviceOn(node: Node, walk: Walk, isHandler = false): Details | undefined {
  const key = isMember(node) ? keyOf(node) : undefined;
  const loaded = loadedAs(isMember(node) && key !== undefined ? node.object : node, walk);
  if (!loaded || (loaded.picked && key !== undefined)) return undefined;
  if (exportsOf(loaded.tree).isModule) return ofModule(loaded, key);
  return loaded.from.kind === 'require' ? ofCommonJs(loaded, key, isHandler) : undefined;
}

function ofModule(loaded: Loaded, key: string | undefined): Details | undefined {
  const { from, value, binding, picked, tree } = loaded;
  const { names, stars, wholes } = exportsOf(tree);
  if (picked || wholes.length > 0 || names.has('module.exports')) return undefined;
  if (key === undefined && binding && names.has(binding.name)) return inBraces(loaded, binding.name);
  if (!names.has('default')) return undefined;
  if (key !== undefined) {
    const isAbsent = !packageAround(tree.file.path) && !tree.file.text.includes(key);
    if (isAbsent || stars.length > 0 || names.has(key) || slipOf(key, [...names.keys()])) return undefined;
  }
  const cause = `"${from.specifier}" is an ES module, and this takes all its exports, not the default one.`;
  const usesNames =
    binding && referencesTo(binding).some((use) => memberOn(use) && names.has(keyOf(memberOn(use)!) ?? ''));
  if (usesNames && key !== undefined) return undefined;
  if (!value) {
    const specifier = parentOf(binding!.identifier)!;
    if (specifier.type !== 'ImportNamespaceSpecifier') return undefined;
    const fixes = usesNames ? undefined : replaced(specifier, binding!.name, 'Import the default export');
    return { hints: [`${cause} Write import ${binding!.name} from ${textOf(from.source)}.`], fixes };
  }
  const text = from.kind === 'require' ? `${textOf(value)}.default` : `(${textOf(value)}).default`;
  return { hints: [`${cause} Write ${text}.`], fixes: usesNames ? undefined : replaced(value, text) };
}

function ofCommonJs(loaded: Loaded, key: string | undefined, isHandler: boolean): Details | undefined {
  const { binding, picked, tree, value } = loaded;
  const { wholes, isComplete } = exportsOf(tree);
  if (!isComplete || wholes.length > 1) return undefined;
  const file = basename(tree.file.path);
  const names = commonJsNames(tree);
  const wanted = key ?? picked?.key;
  if (!names) {
    const own = [wanted ?? binding?.name, isHandler && !wanted ? 'router' : undefined].find(
      (name) => name && lookUp(name, tree.program),
    );
    if (!own) return { hints: [`${file} exports nothing. Assign to module.exports there.`] };
    const line = `module.exports = ${wanted ? `{ ${own} }` : own};`;
    const end = tree.file.text.length;
    const fixes = fixAt(tree.program, `Export ${own}`, {
      start: end,
      text: `${tree.file.text.endsWith('\n') ? '' : '\n'}${line}\n`,
    });
    return { hints: [`${file} exports nothing. Add "${line}" at its end.`], fixes };
  }
  const whole = wholes[0] && unwrapped(wholes[0]);
  if (!whole || whole.type === 'ObjectExpression') {
    if (wanted !== undefined) {
      const isSpread = whole?.properties.some((one) => keyOf(one) === undefined);
      if (!isHandler || isSpread || names.includes(wanted)) return undefined;
      const near = slipOf(wanted, names);
      return { hints: [`${file} does not export ${wanted}.${near ? ` Did you mean "${near}"?` : ''}`] };
    }
    const meant =
      binding && names.includes(binding.name)
        ? binding.name
        : names.find((name) => name === 'default' || (isHandler && name === 'router'));
    return meant === undefined ? undefined : inBraces(loaded, meant);
  }
  if (!picked || names.includes(picked.key) || !isWholly(picked.key, whole, tree)) return undefined;
  const isAlone = picked.pattern.type === 'ObjectPattern' && picked.pattern.properties.length === 1;
  return {
    hints: [
      `${file} exports ${picked.key} itself. Write ${binding!.name} = ${textOf(value!)}, without braces.`,
    ],
    fixes: isAlone ? replaced(picked.pattern, binding!.name, 'Take the whole module') : undefined,
  };
}

/** Whether the whole export has this name, and is given no key of that name. */
function isWholly(name: string, whole: Node, tree: Tree): boolean {
  const id = 'id' in whole ? whole.id : whole;
  return (
    id?.type === 'Identifier' &&
    id.name === name &&
    !tree.nodes.some((node) => isMember(node) && keyOf(node) === name)
  );
}

function inBraces({ binding, value, from, tree }: Loaded, name: string): Details | undefined {
  if (!value) return undefined;
  const cause = `${packageAround(tree.file.path)?.name ?? basename(tree.file.path)} exports an object that holds ${name}.`;
  if (!binding) {
    const fixes = fixAt(value, `Take ${name} from it`, { start: endOf(value), text: `.${name}` });
    return from.kind === 'require'
      ? { hints: [`${cause} Write ${textOf(value)}.${name}.`], fixes }
      : undefined;
  }
  const text = name === binding.name ? `{ ${name} }` : `{ ${name}: ${binding.name} }`;
  const { identifier } = binding;
  const usesKeys = referencesTo(binding).some((use) => memberOn(use));
  const change = { start: startOf(identifier), end: startOf(identifier) + binding.name.length, text };
  return {
    hints: [`${cause} Write ${text} = ${textOf(value)}.`],
    fixes: usesKeys ? undefined : fixAt(identifier, `Take ${name} from it`, change),
  };
}
