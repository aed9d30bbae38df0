/**
 * Draws node:test's failures. An `afterEach` would miss a failing `before` or `describe`, and could only add to
 * the raw stack. So we listen to the stream of events that feeds the reporters, where the error is still the real one.
 */
import { createHook } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { types } from 'node:util';
import {
  addComments,
  chosenOutput,
  flagValues,
  replaceSpecErrors,
  reports,
  type Failure,
  type Output,
} from './node-test-output';
import { drawCrashes } from './runner-crashes';
import { markAsRunner, NODE_TEST_OUTPUT } from './runner-process';
import { captureValues, reporter, standAside } from './session';

/** A worker's event carries its report to the main process, which takes it off before any reporter looks. */
interface SentFailure extends Failure {
  styledError?: Drawn;
}

interface Drawn {
  report?: string;
  annotation: string;
}

const SPEC_INDENT = 2;

/** Both `run` and the entry may serve one process. */
const SERVED = Symbol.for('styled-error.node-test');
const host = process as { [SERVED]?: { drawsTests: boolean } };

export function isServed(): boolean {
  return host[SERVED] !== undefined;
}

export function serveNodeTest({ values }: { values: boolean }): void {
  const served = host[SERVED] ?? listen();
  Object.defineProperty(host, SERVED, { value: served, configurable: true });
  if (values && served.drawsTests) captureValues();
}

function listen(): { drawsTests: boolean } {
  const isWorker = process.env.NODE_TEST_CONTEXT !== undefined;
  const asked = isWorker ? process.env[NODE_TEST_OUTPUT]?.split(':') : undefined;
  const columns = asked ? Number(asked[1]) : process.stdout.columns;
  // `--import` does not load us in the main process, so there is nobody to send a report to.
  const output = isWorker ? ((asked?.[0] ?? 'comments') as Output) : chosenOutput();
  const hasWorkers = !isWorker && process.execArgv.includes('--test') && isIsolated();
  if (hasWorkers) process.env[NODE_TEST_OUTPUT] = `${output}:${columns || 0}`;
  else delete process.env[NODE_TEST_OUTPUT];
  markAsRunner();
  drawCrashes();

  withEvents((events) => {
    if (!asked && output === 'comments') addComments(events);
    if (!isWorker && output === 'spec') replaceSpecErrors();
    events.prependListener('test:fail', (failure: SentFailure) => {
      const drawn = hasWorkers ? failure.styledError : draw(failure, output, columns);
      delete failure.styledError;
      if (!drawn) return;
      if (asked) failure.styledError = drawn;
      else deliver(failure, drawn);
    });
  });
  return { drawsTests: !hasWorkers && output !== 'none' };
}

function isIsolated(): boolean {
  return ![...flagValues('--test-isolation'), ...flagValues('--experimental-test-isolation')].includes(
    'none',
  );
}

/** Each test is an async resource, which holds the stream once its constructor has run. */
function withEvents(use: (events: Readable) => void): void {
  const hook = createHook({
    init(_id, type, _trigger, test: { reporter?: unknown }) {
      if (type !== 'Test') return;
      hook.disable();
      void Promise.resolve().then(() => {
        if (test.reporter instanceof Readable) use(test.reporter);
        else standAside('node-test', `it does not know the test runner of Node ${process.version}.`);
      });
    },
  }).enable();
}

function draw({ details, name, todo }: Failure, output: Output, columns: number): Drawn | undefined {
  const error = thrownError(details?.error);
  if (!error) return undefined;
  const width = columns ? columns - SPEC_INDENT : undefined;
  const options = output === 'spec' ? { width } : { colors: false };
  try {
    return {
      report: output === 'none' ? undefined : reporter().report(error, options),
      annotation: todo === undefined ? reporter().annotation(error, name) : '',
    };
  } catch {
    // A test has mocked the file system, so the renderer cannot load. Node prints its own stack.
    return undefined;
  }
}

function deliver(failure: Failure, { report, annotation }: Drawn): void {
  if (report) reports.set(failure, report);
  // Stdout may hold TAP or JUnit.
  if (annotation) process.stderr.write(annotation);
}

/** Undefined for the runner's own verdicts, such as a timeout or "1 subtest failed", whose cause is a string. */
function thrownError(failure: unknown): Error | undefined {
  if (!types.isNativeError(failure)) return undefined;
  const own = (name: string): unknown => Object.getOwnPropertyDescriptor(failure, name)?.value;
  return own('code') === 'ERR_TEST_FAILURE' ? thrownError(own('cause')) : failure;
}
