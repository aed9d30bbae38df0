/**
 * Puts the reports into the list of failures that Mocha's reporters for people end with. The list is given stand-ins,
 * so that the errors stay as they are for JSON, TAP, JUnit and the user's own hooks.
 */
import { format } from 'node:util';
import { isGitHubActions, withoutCommands } from '../../pipeline/workflow-commands';
import type { Mocha, Runnable } from './mocha-api';

/** What is drawn where a test fails. It is plain data, since a worker sends it on. */
export interface Drawn {
  report: string;
  annotation: string;
}

interface Failure {
  drawn: Drawn | undefined;
  error: Error;
  /** As they were once the reporters had heard of the failure. */
  stack: unknown;
  firstError: unknown;
}

/** Mocha prints a stack in grey, and the theme is to choose. */
const DEFAULT_COLOR = '\x1b[39m';

const failuresOf = new WeakMap<Runnable, Failure[]>();

export function noteFailure(runnable: Runnable, error: Error, drawn: Drawn | undefined): void {
  const failure = { drawn, error, stack: error.stack, firstError: runnable.err };
  failuresOf.set(runnable, [...(failuresOf.get(runnable) ?? []), failure]);
}

export function listWithReports({ reporters: { Base } }: Mocha): void {
  const { list } = Base;
  Base.list = function (runnables) {
    const listed = withFailures(runnables).map(([runnable, failure]) =>
      failure ? standIn(runnable, failure, Base) : runnable,
    );
    const { consoleLog } = Base;
    // Mocha prints the message and the diff as they are, and either may hold a workflow command.
    if (isGitHubActions()) Base.consoleLog = (...args) => consoleLog('%s', withoutCommands(format(...args)));
    try {
      list.call(this, listed);
    } finally {
      Base.consoleLog = consoleLog;
    }
  };

  const { epilogue } = Base.prototype;
  Base.prototype.epilogue = function () {
    epilogue.call(this);
    if (this.constructor.name === 'GithubActions') return;
    for (const [, failure] of withFailures(this.failures))
      if (failure?.drawn?.annotation) process.stdout.write(failure.drawn.annotation);
  };
}

/** A test that fails twice is listed twice. */
function withFailures(runnables: Runnable[]): [Runnable, Failure | undefined][] {
  const counts = new Map<Runnable, number>();
  return runnables.map((runnable) => {
    const earlier = counts.get(runnable) ?? 0;
    counts.set(runnable, earlier + 1);
    return [runnable, failuresOf.get(runnable)?.[earlier]];
  });
}

function standIn(runnable: Runnable, failure: Failure, base: Mocha['reporters']['Base']): Runnable {
  const { drawn, error, stack, firstError } = failure;
  // A hook may add to the error afterwards, such as the path of a screenshot, and the report would lack that.
  if (runnable.err !== firstError) return runnable;
  const isCurrent = drawn?.report && error.stack === stack;
  // A diff ends with a blank line of its own.
  const gap = !base.hideDiff && base.showDiff?.(error) ? '' : '\n';
  const shown = isCurrent
    ? withReport(error, gap + (base.useColors ? DEFAULT_COLOR : '') + drawn.report)
    : error;
  const err = overlaid(shown, { multiple: undefined });
  return overlaid(runnable, { err });
}

/** Mocha takes a stack up to the end of the message as the heading, and prints the rest under the diff. */
function withReport(error: Error & { inspect?: unknown }, report: string): Error {
  const name = String(error.name ?? 'Error');
  const said: unknown = typeof error.inspect === 'function' ? error.inspect.call(error) : error.message;
  const message = String(said ?? '') || name;
  const stack = typeof error.stack === 'string' ? error.stack : '';
  const at = stack.indexOf(message);
  const start = stack.slice(stack.lastIndexOf('\n', at) + 1, Math.max(0, at));
  const heading = (at < 0 ? `${name}: ` : start) + message;
  return overlaid(error, { message, stack: `${heading}\n${report}`, cause: undefined, inspect: undefined });
}

/** Getters still see the object itself, which those of a `DOMException` or of private fields need. */
function overlaid<Base extends object>(base: Base, fields: Record<string, unknown>): Base {
  return new Proxy(fields, {
    get: (own, key): unknown => Reflect.get(Object.hasOwn(own, key) ? own : base, key),
  }) as Base;
}
