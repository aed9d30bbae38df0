/** A relative path that is right from the project's root, or from one folder up or down. */
import type { Surroundings } from '../explainer';
import { suspectImports, type Advice, type Request } from './failed-request';
import { moduleAt } from './near-file';
import { offer } from './package-advice';
import { basename, dirname, isRelative, join, packageAround, specifierFor } from './paths';
import { packageScopeOf } from './project';

export function fromOtherFolder(
  path: string,
  request: Request,
  surroundings: Surroundings,
): Advice | undefined {
  const { list, cwd } = surroundings;
  const { importer } = request;
  const written = suspectImports(request, surroundings)[0]?.specifier;
  if (!importer || !written || !isRelative(written) || /^\.*$/.test(basename(written))) return undefined;
  // A source at the very path shows that the path is right, and that it was not built.
  if (moduleAt(path, { importer: 'any.ts', guesses: false, compiles: true }, list)) return undefined;
  const folder = dirname(importer);
  const scope = packageScopeOf(importer, surroundings);
  const root = scope ? dirname(scope.path) : cwd;
  // From any folder below, a path that starts with `../` leads to the same place.
  const below = written.startsWith('../')
    ? ['any']
    : (list(folder) ?? []).filter((name) => /^[^.].*\/$/.test(name));
  const found = [root, dirname(folder), ...below.map((name) => join(folder, name))]
    .map((base) => join(base, written))
    .filter((other) => other.startsWith(`${root}/`) && !packageAround(other))
    .flatMap((other) => moduleAt(other, request, list) ?? []);
  return new Set(found).size === 1 ? offer(specifierFor(found[0]!, folder)) : undefined;
}
