/** The file that an import names, and what it exports. Nothing is run. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { exportsOf, type Export } from '../../syntax/modules';
import { isMember, keyOf, parentOf, unwrapped } from '../../syntax/nodes';
import { isTypeScript, type SourceText } from '../../syntax/parse';
import { lookUp } from '../../syntax/scopes';
import { treeOf, type Tree } from '../../syntax/tree';
import type { Surroundings } from '../explainer';
import { dirname, isRelative, join } from './paths';

export interface ExportedNames {
  /** With `default`, if there is one. */
  values: Set<string>;
  /** TypeScript's, which are gone when the code runs. */
  types: Set<string>;
  /** The files with an `export *` that could not be followed. */
  unfinished: string[];
}

interface Star {
  file: SourceText;
  from: string;
  isType: boolean;
}

/** For a relative import. A stack may be mapped to TypeScript, which writes `.js` for `.ts`. */
export function importedFile(
  specifier: string,
  importer: string,
  { read }: Surroundings,
): SourceText | undefined {
  if (!isRelative(specifier)) return undefined;
  const written = join(dirname(importer), specifier);
  const typed = isTypeScript(importer) ? [written.replace(/\.([cm]?)js$/, '.$1ts'), `${written}.ts`] : [];
  for (const path of [written, ...typed]) {
    const text = path.endsWith('.json') ? undefined : read(path);
    if (text !== undefined) return { path, text };
  }
  return undefined;
}

/** With the names that `export *` brings. Few files may be parsed, so those that mention `wanted` go first. */
export function exportedNames(root: Tree, wanted: string, surroundings: Surroundings): ExportedNames {
  const found: ExportedNames = { values: new Set(), types: new Set(), unfinished: [] };
  const seen = new Set([root.file.path]);
  const waiting: Star[] = [];
  let steps = 0;

  const add = (tree: Tree, onlyTypes: boolean): void => {
    const { names, stars } = exportsOf(tree);
    const from = tree.file.path;
    for (const [name, entry] of names) {
      if (isAssigned(entry) || (name === 'default' && tree !== root)) continue;
      const isType = onlyTypes || (entry.isType && !isAmbientValue(entry));
      (isType ? found.types : found.values).add(name);
    }
    for (const { specifier, isType } of stars) {
      const file = steps++ < LIMITS.stepsFollowed ? importedFile(specifier, from, surroundings) : undefined;
      if (!file) found.unfinished.push(from);
      if (!file || seen.has(file.path)) continue;
      seen.add(file.path);
      const star = { file, from, isType: isType || onlyTypes };
      if (file.text.includes(wanted)) waiting.unshift(star);
      else waiting.push(star);
    }
  };

  add(root, false);
  for (let parsed = 1, star = waiting.shift(); star; parsed++, star = waiting.shift()) {
    const tree = parsed < LIMITS.filesParsed ? treeOf(star.file) : undefined;
    if (tree && exportsOf(tree).isModule) add(tree, star.isType);
    else found.unfinished.push(star.from);
  }
  return found;
}

/** The names in `exports.name =` and `module.exports = { name }`. Undefined where the file has no such thing. */
export function commonJsNames(tree: Tree): string[] | undefined {
  const { names, wholes } = exportsOf(tree);
  const assigned = [...names].filter(([, entry]) => isAssigned(entry)).map(([name]) => name);
  return assigned.length + wholes.length > 0 ? [...assigned, ...wholes.flatMap(keysOf)] : undefined;
}

function isAssigned({ node }: Export): boolean {
  return isMember(node);
}

/** `export declare const version: string` promises a value, which `import type` would not bring. */
function isAmbientValue({ value }: Export): boolean {
  const binding = value?.type === 'Identifier' ? lookUp(value.name, value, 'types') : undefined;
  const declaration = binding && parentOf(binding.identifier);
  return declaration?.type === 'VariableDeclarator' || declaration?.type === 'TSDeclareFunction';
}

function keysOf(value: Node): string[] {
  const object = unwrapped(value);
  return object.type === 'ObjectExpression' ? object.properties.flatMap((one) => keyOf(one) ?? []) : [];
}
