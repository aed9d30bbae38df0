/** A bare specifier that names the project's own code. A package of that name would be a stranger's. */
import { manifestIn } from '../../files/manifest';
import { suggestion } from '../../text/slips';
import type { Surroundings } from '../explainer';
import { writtenImport, type Advice, type Request } from './failed-request';
import { moduleAt, nearModule } from './near-file';
import { dirname, foldersUp, join, shownFrom, specifierFor } from './paths';
import { packageScopeOf, type Project } from './project';
import { aliasFor } from './tsconfig';
import { workspaceMember } from './workspace';

export function aliasAdvice(
  specifier: string,
  request: Request,
  folder: string,
  surroundings: Surroundings,
): Advice | undefined {
  const { list, cwd } = surroundings;
  const alias = aliasFor(specifier, folder, surroundings);
  if (!alias) return undefined;
  const find = (loader: Request): string | undefined =>
    alias.paths.map((path) => moduleAt(path, loader, list)).find(Boolean);
  const source = find({ ...request, importer: 'any.ts', compiles: true });
  if (!source && !alias.isNamed) return undefined;
  const [first] = alias.paths;
  // An import's message has only the start of the specifier, which may be all that we know.
  const isWhole = request.guesses || specifier !== request.name || writtenImport(request, surroundings);
  if (!source && first && isWhole)
    return { hint: `${alias.config} maps it to ${shownFrom(cwd, first)}, where there is no module.` };
  const cause = `"${specifier}" relies on "${alias.isNamed ? 'paths' : 'baseUrl'}" in ${alias.config}, which Node does not read.`;
  const isOutput = alias.outDir !== undefined && `${folder}/`.startsWith(alias.outDir);
  const file = isOutput ? undefined : find(request);
  if (!file) return { hint: `${cause} Use a relative path, or "imports" in package.json.` };
  const meant = specifierFor(file, folder);
  return { hint: `${cause} Write "${meant}".`, meant };
}

export function ownPackageAdvice(
  name: string,
  folder: string,
  project: Project,
  surroundings: Surroundings,
): Advice | undefined {
  const { read, cwd } = surroundings;
  const scope = packageScopeOf(join(folder, 'any.js'), surroundings);
  if (scope && manifestIn(dirname(scope.path), read)?.name === name)
    return {
      hint: `${name} is this project's own name. Use a relative path, or give its package.json "exports".`,
    };
  const member = workspaceMember(name, folder, surroundings);
  if (!member) return undefined;
  const range = /^(?:pnpm|bun)$/.test(project.manager) ? 'workspace:*' : '*';
  return {
    hint: `${name} is this workspace's ${shownFrom(cwd, member)}. Add "${name}": "${range}" to the dependencies, and run "${project.install}".`,
  };
}

/** For `src/db.js`, written as if paths started at a folder of the project. */
export function ownFolderAdvice(
  specifier: string,
  request: Request,
  folder: string,
  surroundings: Surroundings,
): Advice | undefined {
  const { list, cwd } = surroundings;
  const scope = packageScopeOf(join(folder, 'any.js'), surroundings);
  const root = scope ? dirname(scope.path) : cwd;
  const above = foldersUp(folder).filter((up) => `${up}/`.startsWith(`${root}/`));
  const starts = [...new Set([folder, ...above, join(root, 'src')])];
  const [first = '', ...rest] = specifier.split('/');
  const holders = starts.filter((start) => list(start)?.includes(`${first}/`));
  // One word is as likely to be a package, which a file far away merely shares its name with.
  const file =
    rest.length === 0
      ? moduleAt(join(folder, specifier), request, list)
      : holders
          .map((start) => join(start, specifier))
          .map((path) => moduleAt(path, request, list) ?? nearModule(path, request, list))
          .find(Boolean);
  if (file) {
    const meant = specifierFor(file, folder);
    return {
      hint: `${suggestion(meant)} Without "./", it names a package.`,
      meant: rest.length > 0 ? meant : undefined,
    };
  }
  const namesake = starts.map((start) => moduleAt(join(start, first), request, list)).find(Boolean);
  const own = namesake ?? (holders[0] && join(holders[0], first));
  return own
    ? {
        hint: `no package ${first} is installed. The project's own "${specifierFor(own, folder)}" needs a relative path.`,
      }
    : undefined;
}
