/** The `exports` and `imports` of a manifest, read as Node reads them. */
import { manifestIn } from '../../files/manifest';
import type { Surroundings } from '../explainer';
import { nearModule, type Loader } from './near-file';
import { basename, dirname, join } from './paths';

/** Each key, such as `./*` or `#db`, with the file that it leads to. One that is shut has none. */
export type Subpaths = Map<string, string | undefined>;

export function subpathsIn(field: unknown, { guesses }: Pick<Loader, 'guesses'>): Subpaths | undefined {
  if (field === undefined || field === null) return undefined;
  const conditions = ['node', 'module-sync', 'default', guesses ? 'require' : 'import'];
  const targetOf = (value: unknown): string | undefined => {
    if (typeof value === 'string') return value;
    const choices = Object.entries(value ?? {}).filter(
      ([key]) => Array.isArray(value) || conditions.includes(key),
    );
    return choices.map(([, choice]) => targetOf(choice)).find(Boolean);
  };
  const keyed = typeof field === 'object' ? Object.entries(field).filter(([key]) => /^[.#]/.test(key)) : [];
  return new Map(
    keyed.length > 0 ? keyed.map(([key, value]) => [key, targetOf(value)]) : [['.', targetOf(field)]],
  );
}

/** What the `*` of a pattern stands for in a text. It is empty where the two are the same. */
export function starIn(pattern: string, text: string): string | undefined {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return pattern === text ? '' : undefined;
  const fits = text.length >= pattern.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The exact key, or else the pattern with the longest start. */
export function keyFor(subpath: string, keys: string[]): string | undefined {
  if (keys.includes(subpath)) return subpath;
  return keys
    .filter((key) => starIn(key, subpath) !== undefined)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)[0];
}

export function fileBehind(subpath: string, subpaths: Subpaths, folder: string): string | undefined {
  const key = keyFor(subpath, [...subpaths.keys()]);
  const target = key && subpaths.get(key);
  return target?.startsWith('./') ? join(folder, target.split('*').join(starIn(key!, subpath))) : undefined;
}

/** A subpath that leads to this file. */
export function subpathTo(file: string, subpaths: Subpaths, folder: string): string | undefined {
  for (const [key, target] of subpaths) {
    const star = target && starIn(join(folder, target), file);
    const subpath = star === undefined ? undefined : key.split('*').join(star);
    if (subpath && fileBehind(subpath, subpaths, folder) === file) return subpath;
  }
  return undefined;
}

/** The subpath that was meant by one whose file is not there. A map adds no extension, even for `require`. */
export function nearSubpath(
  path: string,
  subpaths: Subpaths,
  folder: string,
  loader: Loader,
  { list }: Surroundings,
): string | undefined {
  const file = nearModule(path, { importer: loader.importer, guesses: false }, list);
  return file && subpathTo(file, subpaths, folder);
}

export function isThere(path: string, { list }: Surroundings): boolean {
  return list(dirname(path))?.includes(basename(path)) ?? false;
}

/** The file that a subpath of an installed package loads, where its manifest spells it out. */
export function packageFile(
  folder: string,
  inside: string,
  loader: Pick<Loader, 'guesses'>,
  { read }: Surroundings,
): string | undefined {
  const { exports, main = 'index.js' } = manifestIn(folder, read) ?? {};
  const subpaths = subpathsIn(exports, loader);
  return subpaths ? fileBehind(`.${inside}`, subpaths, folder) : join(folder, inside || String(main));
}
