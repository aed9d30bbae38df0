// What styled-error/debug costs.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { atMost, report } from './report.mjs';

const DEBUG = ['--require', 'styled-error/debug'];
const OPTIONS = { env: CLEAN, cwd: import.meta.dirname };
const REQUESTS = 5000;
const CONNECTIONS = 10;

const printedBy = (...args) => JSON.parse(execFileSync(process.execPath, args, OPTIONS));
const withAndWithout = (contender, rounds, warmUp) =>
  interleave({ ours: contender(DEBUG), 'bare Node': contender([]) }, rounds, warmUp);

export async function debug() {
  const start = await withAndWithout((flags) => wholeProcess([...flags, 'empty.cjs'], 0), 60);
  atMost('debug: start-up', start, 'bare Node', 1.6);

  for (const [kind, work] of [
    ['library', 'that a library catches itself'],
    ['app', 'caught in the app'],
  ]) {
    const medians = await withAndWithout(
      (flags) => () => printedBy(...flags, 'debug/throws.cjs', kind),
      5,
      0,
    );
    atMost(`debug: 100,000 throws ${work}`, medians, 'bare Node', 3);
  }

  const { heaps, captured } = printedBy('--expose-gc', ...DEBUG, 'debug/heap.cjs');
  const [early, late] = [heaps.slice(0, 5), heaps.slice(5)].map((half) => Math.max(...half));
  report(
    'debug: 100,000 errors, each captured',
    `peak heap ${early.toFixed(1)} MiB in the first half, ${late.toFixed(1)} in the second`,
    `${(late / early).toFixed(2)} ×`,
    'flat (at most 1.1)',
    captured === 1000 && late <= 1.1 * early,
  );

  const runs = [];
  const serve = (flags) => () => {
    const run = printedBy('--expose-gc', ...flags, 'debug/small-server.cjs');
    if (flags === DEBUG) runs.push(run);
    return run.time;
  };
  atMost('debug: a small HTTP server', await withAndWithout(serve, 3, 0), 'bare Node', 3);
  const { halfway, atEnd } = runs.at(-1);
  report(
    "debug: that server's memory",
    `heap ${halfway.toFixed(1)} MiB halfway, ${atEnd.toFixed(1)} at the end`,
    `${(atEnd / halfway).toFixed(2)} ×`,
    'flat (at most 1.1)',
    atEnd <= 1.1 * halfway,
  );

  const rates = await withAndWithout((flags) => () => requestsASecond(flags), 3, 0);
  report(
    'debug: an Express app, 1% failing',
    `ours ${Math.round(rates.ours)} requests a second, bare Node ${Math.round(rates['bare Node'])}`,
    `${(rates.ours / rates['bare Node']).toFixed(2)} × the throughput`,
  );
}

async function requestsASecond(flags) {
  const server = spawn(process.execPath, [...flags, 'debug/server.cjs'], OPTIONS);
  const port = Number((await once(server.stdout, 'data'))[0]);
  const agent = new Agent({ keepAlive: true });
  const ask = (id) =>
    new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path: `/orders/${id}`, agent }, (answer) =>
        answer.resume().on('end', resolve),
      ),
    );
  const round = async () => {
    const start = performance.now();
    let next = 0;
    const connection = async () => {
      while (next < REQUESTS) await ask(next++);
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    return (REQUESTS * 1000) / (performance.now() - start);
  };
  await round();
  const rate = await round();
  agent.destroy();
  server.kill();
  return rate;
}
