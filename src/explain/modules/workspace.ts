/** The packages of the workspace around a folder. */
import { manifestIn } from '../../files/manifest';
import { LIMITS } from '../../resources/limits';
import type { Surroundings } from '../explainer';
import { starIn } from './package-exports';
import { basename, foldersUp, join } from './paths';

/** pnpm lists its members in YAML, which is not read, so these places are tried. */
const USUAL = ['*', '*/*', '*/*/*'];

/** The folder of the member that has this name. */
export function workspaceMember(
  name: string,
  folder: string,
  surroundings: Surroundings,
): string | undefined {
  const { read, list } = surroundings;
  for (const root of foldersUp(folder)) {
    const declared = manifestIn(root, read)?.workspaces;
    const patterns = (Object(declared) as { packages?: unknown }).packages ?? declared;
    if (!Array.isArray(patterns) && !list(root)?.includes('pnpm-workspace.yaml')) continue;
    return (Array.isArray(patterns) ? patterns.map(String) : USUAL)
      .flatMap((pattern) =>
        pattern.includes('**') ? USUAL.map((stars) => pattern.replace('**', stars)) : pattern,
      )
      .flatMap((pattern) => foldersMatching(pattern, root, list))
      .find((member) => manifestIn(member, read)?.name === name);
  }
  return undefined;
}

function foldersMatching(pattern: string, root: string, list: Surroundings['list']): string[] {
  let folders = [root];
  for (const part of pattern.split('/').filter((each) => each && each !== '.')) {
    const fits = (name: string): boolean =>
      /^(?!\.|node_modules\/).*\/$/.test(name) && starIn(part, basename(name)) !== undefined;
    folders = folders
      .flatMap((folder) => (list(folder) ?? []).filter(fits).map((name) => join(folder, basename(name))))
      .slice(0, LIMITS.filesSearched);
  }
  return folders;
}
