import type * as Library from '../library';
import { hooksAreActive, installHooks } from './hooks';

/** Hooks the process, unless it is hooked already. `load` is not called before the first error. */
export function preload(load: () => typeof Library): void {
  if (hooksAreActive()) return;
  let cwd: string | undefined;
  try {
    // The app may change directory before it fails.
    cwd = process.cwd();
  } catch {
    // The working directory has been deleted.
  }
  installHooks(() => load().sharedReporter(cwd), { console: true, stack: false });
}
