// What styled-error/debug costs.
import { execFileSync } from 'node:child_process';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { atMost, level, listed, report } from './report.mjs';

const DEBUG = ['--require', 'styled-error/debug'];
const OPTIONS = { env: CLEAN, cwd: import.meta.dirname };

const printedBy = (...args) => JSON.parse(execFileSync(process.execPath, args, OPTIONS));
const withAndWithout = (contender, rounds, warmUp) =>
  interleave({ ours: contender(DEBUG), 'bare Node': contender([]) }, rounds, warmUp);

export async function debug() {
  const start = await withAndWithout((flags) => wholeProcess([...flags, 'empty.cjs'], 0), 20);
  report('debug: start-up', listed(start), `${(start.ours / start['bare Node']).toFixed(2)} × bare Node`);

  const { heaps, captured } = printedBy('--expose-gc', 'debug/heap.cjs');
  if (captured !== 100) throw new Error(`${captured} of 100 errors had their values`);
  level('debug: 3,000 errors, each captured', heaps);

  const runs = [];
  const serve = (flags) => () => {
    const run = printedBy('--expose-gc', ...flags, 'debug/small-server.cjs');
    if (flags === DEBUG) runs.push(run);
    return run.time;
  };
  atMost('debug: a small HTTP server', await withAndWithout(serve, 3, 0), 'bare Node', 3);
  const { halfway, atEnd } = runs.at(-1);
  level("debug: that server's memory", [halfway, atEnd]);
}
