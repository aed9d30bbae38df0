/** The reader of `package.json`. */
import { LIMITS } from '../resources/limits';
import { readTextFile } from '../text/text-file';

export type Manifest = Readonly<Record<string, unknown>>;

export const DEPENDENCY_KINDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
] as const;

export type DependencyKind = (typeof DEPENDENCY_KINDS)[number];

type ReadText = (path: string) => string | undefined;

const fromDisk: ReadText = (path) => readTextFile(path, LIMITS.manifest);

/** Throws for a file that cannot be read or is not JSON. Undefined for JSON that is no object. */
export function readManifest(path: string, read: ReadText = fromDisk): Manifest | undefined {
  const value: unknown = JSON.parse(read(path) ?? 'null');
  return isObject(value) ? value : undefined;
}

/** Undefined where a folder's manifest is missing or broken. */
export function manifestIn(folder: string, read?: ReadText): Manifest | undefined {
  try {
    return readManifest(`${folder.replace(/[/\\]$/, '')}/package.json`, read);
  } catch {
    return undefined;
  }
}

export function dependenciesIn(manifest: Manifest | undefined, kinds: readonly DependencyKind[]): string[] {
  return kinds.flatMap((kind) => {
    const versions = manifest?.[kind];
    return isObject(versions) ? Object.keys(versions) : [];
  });
}

function isObject(value: unknown): value is Manifest {
  return typeof value === 'object' && value !== null;
}
