/** A log's errors come in bursts and name the same files, so one look at the disk serves many of them. */
import { SourceFiles } from '../files/files';

/** In milliseconds: too short for an edit, a restart and a new error. It also bounds what is kept. */
const FRESH = 50;

let recent: { cwd: string; root: string | undefined; since: number; files: SourceFiles } | undefined;

export function recentFiles(cwd: string, root: string | undefined): SourceFiles {
  const now = Date.now();
  if (recent?.cwd !== cwd || recent.root !== root || Math.abs(now - recent.since) > FRESH)
    recent = { cwd, root, since: now, files: new SourceFiles(cwd, root) };
  return recent.files;
}
