/** The preload. It is built into one small file, and loads no other before the first error. */
import { hooksAreActive, installHooks } from '../hosts/hooks';
import type * as Core from './core';
import type { Reporter } from '../hosts/reporter';

let cwd: string | undefined;
try {
  // The app may change directory before it fails.
  cwd = process.cwd();
} catch {
  // The working directory has been deleted.
}

// Later the app may have a false clock, or the machine may have slept, which `uptime` does not count.
const startedAt = Date.now() - process.uptime() * 1000;

let reporter: Reporter | undefined;
if (!hooksAreActive()) {
  installHooks(() => (reporter ??= (require('./core.js') as typeof Core).preloadReporter(cwd, startedAt)), {
    console: true,
    stack: false,
  });
}
