/** What to do about a bare specifier that was not found. */
import { dependenciesIn, manifestIn } from '../../files/manifest';
import { nearestName } from '../../text/spelling';
import type { Surroundings } from '../explainer';
import type { Advice, Request } from './failed-request';
import { nearModule } from './near-file';
import { bareNodeModules, prefixedNodeModules } from './node-modules';
import { aliasAdvice, ownFolderAdvice, ownPackageAdvice } from './own-code';
import { dirname, packageAround, packageOf } from './paths';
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
): Advice | undefined {
  const folder = request.importer === undefined ? surroundings.cwd : dirname(request.importer);
  const wanted = packageOf(specifier);
  if (!wanted)
    return packageAround(folder) ? undefined : aliasAdvice(specifier, request, folder, surroundings);
  const { name, inside } = wanted;
  const project = projectAround(folder.split('/node_modules/')[0]!, surroundings);
  const installed = installedAround(folder, name.startsWith('@'), surroundings);

  const home = installed.folders.get(name);
  if (home === undefined && installed.complete && project.listed.includes(name))
    return { hint: `${name} is in package.json, but is not installed. Run "${project.install}".` };
  const asker = askedByPackage(request, name, project, surroundings);
  if (asker) return { hint: asker };
  const alias = aliasAdvice(specifier, request, folder, surroundings);
  if (alias) return alias;
  if (home !== undefined) {
    if (!inside)
      return {
        hint: `${name} is installed, but has no file to load. It may need a build, or a fresh install.`,
      };
    const file = nearModule(home + inside, request, surroundings.list);
    return file
      ? offer(name + file.slice(home.length))
      : { hint: `${name} is installed, but has no file ".${inside}".` };
  }
  const own =
    ownPackageAdvice(name, folder, project, surroundings) ??
    ownFolderAdvice(specifier, request, folder, surroundings);
  if (own) return own;

  const core = bareNodeModules();
  if (!core.includes(specifier) && prefixedNodeModules().includes(specifier))
    return offer(`node:${specifier}`);
  if (specifier === 'sqlite')
    return { hint: 'no package sqlite is installed, and this version of Node has no "node:sqlite".' };
  const listed = sureSlip(name, project.listed);
  // Fingers seldom miss the first letter: `preact` is not `react`.
  if (listed && listed[0] !== name[0]!.toLowerCase())
    return {
      hint: `${suggestion(listed + inside)} If ${name} is right, install it with "${project.add} ${name}".`,
    };
  if (listed)
    return installed.folders.has(listed) && !inside ? offer(listed) : { hint: suggestion(listed + inside) };
  const builtIn = sureSlip(specifier, core);
  if (builtIn) return offer(builtIn);
  if (core.includes(name)) return { hint: `Node's module ${name} has no "${specifier}".` };
  if (inside && request.guesses)
    return { hint: `check that ${name} is installed and has the file ".${inside}".` };

  // To install a near miss is how typosquatters win.
  const near = [project.listed, core, [...installed.folders.keys()]]
    .map((names) => nearMiss(name, names))
    .find(Boolean);
  if (near) return { hint: `${name} is not installed. Check its spelling, which is close to "${near}".` };
  // In a log from another machine, the name may be an alias or a folder that we cannot see.
  const isUnseen = surroundings.foreign && !(request.importer && surroundings.list(folder));
  if (!installed.complete || isUnseen)
    return { hint: `check the spelling of ${name}, and that it is installed.` };
  return { hint: `install it with "${project.add} ${name}", or check its spelling.` };
}

export function offer(meant: string): Advice {
  return { hint: suggestion(meant), meant };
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
