import type * as Core from '../../entries/core';
import { hooksAreActive, installHooks } from '../hooks';
import type { Reporter } from '../reporter';

/** Draws a crash of a runner's process. The console is left alone, since a test may compare what it prints. */
export function drawCrashes(): void {
  if (hooksAreActive()) return;
  const cwd = process.cwd();
  const startedAt = Date.now() - process.uptime() * 1000;
  let reporter: Reporter | undefined;
  installHooks(() => (reporter ??= (require('./core.js') as typeof Core).preloadReporter(cwd, startedAt)), {
    console: false,
    stack: false,
  });
}
