/**
 * File handles that are held from the start and given up when there is an error to draw. A process that has run
 * out could otherwise load none of our code, dependencies and themes, nor read the source for an excerpt.
 */
import { closeSync, fstatSync, openSync, read, statSync } from 'node:fs';

/** One is for the file being read. The first use of a terminal's stream keeps two, and the last is a margin. */
const SPARES = 4;
const DEVICE = '/dev/zero';
/** How long a crash waits for the file operations that the app has queued, in milliseconds. */
const PATIENCE = 1000;

const spares: number[] = [];

export function holdSpares(): void {
  // Windows has no such device, Deno would ask for permission, and a worker reports no crash.
  if (process.platform === 'win32' || process.versions.deno || 'disabled' in process.abort) return;
  try {
    while (spares.length < SPARES) spares.push(openSync(DEVICE, 'r'));
  } catch {
    // There are none to be had, or `--permission` forbids it.
  }
}

export function releaseSpares(kept = 0): void {
  for (const spare of spares.splice(kept)) if (isStillOurs(spare)) closeSync(spare);
}

/** For a program that goes on. Another thread may take a handle that is lent, so one stays back for a crash. */
export function withSpares<Result>(action: () => Result): Result {
  if (!isOutOfHandles()) return action();
  releaseSpares(1);
  try {
    return action();
  } finally {
    holdSpares();
  }
}

export function releaseSparesForCrash(): void {
  if (!isOutOfHandles()) return;
  awaitThreadPool();
  releaseSpares();
}

/** Whether too few are left to draw with, and there are spares to help. */
function isOutOfHandles(): boolean {
  if (spares.length === 0) return false;
  const probes: number[] = [];
  try {
    while (probes.length < SPARES) probes.push(openSync(DEVICE, 'r'));
    return false;
  } catch {
    return true;
  } finally {
    for (const probe of probes) closeSync(probe);
  }
}

/**
 * Each `open` that is still queued would take a handle as soon as it was free. The pool works in order, so they
 * have had their turn once a read that is queued now has zeroed its buffer, which needs no event loop to see.
 */
function awaitThreadPool(): void {
  const spare = spares.find(isStillOurs);
  if (spare === undefined) return;
  const pending = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  read(spare, pending, 0, pending.byteLength, 0, () => undefined);
  for (let waited = 0; waited < PATIENCE; waited++)
    if (Atomics.wait(pending, 0, 1, 1) === 'not-equal') return;
}

/** An app may close handles that it did not open, and the number may since have gone to a file of its own. */
function isStillOurs(spare: number): boolean {
  try {
    return fstatSync(spare).rdev === statSync(DEVICE).rdev;
  } catch {
    return false;
  }
}
