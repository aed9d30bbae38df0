/** Finds the `package.json` files that may hold a program's settings. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { manifestIn } from '../files/manifest';

/** A tool run from node_modules belongs to the project around it, not to its own package. */
export function foldersOf(cwd: string, script: string | undefined): string[] {
  return script && isAbsolute(script) && !script.includes('node_modules') ? [dirname(script), cwd] : [cwd];
}

/** In order of precedence: the nearest to each folder, then the root of each one's workspace. Never throws. */
export function manifestsFor(folders: readonly string[]): Set<string> {
  const chains = [...new Set(folders)].map(manifestsAbove);
  return new Set([
    ...chains.flatMap((chain) => chain[0] ?? []),
    ...chains.flatMap((chain) => chain.find(isWorkspaceRoot) ?? []),
  ]);
}

/** Nearest first. */
function manifestsAbove(folder: string): string[] {
  const file = join(folder, 'package.json');
  const above = dirname(folder) === folder ? [] : manifestsAbove(dirname(folder));
  return isVisible(file) ? [file, ...above] : above;
}

/** pnpm marks the root with a file; npm, Yarn and Bun with a key. */
function isWorkspaceRoot(file: string): boolean {
  const folder = dirname(file);
  // A broken file further up may have nothing to do with this program.
  return isVisible(join(folder, 'pnpm-workspace.yaml')) || Boolean(manifestIn(folder)?.workspaces);
}

function isVisible(file: string): boolean {
  try {
    return existsSync(file);
  } catch {
    // Under a permission model, even asking is refused.
    return false;
  }
}
