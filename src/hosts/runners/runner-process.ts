/** Tells a test runner's own processes from those that its tests start, which must keep Node's own report. */
export type Runner = 'node-test' | 'mocha' | 'jest' | 'vitest';

export interface RunnerProcess {
  runner: Runner;
  /** Whether the runner started this process, rather than the user. */
  isWorker: boolean;
}

/** Holds the id of the nearest runner's process above this one. */
export const RUNNER_PID = 'STYLED_ERROR_RUNNER_PID';

const COMMANDS: [Runner, RegExp][] = [
  ['mocha', /\/(?:\.bin|mocha[^/]*\/bin)\/_?mocha(?:\.[cm]?js)?$/],
  ['jest', /\/(?:\.bin|jest[^/]*\/bin)\/jest(?:\.js)?$/],
  ['vitest', /\/(?:\.bin\/vitest|vitest[^/]*\/vitest\.mjs)$/],
];

const WORKERS: [Runner, RegExp][] = [
  // Given a flag of Node's, Mocha starts its own cli.js again with it.
  ['mocha', /\/mocha[^/]*\/lib\/(?:cli\/cli|nodejs\/worker)\.[cm]?js$/],
  ['jest', /\/jest-worker\/build\/(?:workers\/)?processChild\.js$/],
  ['vitest', /\/vitest[^/]*\/dist\/workers\/\w+\.js$/],
];

export function isBelowRunner(): boolean {
  return process.env[RUNNER_PID] !== undefined;
}

export function markAsRunner(): void {
  process.env[RUNNER_PID] = String(process.pid);
}

/** Undefined for an app, and for whatever a test starts, even another runner. */
export function runnerProcess(): RunnerProcess | undefined {
  const isWorker = isBelowRunner();
  if (isWorker && process.env[RUNNER_PID] !== String(process.ppid)) return undefined;
  if (isWorker ? isNodeTestWorker() : process.execArgv.includes('--test'))
    return { runner: 'node-test', isWorker };
  const script = (process.argv[1] ?? '').replaceAll('\\', '/');
  const runner = (isWorker ? WORKERS : COMMANDS).find(([, path]) => path.test(script))?.[0];
  return runner && { runner, isWorker };
}

/** How `node --test` wants its failures drawn. A worker takes it out of the environment that its tests pass on. */
export const NODE_TEST_OUTPUT = 'STYLED_ERROR_NODE_TEST';

function isNodeTestWorker(): boolean {
  return process.env.NODE_TEST_CONTEXT !== undefined && process.env[NODE_TEST_OUTPUT] !== undefined;
}

/** For `node app.test.js`. As it sets itself up, node:test listens for uncaught exceptions. */
export function whenNodeTestStarts(action: () => void): void {
  const onListener = (event: string | symbol): void => {
    if (event !== 'uncaughtException') return;
    const { moduleLoadList } = process as { moduleLoadList?: string[] };
    if (!moduleLoadList?.includes('NativeModule internal/test_runner/harness')) return;
    process.off('newListener', onListener);
    action();
  };
  process.on('newListener', onListener);
}
