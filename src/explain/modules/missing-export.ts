import type { Node } from '@babel/types';
import { exportsOf } from '../../syntax/modules';
import { parentOf } from '../../syntax/nodes';
import { isTypeScript, type SourceText } from '../../syntax/parse';
import { lookUp } from '../../syntax/scopes';
import { treeOf, type Tree } from '../../syntax/tree';
import { slipOf, suggestion } from '../../text/slips';
import type { Details, Fix } from '../../trace/details';
import type { Explainer, Surroundings } from '../explainer';
import { commonJsNames, exportedNames, importedFile } from './imported-file';
import { reimported } from './import-fixes';
import { importedName, isUsedAsType, spellingFix, typeAdvice, typeFix } from './imported-name';
import { nearCommonJsName } from './named-from-commonjs';
import { nodeExports } from './node-modules';
import { packageAround } from './paths';
import { packageScopeOf } from './project';

const MESSAGE = /^The requested module '(.{1,500}?)' does not provide an export named '(.{1,200})'$/;
const MOST_LISTED = 6;

/** An import of a name that one of the app's files, or of Node's modules, does not export. */
export const missingExport: Explainer = {
  name: 'missing-export',
  explain({ kind, message, site }, surroundings) {
    const [, specifier, name] = (kind === 'SyntaxError' && MESSAGE.exec(message)) || [];
    if (specifier === undefined || name === undefined) return undefined;
    const file =
      site?.path && !packageAround(site.path) ? importedFile(specifier, site.path, surroundings) : undefined;
    const written = importedName(name, specifier, site, surroundings);
    if (file) return fileAdvice(name, file, written, surroundings);
    if (written && isUsedAsType(written)) return typeAdvice(name, written);
    return nodeAdvice(name, specifier, written);
  },
};

function said(hint: string, fixes?: Fix[]): Details {
  return { hints: [hint], fixes };
}

function nodeAdvice(name: string, specifier: string, written: Node | undefined): Details | undefined {
  const names = nodeExports(specifier);
  // A log can come from a Node that lacks what this one has.
  if (!names || names.includes(name)) return undefined;
  const twin = specifier.endsWith('/promises') ? specifier.replace('/promises', '') : `${specifier}/promises`;
  if (nodeExports(twin)?.includes(name)) return said(`${name} is exported by "${twin}".`);
  const near = slipOf(name, names);
  return near ? said(suggestion(near), spellingFix(written, near)) : undefined;
}

function fileAdvice(
  name: string,
  file: SourceText,
  written: Node | undefined,
  surroundings: Surroundings,
): Details | undefined {
  const tree = treeOf(file);
  if (!tree) return undefined;
  if (isCommonJs(tree, surroundings)) return commonJsAdvice(name, tree, written);
  const { values, types, unfinished } = exportedNames(tree, name, surroundings);
  // The file has changed, or is not the one that was loaded.
  if (values.has(name)) return undefined;
  const names = [...values];
  if (names.length === 0 && commonJsNames(tree))
    return said('that file sets CommonJS exports, which an ES module does not have. Use "export" there.');
  if (types.has(name))
    return said(
      `${name === 'default' ? 'the default export' : name} is a type. Import it with "import type".`,
      written && typeFix(written, types),
    );
  const named = names.filter((each) => each !== 'default');
  if (name === 'default') {
    const local = written?.type === 'ImportDefaultSpecifier' ? written.local.name : '';
    const meant = named.includes(local) ? local : slipOf(local, named);
    if (meant)
      return said(
        `${suggestion(`{ ${meant} }`)} A named export is imported in braces.`,
        written && reimported(written, meant),
      );
  } else {
    if (name === defaultNameIn(tree))
      return said(
        `${name} is the default export. Import it without braces.`,
        written && reimported(written, 'default'),
      );
    if (declares(tree, name)) return said(`that file declares ${name}, but does not export it by that name.`);
    // `User` may be a type in a file that was not read, and no slip for `user`.
    const near = unfinished.some(isTypeScript) ? undefined : slipOf(name, named);
    if (near) return said(suggestion(near), spellingFix(written, near));
  }
  if (unfinished.length > 0 || names.length === 0 || names.length > MOST_LISTED) return undefined;
  return said(
    named.length === 0
      ? 'that file has only a default export, which is imported without braces.'
      : `that file exports only ${names.join(', ')}.`,
  );
}

/** Node words the failure as for an ES module where it is `require` that loads the importer. */
function commonJsAdvice(name: string, tree: Tree, written: Node | undefined): Details | undefined {
  if (name === 'default') return undefined;
  const near = nearCommonJsName(name, tree);
  return near
    ? said(suggestion(near), spellingFix(written, near))
    : said(`that file is CommonJS. Import its default, and take ${name} from that.`);
}

function isCommonJs(tree: Tree, surroundings: Surroundings): boolean {
  const { path } = tree.file;
  if (path.endsWith('.cjs')) return true;
  if (exportsOf(tree).isModule || !commonJsNames(tree)) return false;
  if (path.endsWith('.js')) return packageScopeOf(path, surroundings)?.type !== 'module';
  return path.endsWith('.cts');
}

/** The name that the default export has in its own file. */
function defaultNameIn(tree: Tree): string | undefined {
  const value = exportsOf(tree).names.get('default')?.value;
  const name = value && 'id' in value ? value.id : value;
  return name?.type === 'Identifier' ? name.name : undefined;
}

function declares({ program }: Tree, name: string): boolean {
  const binding = lookUp(name, program) ?? lookUp(name, program, 'types');
  return binding !== undefined && !parentOf(binding.identifier)?.type.includes('Import');
}
