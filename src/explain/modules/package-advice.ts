/** What to do about a bare specifier that was not found. */
import { dependenciesIn, manifestIn } from '../../files/manifest';
import { nearestName } from '../../text/spelling';
import type { Surroundings } from '../explainer';
import type { Request } from './failed-request';
import { moduleAt, nearModule } from './near-file';
import { bareNodeModules, prefixedNodeModules } from './node-modules';
import { dirname, join, packageAround, packageOf, specifierFor } from './paths';
import { installedAround, projectAround, type Project } from './project';
import { slipOf, suggestion } from '../../text/slips';

/** Under the size at which `nearestName` gives up. */
const POOL = 700;
/** Shorter names are too often real packages: `ws` is no slip for `fs`, nor `next` for `net`. */
const SHORTEST = 4;

export function packageAdvice(
  specifier: string,
  request: Request,
  surroundings: Surroundings,
): string | undefined {
  const wanted = packageOf(specifier);
  if (!wanted) return undefined;
  const { name, inside } = wanted;
  const folder = request.importer === undefined ? surroundings.cwd : dirname(request.importer);
  const project = projectAround(folder.split('/node_modules/')[0]!, surroundings);
  const installed = installedAround(folder, name.startsWith('@'), surroundings);
  const checkInside = `check that ${name} is installed and has the file ".${inside}".`;

  const home = installed.folders.get(name);
  if (home === undefined && installed.complete && project.listed.includes(name))
    return `${name} is in package.json, but is not installed. Run "${project.install}".`;
  const asker = askedByPackage(request, name, project, surroundings);
  if (asker) return asker;
  if (home !== undefined) {
    if (!inside)
      return `${name} is installed, but has no file to load. It may need a build, or a fresh install.`;
    const file = nearModule(home + inside, request, surroundings.list);
    return file ? suggestion(name + file.slice(home.length)) : checkInside;
  }

  const local = moduleAt(join(folder, specifier), request, surroundings.list);
  if (local) return `${suggestion(specifierFor(local, folder))} Without "./", it names a package.`;
  const core = bareNodeModules();
  if (!core.includes(specifier) && prefixedNodeModules().includes(specifier))
    return suggestion(`node:${specifier}`);
  const meant = sureSlip(name, project.listed)?.concat(inside) ?? sureSlip(specifier, core);
  if (meant) return suggestion(meant);
  if (core.includes(name)) return `Node's module ${name} has no "${specifier}".`;
  if (inside && request.guesses) return checkInside;

  // To install a near miss is how typosquatters win.
  const near = [project.listed, core, [...installed.folders.keys()]]
    .map((names) => nearMiss(name, names))
    .find(Boolean);
  if (near) return `${name} is not installed. Check its spelling, which is close to "${near}".`;
  if (!installed.complete) return `check the spelling of ${name}, and that it is installed.`;
  return `install it with "${project.add} ${name}", or check its spelling.`;
}

/** Advice for when it is a package that asks, and not the app. */
function askedByPackage(
  { importer }: Request,
  name: string,
  project: Project,
  surroundings: Surroundings,
): string | undefined {
  const owner = packageAround(importer ?? '');
  if (!owner) return undefined;
  const manifest = manifestIn(owner.folder, surroundings.read);
  if (dependenciesIn(manifest, ['dependencies']).includes(name))
    return `${owner.name} depends on ${name}, so its install is incomplete. Run "${project.install}".`;
  if (dependenciesIn(manifest, ['peerDependencies']).includes(name))
    return `${owner.name} has ${name} as a peer dependency, and leaves it to the project to provide.`;
  return blame(owner.name);
}

export function blame(owner: string): string {
  return `it is ${owner} that asks for it, not the app. Check that package's install and its settings.`;
}

function sureSlip(name: string, candidates: string[]): string | undefined {
  const near = slipOf(name, candidates);
  return near !== undefined && Math.min(name.length, near.length) >= SHORTEST ? near : undefined;
}

/** Here a false alarm is cheap and a miss is not, so a long list is searched in parts. */
function nearMiss(name: string, candidates: string[]): string | undefined {
  const nearest: string[] = [];
  for (let at = 0; at < candidates.length; at += POOL) {
    const near = nearestName(name, candidates.slice(at, at + POOL));
    if (near !== undefined) nearest.push(near);
  }
  return nearestName(name, nearest);
}
