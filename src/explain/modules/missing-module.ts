import { manifestIn } from '../../files/manifest';
import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { failedRequest, suspectImports, writtenImport, type Advice, type Request } from './failed-request';
import { fromOtherFolder } from './other-folder';
import { moduleAt, nearModule } from './near-file';
import { prefixedNodeModules } from './node-modules';
import { notBuilt } from './not-built';
import { blame, offer, packageAdvice } from './package-advice';
import { nearSubpath, subpathsIn } from './package-exports';
import {
  basename,
  dirname,
  extname,
  isAbsolute,
  isRelative,
  join,
  packageAround,
  specifierFor,
} from './paths';
import { packageScopeOf } from './project';
import { slipOf, suggestion } from '../../text/slips';

const FOR_REQUIRE = 'the path is relative to the file that requires it. Check its spelling and case.';
const FOR_IMPORT =
  'check that the file is there. An import adds no extension, and does not look for index.js.';
const FOR_EXTENSION = 'add the extension. An import must name the file in full.';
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

function hintFor(parsed: ParsedError, surroundings: Surroundings): string | undefined {
  const { hint, meant } = adviceFor(parsed, surroundings) ?? {};
  if (!parsed.message.includes('\nDid you mean to import ') || !(meant || hint === FOR_FOLDER)) return hint;
  // Node's message has the suggestion, and lacks only the reason.
  if (parsed.code === 'ERR_UNSUPPORTED_DIR_IMPORT') return undefined;
  const suggested = /\nDid you mean to import "?(.*?)"?\?/.exec(parsed.message)?.[1] ?? '';
  const addsExtension = basename(suggested, extname(suggested)) === basename(failedRequest(parsed)!.name);
  return addsExtension ? FOR_EXTENSION : FOR_IMPORT;
}

function nodeHint({ message }: ParsedError): string | undefined {
  const name = /^No such built-in module: node:(\S{1,100})$/.exec(message)?.[1];
  const known = prefixedNodeModules();
  const near = name === undefined || known.includes(name) ? undefined : slipOf(name, known);
  return near && suggestion(`node:${near}`);
}

export function adviceFor(parsed: ParsedError, surroundings: Surroundings): Advice | undefined {
  const request = failedRequest(parsed);
  if (!request) return undefined;
  const { name, guesses } = request;
  const written = (): string | undefined => suspectImports(request, surroundings)[0]?.specifier;
  if (!name.startsWith('.') && !isAbsolute(name))
    return packageAdvice((guesses ? undefined : written()) ?? name, request, surroundings);
  const unbuilt = notBuilt(request, surroundings);
  if (unbuilt) return { hint: unbuilt };
  // The path is then a package's `main`, which nobody wrote in an import.
  if (/^Cannot find package|valid "main" entry/.test(parsed.message)) return undefined;
  const advice = fileAdvice(request, surroundings);
  if (advice) return advice;
  if (parsed.code === 'ERR_UNSUPPORTED_DIR_IMPORT') return { hint: FOR_FOLDER };
  if (!guesses) return { hint: FOR_IMPORT };
  return isAbsolute(name) ? undefined : { hint: FOR_REQUIRE };
}

function fileAdvice(request: Request, surroundings: Surroundings): Advice | undefined {
  const { cwd, list, read } = surroundings;
  const { name, importer, guesses } = request;
  const folder = importer === undefined ? cwd : dirname(importer);
  if (!isAbsolute(name) && (importer === undefined || !isRelative(name))) return undefined;
  const path = (isAbsolute(name) ? name : join(folder, name)).replace(/(?<=.)\/$/, '');
  const [asker, owner] = [packageAround(importer ?? ''), packageAround(path)];
  if (asker && owner) return { hint: blame(asker.name) };
  const exported = owner && subpathsIn(manifestIn(owner.folder, read)?.exports, request);
  if (exported) {
    const subpath = nearSubpath(path, exported, owner.folder, request, surroundings);
    return subpath
      ? offer(owner.name + subpath.slice(1))
      : { hint: `"exports" in ${owner.name} leads to a file that the package does not have.` };
  }
  const file = nearModule(path, request, list);
  if (file === undefined)
    return (
      unloadable(path, request, surroundings) ??
      (asker ? undefined : fromOtherFolder(path, request, surroundings))
    );
  if (asker || (guesses && isAbsolute(name))) return { hint: suggestion(file) };
  const home = packageAround(file);
  if (home) return offer(home.name + file.slice(home.folder.length));
  return offer(ownSubpath(path, request, surroundings) ?? specifierFor(file, folder));
}

/** For a file that reached the path by a `#name` from the `imports` of its package.json. */
function ownSubpath(path: string, request: Request, surroundings: Surroundings): string | undefined {
  const scope = request.importer && packageScopeOf(request.importer, surroundings);
  if (!scope || writtenImport(request, surroundings)?.specifier.startsWith('.')) return undefined;
  const home = dirname(scope.path);
  const subpaths = subpathsIn(manifestIn(home, surroundings.read)?.imports, request);
  return subpaths && nearSubpath(path, subpaths, home, request, surroundings);
}

function unloadable(path: string, request: Request, { list }: Surroundings): Advice | undefined {
  const source = moduleAt(path, { importer: 'any.ts', guesses: false, compiles: true }, list);
  if (request.compiles || !source?.endsWith('x') || source === request.importer) return undefined;
  return {
    hint: `Node cannot load ${basename(source)}. Compile it first, or run the program with a tool such as tsx.`,
  };
}
