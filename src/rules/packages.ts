import { BoundedCache } from '../resources/bounded-cache';
import { readTextFile } from '../text/text-file';
import { packagesIn } from '../trace/frame';
import type { Frame } from '../trace/model';

interface Manifest {
  dependencies?: object;
  optionalDependencies?: object;
  devDependencies?: object;
  peerDependencies?: object;
}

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
    folders.some((folder) =>
      lists(manifestIn(folder + name), outermost, ['dependencies', 'optionalDependencies']),
    ),
  );
  const fields = ['dependencies', 'optionalDependencies', 'devDependencies', 'peerDependencies'] as const;
  return needed && ![app, cwd].some((folder) => lists(manifestIn(folder), outermost, fields));
}

function lists(manifest: Manifest, name: string, fields: readonly (keyof Manifest)[]): boolean {
  return fields.some((field) => Object.hasOwn(manifest[field] ?? {}, name));
}

function manifestIn(folder: string): Manifest {
  const known = manifests.get(folder);
  if (known) return known;
  try {
    return manifests.set(folder, {
      ...(JSON.parse(readTextFile(`${folder}/package.json`, 1024 * 1024)) as Manifest),
    });
  } catch {
    return manifests.set(folder, {});
  }
}
