/** What was asked for and by whom, from the message of a `require` or an `import` that found nothing. */
import { importsOf, type Import } from '../../syntax/modules';
import { treeOf } from '../../syntax/tree';
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import type { Loader } from './near-file';
import { packageFile } from './package-exports';
import { dirname, isAbsolute, isRelative, join, packageAround, packageOf, withSlashes } from './paths';

export interface Request extends Loader {
  /** For `require`, as written. For `import`, a package's name or the path that was tried. */
  readonly name: string;
}

export interface Advice {
  readonly hint: string;
  /** The specifier to write in place of the one that failed, where it is known to load. */
  readonly meant?: string;
}

const COMPILER =
  /\/node_modules\/(?:tsx|ts-node|jiti|vite|vite-node|vitest|jest-resolve|@swc-node|@babel\/register|esbuild-register)\//;
const IMPORT =
  /^(?:Cannot find (?:module|package)|Directory import) '([^\n]{1,500}?)'(?: is not supported resolving ES modules)? imported from (.{1,1000})/;
const REQUIRE = /^Cannot find (?:module|package) '([^'\n]{1,500})'(?:\nRequire stack:\n- (.{1,1000}))?/;
const CODES = ['MODULE_NOT_FOUND', 'ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];

export function failedRequest({ code, message, cause, trace }: ParsedError): Request | undefined {
  // A loader that wraps the error copies its code, and one explanation is enough.
  if (!CODES.includes(code as string) || cause?.code === code) return undefined;
  const [, name, from = ''] = IMPORT.exec(message) ?? REQUIRE.exec(message) ?? [];
  if (name === undefined) return undefined;
  const importer = withSlashes(from);
  return {
    name: withSlashes(name),
    importer: isAbsolute(importer) ? importer : undefined,
    guesses: code === 'MODULE_NOT_FOUND',
    compiles: /\.[jt]sx$/.test(importer) || trace.some(({ path }) => COMPILER.test(path ?? '')),
  };
}

/** The `import` or `require` that failed, where just one in its file can have been it. */
export function writtenImport(request: Request, surroundings: Surroundings): Import | undefined {
  const found = suspectImports(request, surroundings);
  return found.length === 1 ? found[0] : undefined;
}

/** An `import` that fails names only the package, which several may share. */
export function suspectImports({ name, importer, guesses }: Request, surroundings: Surroundings): Import[] {
  if (importer === undefined) return [];
  const installed = packageAround(name);
  const leadsThere = (specifier: string): boolean => {
    if (guesses) return specifier === name;
    if (!isAbsolute(name)) return `${specifier}/`.startsWith(`${name}/`);
    if (isRelative(specifier)) return join(dirname(importer), specifier) === name;
    const wanted = packageOf(specifier);
    if (
      installed &&
      wanted?.name === installed.name &&
      packageFile(installed.folder, wanted.inside, { guesses }, surroundings) === name
    )
      return true;
    return specifier === (installed ? installed.name + name.slice(installed.folder.length) : name);
  };
  const text = surroundings.read(importer);
  const tree = text === undefined ? undefined : treeOf({ path: importer, text });
  if (!tree) return [];
  return importsOf(tree).filter(
    ({ kind, specifier }) => (guesses || kind !== 'require') && leadsThere(specifier),
  );
}
