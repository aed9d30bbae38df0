/** The frames that a short report leaves out, beyond those that library folds stand for. */
import type { Frame } from '../trace/model';
import type { Entry, FrameEntry } from './fold';
import { isRenamed } from './renamed';

/** The entries from `start` up to `end`, which may include a library fold, and the frames among them. */
export interface Elision {
  start: number;
  end: number;
  frames: Frame[];
  /** The first entry of a package's run, which stays. */
  kept: number | undefined;
  /** Whether a library fold stands for all of them too. */
  folded: boolean;
}

/** A run of package frames may be this long before it keeps only its ends. */
const LONGEST_WHOLE_RUN = 3;

/** Node's frames where no library fold has them all, and the middle of each long run of package frames. */
export function elisionsIn(entries: readonly Entry[]): Elision[] {
  const frameAt = (index: number): FrameEntry => entries[index] as FrameEntry;
  const elisions: Elision[] = [];
  for (const run of libraryRuns(entries)) {
    const ofNode = frameAt(run[0]!).frame.origin === 'runtime';
    // A native frame on top, such as `JSON.parse`, names what the code below it called.
    const first = ofNode ? run.findIndex((at) => frameAt(at).frame.path !== undefined) : 1;
    if (ofNode ? first < 0 : run.length <= LONGEST_WHOLE_RUN) continue;
    const hidden = run.slice(first, ofNode ? undefined : -1);
    const folded = hidden.every((at) => frameAt(at).folded);
    if (ofNode && folded) continue;
    const frames = hidden.map((at) => frameAt(at).frame);
    elisions.push({
      start: hidden[0]!,
      end: hidden.at(-1)! + 1,
      frames,
      folded,
      kept: ofNode ? undefined : run[0],
    });
  }
  return elisions;
}

/** The indexes of each run of frames that have one origin, which is not the app. */
function libraryRuns(entries: readonly Entry[]): number[][] {
  const runs: number[][] = [];
  let open: Frame['origin'] | undefined;
  entries.forEach((entry, index) => {
    if ('reason' in entry && entry.reason === 'library') return;
    let origin = 'frame' in entry && !isRenamed(entry.frame) ? entry.frame.origin : undefined;
    if (origin === 'runtime' && open === 'package' && leadsToPackage(entry, entries[index + 1]))
      origin = open;
    if (origin && open === 'package' && isAtJoint(entries, index)) origin = open;
    if (origin === 'package' || origin === 'runtime') {
      if (origin === open) runs.at(-1)!.push(index);
      else runs.push([index]);
    }
    open = origin;
  });
  return runs;
}

/** A native frame inside a package's run, such as a generator's `next`, is part of that run. */
function leadsToPackage(entry: Entry, next: Entry | undefined): boolean {
  const native = 'frame' in entry && entry.frame.path === undefined;
  return native && next !== undefined && 'frame' in next && next.frame.origin === 'package';
}

/** A client may add the stack of the call to that of the answer, behind a line such as `Originating from:`. */
function isAtJoint(entries: readonly Entry[], index: number): boolean {
  const [first, second, third] = entries
    .slice(index, index + 3)
    .map((entry) => ('frame' in entry ? entry.frame : undefined));
  const joins = (line: Frame | undefined, next: Frame | undefined): boolean =>
    line !== undefined && line.addr === undefined && next?.origin === 'package';
  return joins(first, second) || (first?.origin === 'runtime' && joins(second, third));
}
