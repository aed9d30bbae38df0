/** What was asked for and by whom, from the message of a `require` or an `import` that found nothing. */
import { importsOf, type Import } from '../../syntax/modules';
import { treeOf } from '../../syntax/tree';
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import type { Loader } from './near-file';
import { dirname, isAbsolute, isRelative, join, packageAround, packageOf, withSlashes } from './paths';

export interface Request extends Loader {
  /** For `require`, as written. For `import`, a package's name or the path that was tried. */
  readonly name: string;
}

const IMPORT =
  /^(?:Cannot find (?:module|package)|Directory import) '([^\n]{1,500}?)'(?: is not supported resolving ES modules)? imported from (.{1,1000})/;
const REQUIRE = /^Cannot find (?:module|package) '([^'\n]{1,500})'(?:\nRequire stack:\n- (.{1,1000}))?/;
const CODES = ['MODULE_NOT_FOUND', 'ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];

export function failedRequest({ code, message, cause }: ParsedError): Request | undefined {
  // A loader that wraps the error copies its code, and one explanation is enough.
  if (!CODES.includes(code as string) || cause?.code === code) return undefined;
  const [, name, from = ''] = IMPORT.exec(message) ?? REQUIRE.exec(message) ?? [];
  if (name === undefined) return undefined;
  const importer = withSlashes(from);
  return {
    name: withSlashes(name),
    importer: isAbsolute(importer) ? importer : undefined,
    guesses: code === 'MODULE_NOT_FOUND',
  };
}

/** The `import` that failed, where just one in its file can have been it. */
export function writtenImport(
  { name, importer, guesses }: Request,
  { read }: Surroundings,
): Import | undefined {
  if (guesses || importer === undefined) return undefined;
  const installed = packageAround(name);
  const leadsThere = (specifier: string): boolean => {
    if (!isAbsolute(name)) return packageOf(specifier)?.name === name;
    if (isRelative(specifier)) return join(dirname(importer), specifier) === name;
    return specifier === (installed ? installed.name + name.slice(installed.folder.length) : name);
  };
  const text = read(importer);
  const tree = text === undefined ? undefined : treeOf({ path: importer, text });
  if (!tree) return undefined;
  const found = importsOf(tree).filter(({ kind, specifier }) => kind !== 'require' && leadsThere(specifier));
  return found.length === 1 ? found[0] : undefined;
}
