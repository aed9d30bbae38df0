/** What the preload loads at the first error. Its file holds all that the usual crash runs. */
import { processSettings } from '../settings/saved';
import { createReporter, type Reporter } from '../hosts/reporter';
import { noteStartOfProcess } from '../source/as-run';

export function preloadReporter(cwd: string | undefined, startedAt: number): Reporter {
  noteStartOfProcess(startedAt);
  const { settings, console } = processSettings(cwd);
  return createReporter(() => settings, { console });
}
