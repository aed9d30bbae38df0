/** What `run` preloads in each process of its command: an app, a test runner, or something that a test started. */
import { LIMITS } from '../resources/limits';
import { isBelowRunner, runnerProcess, whenNodeTestStarts } from './runners/runner-process';
import type * as UnderRun from './runners/under-run';

const NODES_STACK_LIMIT = 10;

export function preloadForRun({ values }: { values: boolean }): void {
  const found = runnerProcess();
  if (!found && isBelowRunner()) return;
  const limit = hasOwnStackLimit() ? Error.stackTraceLimit : LIMITS.stackFrames;
  const serve: typeof UnderRun.serveRunner = (runner, options) =>
    (require('./under-run.js') as typeof UnderRun).serveRunner(runner, options);

  if (found) serve(found.runner, { values, isWorker: found.isWorker });
  else {
    if (values) require('./debug.js');
    else require('./start.js');
    whenNodeTestStarts(() => serve('node-test', { values, isWorker: false }));
  }
  // This comes last, since capturing values raises the limit too.
  Reflect.set(Error, 'stackTraceLimit', limit);
}

function hasOwnStackLimit(): boolean {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  return Error.stackTraceLimit !== NODES_STACK_LIMIT || /--stack[-_]trace[-_]limit\b/.test(flags);
}
