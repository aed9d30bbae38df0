import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { failedRequest, writtenImport, type Request } from './failed-request';
import { nearModule } from './near-file';
import { prefixedNodeModules } from './node-modules';
import { blame, packageAdvice } from './package-advice';
import { dirname, isAbsolute, isRelative, join, packageAround, specifierFor } from './paths';
import { slipOf, suggestion } from '../../text/slips';

const FOR_REQUIRE = 'the path is relative to the file that requires it. Check its spelling and case.';
const FOR_IMPORT =
  'check that the file is there. An import adds no extension, and does not look for index.js.';
const FOR_FOLDER = 'an import must name a file. It does not look for index.js.';

/** A hint for a file, a package or a module of Node's that `require` or `import` did not find. */
export const missingModule: Explainer = {
  name: 'missing-module',
  explain(parsed, surroundings) {
    const hint =
      parsed.code === 'ERR_UNKNOWN_BUILTIN_MODULE' ? nodeHint(parsed) : hintFor(parsed, surroundings);
    return hint ? { hints: [hint] } : undefined;
  },
};

function nodeHint({ message }: ParsedError): string | undefined {
  const name = /^No such built-in module: node:(\S{1,100})$/.exec(message)?.[1];
  const known = prefixedNodeModules();
  const near = name === undefined || known.includes(name) ? undefined : slipOf(name, known);
  return near && suggestion(`node:${near}`);
}

function hintFor(parsed: ParsedError, surroundings: Surroundings): string | undefined {
  const request = failedRequest(parsed);
  if (!request) return undefined;
  const { name, guesses } = request;
  if (!name.startsWith('.') && !isAbsolute(name))
    return packageAdvice(writtenImport(request, surroundings)?.specifier ?? name, request, surroundings);
  // The path is then a package's `main`, which nobody wrote in an import.
  if (/^Cannot find package|valid "main" entry/.test(parsed.message)) return undefined;
  const nodeSuggests = parsed.message.includes('\nDid you mean to import ');
  const hint = nodeSuggests ? undefined : fileHint(request, surroundings);
  if (hint) return hint;
  if (parsed.code === 'ERR_UNSUPPORTED_DIR_IMPORT') return nodeSuggests ? undefined : FOR_FOLDER;
  return !guesses ? FOR_IMPORT : isAbsolute(name) ? undefined : FOR_REQUIRE;
}

function fileHint(request: Request, { cwd, list }: Surroundings): string | undefined {
  const { name, importer, guesses } = request;
  const folder = importer === undefined ? cwd : dirname(importer);
  if (!isAbsolute(name) && (importer === undefined || !isRelative(name))) return undefined;
  const path = (isAbsolute(name) ? name : join(folder, name)).replace(/(?<=.)\/$/, '');
  const [asker, owner] = [packageAround(importer ?? ''), packageAround(path)];
  if (asker && owner) return blame(asker.name);
  const file = nearModule(path, request, list);
  if (file === undefined) return undefined;
  if (asker || (guesses && isAbsolute(name))) return suggestion(file);
  const home = packageAround(file);
  return suggestion(home ? home.name + file.slice(home.folder.length) : specifierFor(file, folder));
}
