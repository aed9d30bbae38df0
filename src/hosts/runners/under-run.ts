/** What `run` does in a test runner's process. It is a bundle of its own, which an app never loads. */
import { joinMocha } from './mocha';
import { serveNodeTest } from './node-test';
import { drawCrashes } from './runner-crashes';
import { markAsRunner, type Runner } from './runner-process';
import { captureValues } from './session';
import { adviseAtExit } from './setup-advice';

export function serveRunner(
  runner: Runner,
  { values, isWorker }: { values: boolean; isWorker: boolean },
): void {
  if (runner === 'node-test') return serveNodeTest({ values });
  markAsRunner();
  drawCrashes();
  if (runner === 'mocha') {
    if (joinMocha() && values) captureValues();
  } else if (!isWorker) adviseAtExit(runner);
}
