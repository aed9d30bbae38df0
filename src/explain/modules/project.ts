/** What the manifests, lock files and node_modules folders around a file say of its packages. */
import type { Surroundings } from '../explainer';
import { basename, foldersUp, join } from './paths';

export interface Project {
  /** The dependencies of every kind, in the nearest manifest and those up to the workspace's root. */
  readonly listed: string[];
  /** The command that installs what is listed. */
  readonly install: string;
  /** The command that adds a package, less its name. */
  readonly add: string;
}

type Manifest = Record<string, unknown>;

const KINDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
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
    const manifest = manifestIn(path, surroundings);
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
    listed: levels.flatMap(({ manifest }) => KINDS.flatMap((kind) => namesUnder(manifest, kind))),
    install: `${manager} install`,
    add: manager === 'npm' ? 'npm install' : `${manager} add`,
  };
}

export function manifestIn(folder: string, { read }: Surroundings): Manifest | undefined {
  try {
    const manifest: unknown = JSON.parse(read(join(folder, 'package.json')) ?? 'null');
    return typeof manifest === 'object' && manifest !== null ? (manifest as Manifest) : undefined;
  } catch {
    return undefined;
  }
}

export function namesUnder(manifest: Manifest | undefined, kind: string): string[] {
  const names = manifest?.[kind];
  return typeof names === 'object' && names !== null ? Object.keys(names) : [];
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
