/** What the manifests, lock files and node_modules folders around a file say of its packages. */
import { DEPENDENCY_KINDS, dependenciesIn, manifestIn, type Manifest } from '../../files/manifest';
import type { Surroundings } from '../explainer';
import { basename, dirname, foldersUp, isAbsolute, join } from './paths';

export interface Project {
  /** The dependencies of every kind, in the nearest manifest and those up to the workspace's root. */
  readonly listed: string[];
  /** The package manager's command. */
  readonly manager: string;
  /** The command that installs what is listed. */
  readonly install: string;
  /** The command that adds a package, less its name. */
  readonly add: string;
}

const LOCK_FILES = Object.entries({
  'pnpm-lock.yaml': 'pnpm',
  'pnpm-workspace.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
});

export function projectAround(folder: string, surroundings: Surroundings): Project {
  const levels: { manifest: Manifest; lock: string | undefined }[] = [];
  for (const path of foldersUp(folder)) {
    const manifest = manifestIn(path, surroundings.read);
    if (!manifest) continue;
    const names = surroundings.list(path) ?? [];
    const lock = LOCK_FILES.find(([file]) => names.includes(file))?.[1];
    const isRoot = 'workspaces' in manifest || names.includes('pnpm-workspace.yaml');
    // One that only sets `type` for its folder starts no project.
    const ownsFolder = levels.every((level) => Object.keys(level.manifest).every((key) => key === 'type'));
    if (isRoot || ownsFolder) levels.push({ manifest, lock });
    if (isRoot || lock) break;
  }
  const declared = levels.map(({ manifest: { packageManager } }) =>
    typeof packageManager === 'string' ? /^(npm|pnpm|yarn|bun)(?:@|$)/.exec(packageManager)?.[1] : undefined,
  );
  const manager = [...declared, ...levels.map(({ lock }) => lock)].find(Boolean) ?? 'npm';
  return {
    listed: levels.flatMap(({ manifest }) => dependenciesIn(manifest, DEPENDENCY_KINDS)),
    manager,
    install: `${manager} install`,
    add: manager === 'npm' ? 'npm install' : `${manager} add`,
  };
}

/** The nearest package.json to a file, whose `type` decides what a `.js` file is. */
export function packageScopeOf(
  file: string,
  { read, cwd }: Surroundings,
): { path: string; type: unknown } | undefined {
  for (const folder of foldersUp(dirname(isAbsolute(file) ? file : join(cwd, file)))) {
    const path = join(folder, 'package.json');
    if (read(path) !== undefined) return { path, type: manifestIn(folder, read)?.type };
  }
  return undefined;
}

/** The packages that a file in this folder can load. Those in scopes are listed only for a name that has one. */
export function installedAround(
  folder: string,
  scoped: boolean,
  { list }: Surroundings,
): { folders: Map<string, string>; complete: boolean } {
  const folders = new Map<string, string>();
  let complete = true;
  for (const path of foldersUp(folder).reverse()) {
    const store = join(path, 'node_modules');
    const entries = list(store);
    if (!entries && list(path)?.includes('node_modules/')) complete = false;
    for (const entry of entries ?? []) {
      if (entry.startsWith('.') || entry.startsWith('@') !== scoped) continue;
      const names = scoped
        ? (list(join(store, entry)) ?? []).map((name) => join(entry, basename(name)))
        : [basename(entry)];
      for (const name of names) folders.set(name, join(store, name));
    }
  }
  return { folders, complete };
}
