/** A log's errors come in bursts and name the same files, so one look at the disk serves many of them. */
import { SourceFiles } from '../files/files';

/** In milliseconds: too short for an edit, a restart and a new error. After it the disk is checked. */
const FRESH = 50;
/** In milliseconds. It bounds what is kept. */
const LONGEST_KEPT = 1000;

interface Look {
  cwd: string;
  root: string | undefined;
  since: number;
  checked: number;
  files: SourceFiles;
}

let recent: Look | undefined;

export function recentFiles(cwd: string, root: string | undefined): SourceFiles {
  const now = Date.now();
  if (recent?.cwd !== cwd || recent.root !== root || !holds(recent, now))
    recent = { cwd, root, since: now, checked: now, files: new SourceFiles(cwd, root) };
  return recent.files;
}

function holds(look: Look, now: number): boolean {
  if (Math.abs(now - look.checked) <= FRESH) return true;
  look.checked = now;
  return Math.abs(now - look.since) <= LONGEST_KEPT && look.files.isCurrent();
}
