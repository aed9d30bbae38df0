/** A file that is missing because the build that writes it has not run. */
import { manifestIn } from '../../files/manifest';
import { suggestion } from '../../text/slips';
import type { Surroundings } from '../explainer';
import type { Request } from './failed-request';
import { moduleAt } from './near-file';
import { dirname, isAbsolute, join, packageAround, shownFrom } from './paths';
import { packageScopeOf, projectAround } from './project';
import { workspaceMember } from './workspace';

const OUTPUT = /^\/(dist|build|out)(\/.*)?$/;

export function notBuilt(request: Request, surroundings: Surroundings): string | undefined {
  const { name, importer } = request;
  const { cwd, list, read } = surroundings;
  const folder = importer === undefined ? cwd : dirname(importer);
  const path = isAbsolute(name) ? name : join(folder, name);
  const installed = packageAround(path);
  const scope = packageScopeOf(path, surroundings);
  const home = installed
    ? workspaceMember(installed.name, folder, surroundings)
    : scope && dirname(scope.path);
  if (!home) return undefined;
  const { scripts, main } = manifestIn(home, read) ?? {};
  const inside = path.slice((installed?.folder ?? home).length);
  // Some versions of Node name the package, and not the file that its `main` names.
  const isWhole = installed && /^\/?(?:package\.json|index\.js)?$/.test(inside);
  const [, output, rest = ''] = OUTPUT.exec(isWhole ? join('/', String(main)) : inside) ?? [];
  if (output === undefined) return undefined;
  if (list(join(home, output))) {
    // tsc keeps `src/` in its output once it compiles a file outside that folder.
    const nested = !importer && moduleAt(join(home, output, 'src', rest), { importer, guesses: false }, list);
    return nested ? suggestion(shownFrom(cwd, nested)) : undefined;
  }
  const where = home === cwd ? '' : ` in ${shownFrom(cwd, home)}`;
  if ('build' in Object(scripts))
    return `${installed?.name ?? output} has not been built. Run "${projectAround(home, surroundings).manager} run build"${where}.`;
  return installed && `${installed.name} has no ${output} folder${where}. Build it first.`;
}
