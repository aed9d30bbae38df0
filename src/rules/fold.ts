import { LIMITS } from '../resources/limits';
import type { Frame } from '../trace/model';

export interface FrameEntry {
  frame: Frame;
  culprit: boolean;
  /** Whether a library fold also stands for this frame. */
  folded: boolean;
}

export type Fold =
  | { reason: 'library'; count: number; frames: Frame[] }
  | { reason: 'repeated'; count: number; period: number }
  | { reason: 'shared' | 'limit'; count: number };

export type Entry = FrameEntry | Fold;

export interface FoldOptions {
  maxItems: number;
  /** The frames of the error that this one hangs off. */
  parent: readonly Frame[];
  /** Off, only the limit folds. */
  fold: boolean;
}

/** Fewer frames than this are as short as the fold that would stand for them. */
const LEAST_REPEATED = 3;

/** The frames in their order, with a count in place of each run that says nothing new. */
export function foldFrames(frames: readonly Frame[], options: FoldOptions, culprit: number): Entry[] {
  const inParent = new Map<string, number>();
  options.parent.forEach(({ original }, index) => inParent.has(original) || inParent.set(original, index));

  const next = nextOccurrences(frames);
  const entries: Entry[] = [];
  let shown = 0;
  for (let at = 0; at < frames.length;) {
    if (shown >= options.maxItems) {
      entries.push({ reason: 'limit', count: frames.length - at });
      break;
    }
    const shared = options.fold && at > culprit ? sharedRun(frames, at, options.parent, inParent) : 0;
    if (shared >= 2) {
      entries.push({ reason: 'shared', count: shared });
      at += shared;
      continue;
    }
    const cycle = options.fold ? cycleAt(frames, next, at, options.maxItems - shown) : undefined;
    for (const end = at + (cycle?.period ?? 1); at < end; at++, shown++) {
      entries.push({ frame: frames[at]!, culprit: at === culprit, folded: false });
    }
    if (cycle) entries.push(cycle);
    at += cycle?.count ?? 0;
  }
  return options.fold ? withLibraryFolds(entries) : entries;
}

function sharedRun(
  frames: readonly Frame[],
  at: number,
  parent: readonly Frame[],
  inParent: Map<string, number>,
): number {
  const start = inParent.size === 0 ? undefined : inParent.get(frames[at]!.original);
  if (start === undefined) return 0;
  let length = 1;
  while (at + length < frames.length && frames[at + length]!.original === parent[start + length]?.original)
    length++;
  return length;
}

/** For each frame, the index at which it comes again; `Infinity` where it does not. */
function nextOccurrences(frames: readonly Frame[]): number[] {
  const latest = new Map<string, number>();
  const next = frames.map(() => Infinity);
  frames.forEach(({ original }, index) => {
    const before = latest.get(original);
    if (before !== undefined) next[before] = index;
    latest.set(original, index);
  });
  return next;
}

/** The cycle that starts here and hides the most frames. */
function cycleAt(
  frames: readonly Frame[],
  next: number[],
  at: number,
  longest: number,
): (Fold & { period: number }) | undefined {
  let best: (Fold & { period: number }) | undefined;
  for (let again = next[at]!; again - at <= Math.min(LIMITS.cycleFrames, longest); again = next[again]!) {
    const period = again - at;
    let count = 0;
    while (frames[at + period + count]?.original === frames[at + count]!.original) count++;
    const covers = period + count > (best ? best.period + best.count : 0);
    if (covers && count >= Math.max(period, LEAST_REPEATED)) best = { reason: 'repeated', count, period };
    if (best && at + period + count >= frames.length) break;
  }
  return best;
}

/** Below the culprit, marks each run of library frames and puts a fold before each origin's part of it. */
function withLibraryFolds(entries: Entry[]): Entry[] {
  const first = entries.findIndex((entry) => 'frame' in entry && entry.culprit) + 1;
  const isLibrary = (index: number): boolean => {
    const entry = entries[index];
    return index >= first && entry !== undefined && 'frame' in entry && entry.frame.origin !== 'app';
  };
  if (first === 0) return entries;

  const result: Entry[] = [];
  let open: (Fold & { frames: Frame[] }) | undefined;
  entries.forEach((entry, index) => {
    if ('frame' in entry && isLibrary(index) && (isLibrary(index - 1) || isLibrary(index + 1))) {
      if (open?.frames[0]?.origin !== entry.frame.origin)
        result.push((open = { reason: 'library', count: 0, frames: [] }));
      open.count = open.frames.push(entry.frame);
      entry.folded = true;
    } else {
      open = undefined;
    }
    result.push(entry);
  });
  return result;
}
