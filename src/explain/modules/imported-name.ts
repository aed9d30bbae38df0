/** The name in an import that Node could not link. */
import type { ImportDeclaration, Node } from '@babel/types';
import { importsOf } from '../../syntax/modules';
import { endOf, parentOf, rangeOf, startOf } from '../../syntax/nodes';
import { isTypeScript } from '../../syntax/parse';
import { bindingOf, isReference, lookUp, namesIn, referencesTo } from '../../syntax/scopes';
import { textOf, treeAround, treeOf } from '../../syntax/tree';
import type { Details, Fix } from '../../trace/details';
import type { Frame } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { fixAt, reimported } from './import-fixes';

export function importedName(
  name: string,
  from: string,
  site: Frame | undefined,
  { sourceOf }: Surroundings,
): Node | undefined {
  const file = site && sourceOf(site);
  const tree = file && treeOf(file);
  return (tree ? importsOf(tree) : [])
    .filter(({ specifier }) => specifier === from)
    .flatMap(({ node }): Node[] => ('specifiers' in node ? (node.specifiers ?? []) : []))
    .find((one) => askedFor(one) === name && !isMarkedType(one));
}

function askedFor(specifier: Node): string | undefined {
  if (specifier.type === 'ImportSpecifier') return textOf(specifier.imported);
  if (specifier.type === 'ExportSpecifier') return textOf(specifier.local);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
}

function isMarkedType(specifier: Node): boolean {
  return /^type\s/.test(textOf(specifier));
}

/** Whether a TypeScript file uses an imported name, and only in types. */
export function isUsedAsType(specifier: Node): boolean {
  const tree = treeAround(specifier);
  if (specifier.type !== 'ImportSpecifier' || !isTypeScript(tree.file.path)) return false;
  const { name } = specifier.local;
  // The tree leaves types out, so their uses show only in the text.
  const isUsed = tree.file.text
    .slice(endOf(parentOf(specifier)!))
    .split(/[^\w$]+/)
    .includes(name);
  return isUsed && !namesIn(tree, name).some(isReference);
}

/** Marks each type in the declaration, since Node reports only the first. */
export function typeFix(specifier: Node, types?: ReadonlySet<string>): Fix[] {
  const declaration = parentOf(specifier) as ImportDeclaration;
  const marks = declaration.specifiers.filter(
    (one) => !isMarkedType(one) && (types ? types.has(askedFor(one) ?? '') : isUsedAsType(one)),
  );
  const title = 'Import it as a type';
  if (
    marks.length === declaration.specifiers.length &&
    (marks.length === 1 || marks[0]!.type !== 'ImportDefaultSpecifier')
  )
    return fixAt(specifier, title, { start: startOf(declaration) + 'import'.length, text: ' type' });
  if (marks.some(({ type }) => type === 'ImportDefaultSpecifier')) return [];
  return fixAt(specifier, title, ...marks.map((one) => ({ start: startOf(one), text: 'type ' })));
}

export function typeAdvice(name: string, specifier: Node): Details {
  return {
    hints: [`${name} is used only as a type. Import it with "import type".`],
    fixes: typeFix(specifier),
  };
}

/** Corrects a misspelt name, with its uses where they can all be renamed. */
export function spellingFix(specifier: Node | undefined, meant: string): Fix[] | undefined {
  if (specifier?.type !== 'ImportSpecifier') return undefined;
  const { local, imported } = specifier;
  const tree = treeAround(specifier);
  const binding = bindingOf(local) ?? lookUp(local.name, tree.program);
  const uses = binding ? referencesTo(binding).filter((use) => parentOf(use) !== specifier) : [];
  const canRename =
    startOf(local) === startOf(imported) &&
    namesIn(tree, meant).length === 0 &&
    !isTypeScript(tree.file.path) &&
    uses.every((use) => !/^(?:ObjectProperty|ExportSpecifier)$/.test(parentOf(use)!.type));
  if (!canRename) return reimported(specifier, meant);
  return fixAt(
    specifier,
    `Change it to ${meant}`,
    ...[local, ...uses].map((use) => ({ ...rangeOf(use), text: meant })),
  );
}
