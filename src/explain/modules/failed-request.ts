/** What was asked for and by whom, from the message of a `require` or an `import` that found nothing. */
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { wordsOf, type Word } from './code-words';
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

/** The string that an `import` gave, where just one in its file can have been it. */
export function writtenSpecifier(
  { name, importer, guesses }: Request,
  { read }: Surroundings,
): Word | undefined {
  if (guesses || importer === undefined) return undefined;
  const installed = packageAround(name);
  const leadsThere = (specifier: string): boolean => {
    if (!isAbsolute(name)) return packageOf(specifier)?.name === name;
    if (isRelative(specifier)) return join(dirname(importer), specifier) === name;
    return specifier === (installed ? installed.name + name.slice(installed.folder.length) : name);
  };
  const found = wordsOf(read(importer) ?? '', importer).filter(({ string }, at, words) => {
    if (string === undefined) return false;
    const before = (count: number): string | undefined => words[at - count]?.text;
    const isCall = before(1) === '(' && before(2) === 'import' && before(3) !== '.';
    return (isCall || before(1) === 'from' || before(1) === 'import') && leadsThere(string);
  });
  return found.length === 1 ? found[0] : undefined;
}
