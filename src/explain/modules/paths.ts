/** Paths here have forward slashes, on Windows too. */
import { posix } from 'node:path';

export const { basename, dirname, extname, join } = posix;

const DEEPEST = 40;

export function withSlashes(path: string): string {
  return /^[a-z]:\\|^\.{1,2}\\/i.test(path) ? path.replaceAll('\\', '/') : path;
}

export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?\//i.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.{1,2}(?:\/|$)/.test(specifier);
}

/** How a file in this folder would name the path. */
export function specifierFor(path: string, folder: string): string {
  const relative = posix.relative(`/${folder}`, `/${path}`);
  return isRelative(relative) ? relative : `./${relative}`;
}

/** A path for a reader: relative where it is inside the folder. */
export function shownFrom(folder: string, path: string): string {
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path;
}

/** A folder and those that hold it, from the inside out. */
export function foldersUp(folder: string): string[] {
  const folders = [folder];
  for (let up = dirname(folder); isAbsolute(up) && up !== folders.at(-1); up = dirname(up))
    if (folders.push(up) >= DEEPEST) break;
  return folders;
}

/** The installed package that holds a path. */
export function packageAround(path: string): { name: string; folder: string } | undefined {
  const found = [...path.matchAll(/\/node_modules\/((?:@[^/]+\/)?[^/]+)/g)].at(-1);
  return found && { name: found[1]!, folder: path.slice(0, found.index + found[0].length) };
}

/** The package that a bare specifier names, and what follows it. */
export function packageOf(specifier: string): { name: string; inside: string } | undefined {
  const [, name, inside = ''] = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/.exec(specifier) ?? [];
  return name === undefined ? undefined : { name, inside };
}
