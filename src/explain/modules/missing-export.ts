import type { Frame } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { allExports, commonJsNames, importedFile, type ModuleFile } from './exported-names';
import { nodeExports } from './node-modules';
import { packageAround } from './paths';
import { slipOf, suggestion } from '../../text/slips';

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
    const hint = file ? fileHint(name, file, site!, surroundings) : nodeHint(name, specifier);
    return hint ? { hints: [hint] } : undefined;
  },
};

function nodeHint(name: string, specifier: string): string | undefined {
  const names = nodeExports(specifier);
  // A log can come from a Node that lacks what this one has.
  if (!names || names.includes(name)) return undefined;
  const twin = specifier.endsWith('/promises') ? specifier.replace('/promises', '') : `${specifier}/promises`;
  if (nodeExports(twin)?.includes(name)) return `${name} is exported by "${twin}".`;
  const near = slipOf(name, names);
  return near && suggestion(near);
}

function fileHint(
  name: string,
  file: ModuleFile,
  site: Frame,
  surroundings: Surroundings,
): string | undefined {
  const { names, types, declared, defaultName, complete } = allExports(file, surroundings);
  // The file has changed, or is not the one that was loaded.
  if (names.includes(name)) return undefined;
  if (names.length === 0 && commonJsNames(file.words))
    return 'that file sets CommonJS exports, which an ES module does not have. Use "export" there.';
  if (types.includes(name)) return `${name} is a type. Import it with "import type".`;
  const named = names.filter((each) => each !== 'default');
  if (name === 'default') {
    const local = nameAt(site, surroundings) ?? '';
    const meant = named.includes(local) ? local : slipOf(local, named);
    if (meant) return `${suggestion(`{ ${meant} }`)} A named export is imported in braces.`;
  } else {
    if (name === defaultName) return `${name} is the default export. Import it without braces.`;
    if (declared.includes(name)) return `that file declares ${name}, but does not export it by that name.`;
    const near = slipOf(name, named);
    if (near) return suggestion(near);
  }
  if (!complete || names.length === 0 || names.length > MOST_LISTED) return undefined;
  return named.length === 0
    ? 'that file has only a default export, which is imported without braces.'
    : `that file exports only ${names.join(', ')}.`;
}

/** The name that a default import is given. */
function nameAt(site: Frame, { sourceOf }: Surroundings): string | undefined {
  if (!site.line || !site.col) return undefined;
  const line = sourceOf(site)?.text.split('\n', site.line)[site.line - 1] ?? '';
  return /^[\p{ID_Continue}$]+/u.exec(line.slice(site.col - 1))?.[0];
}
