/** What the preload loads at the first error. It is built on its own, without all that only code can ask for. */
import { processSettings } from '../settings/saved';
import { createReporter, type Reporter } from '../hosts/reporter';

export function preloadReporter(cwd: string | undefined): Reporter {
  const { settings, console } = processSettings(cwd);
  return createReporter(() => settings, { console });
}
