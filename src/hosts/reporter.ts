import { toJsonLine } from '../pipeline/json-line';
import { toMarkdown, toText } from '../pipeline/outputs';
import { BOOLEAN, FUNCTION } from '../settings/checks';
import type { Settings } from '../settings/settings';
import { rewrittenStacks } from '../pipeline/raw-stacks';
import { streamBehind, styleArguments, type ConsoleCall } from './console-arguments';
import { reportCrash, type AwaitsReason, type Crash, type OnCrash } from './crash-report';
import { withoutCommands } from '../pipeline/workflow-commands';
import type { PrintFormat } from '../settings/format';
import { logAsJson } from './console-json';

export interface StartOptions {
  /** Whether errors passed to the console are styled. Default: `true`. */
  console?: boolean;
  /** Whether `err.stack` is rewritten too, for tools that print it themselves. */
  stack?: boolean;
  /** Whether the values at each throw are captured and shown. It slows a program, so it is for development. */
  values?: boolean;
  /** Whether, with `values`, a report shows where an asynchronous failure began. Default: `true`. */
  asyncStacks?: boolean;
  /** Called before the report of a crash. The process ends when it returns, so it cannot be async. */
  onCrash?: OnCrash;
}

export const START_CHECKS = {
  console: BOOLEAN,
  stack: BOOLEAN,
  values: BOOLEAN,
  asyncStacks: BOOLEAN,
  onCrash: FUNCTION,
};

/** What the hooks call once there is an error. */
export interface Reporter {
  crash(crash: Crash): AwaitsReason | undefined;
  /** Undefined where nothing is to be printed. */
  consoleArguments(call: ConsoleCall): unknown[] | undefined;
  stack(error: object, raw: string): string;
}

/** `settings` is asked at each error, since an instance can be changed after it has started. */
export function createReporter(
  settings: () => Settings,
  options: StartOptions,
  format: PrintFormat = 'text',
): Reporter {
  return {
    crash: (crash) => reportCrash(crash, settings(), format, options.onCrash),
    consoleArguments(call) {
      const name = options.console === false ? undefined : streamBehind(call.method);
      if (name === undefined) return call.args;
      if (format === 'json') return logAsJson(call, (value) => toJsonLine(value, settings()));
      // Blank lines keep the words around it out of its heading and its last block.
      if (format === 'markdown')
        return styleArguments(
          call,
          true,
          (value) => `\n${withoutCommands(toMarkdown(value, settings())).trimEnd()}\n`,
        );
      // Where stacks are rewritten, one that arrives as a string has been styled already.
      return styleArguments(call, !options.stack, (value) =>
        toText(value, settings(), { stream: process[name] }),
      );
    },
    stack(error, raw) {
      rewrittenStacks().set(error, { raw });
      const styled = toText(error, settings(), { stream: process.stderr });
      rewrittenStacks().set(error, { raw, styled });
      return styled;
    },
  };
}
