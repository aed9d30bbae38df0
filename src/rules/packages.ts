import {
  DEPENDENCY_KINDS,
  dependenciesIn,
  manifestIn,
  type DependencyKind,
  type Manifest,
} from '../files/manifest';
import { BoundedCache } from '../resources/bounded-cache';
import { packagesIn } from '../trace/frame';
import type { Frame } from '../trace/model';

/** Read once: the packages that a running process has loaded do not change. */
const manifests = new BoundedCache<string, Manifest>(200);

/**
 * Whether a frame belongs to one of the named packages: its own files, packages nested under it, and its
 * direct dependencies that the app does not list itself (Express 5 keeps its router in `router`).
 */
export function isInPackages(frame: Frame, names: readonly string[], cwd: string): boolean {
  const { path, packages } = frame;
  // A scope alone, such as `@babel`, stands for each of its packages.
  if (packages.some((name) => names.includes(name) || names.includes(name.split('/', 1)[0]!))) return true;
  const [outermost] = packages;
  if (outermost === undefined || path === undefined || path.startsWith('//')) return false;

  const { root } = packagesIn(path)[0] ?? { root: path };
  const app = path.slice(0, Math.max(0, path.indexOf('/node_modules/')));
  const folders = [root.slice(0, -outermost.length), `${app}/node_modules/`, `${cwd}/node_modules/`];
  const needed = names.some((name) =>
    folders.some((folder) => lists(folder + name, outermost, ['dependencies', 'optionalDependencies'])),
  );
  return needed && ![app, cwd].some((folder) => lists(folder, outermost, DEPENDENCY_KINDS));
}

function lists(folder: string, name: string, kinds: readonly DependencyKind[]): boolean {
  const manifest = manifests.get(folder) ?? manifests.set(folder, manifestIn(folder) ?? {});
  return dependenciesIn(manifest, kinds).includes(name);
}
