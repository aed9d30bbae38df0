/** `node --test --require styled-error/node-test` */
import { isMainThread } from 'node:worker_threads';
import { isServed, serveNodeTest } from '../hosts/runners/node-test';
import { isBelowRunner, runnerProcess, whenNodeTestStarts } from '../hosts/runners/runner-process';

const serve = (): void => serveNodeTest({ values: true });

// A test's threads and forks inherit the flag that loads this file, and are left as they are.
if (isMainThread) {
  if (isServed() || process.execArgv.includes('--test') || runnerProcess()?.runner === 'node-test') serve();
  else if (!isBelowRunner()) {
    if (process.env.NODE_TEST_CONTEXT) serve();
    else whenNodeTestStarts(serve);
  }
}
