/** What the preload loads at the first error. Its file holds all that the usual crash runs. */
import { processSettings } from '../settings/saved';
import { createReporter, type Reporter } from '../hosts/reporter';
import { noteStartOfProcess } from '../files/as-run';
import { withFormat } from '../settings/format';

export function preloadReporter(cwd: string | undefined, startedAt: number): Reporter {
  noteStartOfProcess(startedAt);
  const { settings: saved, console } = processSettings(cwd);
  const { settings, format } = withFormat(saved, process.env.STYLED_ERROR_FORMAT);
  const reporter = createReporter(() => settings, { console }, format);
  return {
    ...reporter,
    consoleArguments(call) {
      if (console) holdParts();
      return reporter.consoleArguments(call);
    },
  };
}

/** A program that logs an error goes on, and by the next one it may have no file handles to load code with. */
function holdParts(): void {
  try {
    require('./text-parts.js');
  } catch {
    // This error may need none of them, and the next tries again.
  }
}

export { testReporter } from '../hosts/runners/test-report';
