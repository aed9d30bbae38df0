import { toText } from '../pipeline';
import type { Stream } from '../render/terminal/capabilities';
import { BOOLEAN, FUNCTION } from '../settings/checks';
import type { Settings } from '../settings/settings';
import type { ParsedError } from '../trace/model';
import { rewrittenStacks } from '../raw-stacks';
import { styleArguments } from './console-arguments';
import { reportCrash } from './crash-report';

export interface StartOptions {
  /** Whether errors passed to the console are styled. Default: `true`. */
  console?: boolean;
  /** Whether `err.stack` is rewritten too, for tools that print it themselves. */
  stack?: boolean;
  /** Called before the report of a crash. The process ends when it returns, so it cannot be async. */
  onCrash?: (parsedError: ParsedError) => unknown;
}

export const START_CHECKS = { console: BOOLEAN, stack: BOOLEAN, onCrash: FUNCTION };

export interface Crash {
  error: unknown;
  fromPromise: boolean;
  /** The last rejection that no listener heard. */
  rejection: { reason: unknown } | undefined;
}

/** What the hooks call once there is an error. */
export interface Reporter {
  /** Whether the report has been printed. If not, Node is to print its own. */
  crash(crash: Crash): boolean;
  consoleArguments(args: unknown[], stream: Stream): unknown[];
  stack(error: object, raw: string): string;
}

/** `settings` is asked at each error, since an instance can be changed after it has started. */
export function createReporter(settings: () => Settings, options: StartOptions): Reporter {
  return {
    crash: (crash) => reportCrash(crash, settings(), options.onCrash),
    consoleArguments(args, stream) {
      if (options.console === false) return args;
      // Where stacks are rewritten, one that arrives as a string has been styled already.
      return styleArguments(args, !options.stack, (value) => toText(value, settings(), { stream }));
    },
    stack(error, raw) {
      rewrittenStacks().set(error, { raw });
      const styled = toText(error, settings(), { stream: process.stderr });
      rewrittenStacks().set(error, { raw, styled });
      return styled;
    },
  };
}
