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

let reporter: Reporter | undefined;
if (!hooksAreActive()) {
  installHooks(() => (reporter ??= (require('./core.js') as typeof Core).preloadReporter(cwd)), {
    console: true,
    stack: false,
  });
}
