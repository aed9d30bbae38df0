// The command, on logs.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { asFast, report } from './report.mjs';

const require = createRequire(import.meta.url);
const { newError } = require('./errors.cjs');
const CLI = join(import.meta.dirname, '../dist/cli.js');

export async function filter() {
  const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
  const file = join(folder, 'pino.log');
  const pino = require('pino');
  const log = pino(pino.destination({ dest: file, sync: true }));
  for (let line = 0; line < 300_000; line++) {
    if (line % 100 === 0) log.error({ err: newError(), reqId: line }, 'request failed');
    else
      log.info(
        { reqId: line, method: 'GET', url: `/orders/${line}`, status: 200, ms: line % 97 },
        'request completed',
      );
  }
  const piped = (args) => () => {
    const input = openSync(file);
    const time = wholeProcess(args, 0, { stdio: [input, 'pipe', 'pipe'], maxBuffer: Infinity })();
    closeSync(input);
    return time;
  };
  const medians = await interleave(
    { ours: piped([CLI]), 'pino-pretty': piped([require.resolve('pino-pretty/bin.js'), '--colorize']) },
    3,
    0,
  );
  const size = statSync(file).size;
  asFast(`the log filter, ${Math.round(size / 1e6)} MB of pino`, medians, 'pino-pretty', 3);

  const copies = Math.ceil(1e9 / size);
  const script = `for n in $(seq ${copies}); do cat "$1"; done | "$2" --require ./peak-memory.cjs "$3" | wc -c`;
  const { stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', file, process.execPath, CLI], {
    env: CLEAN,
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  const peak = Math.round(Number(stderr));
  report(
    `the log filter, ${((copies * size) / 1e9).toFixed(1)} GB in a pipe`,
    `${(stdout / 1e9).toFixed(1)} GB out`,
    `${peak} MB at its peak`,
    'under 150',
    peak > 0 && peak < 150,
  );
  rmSync(folder, { recursive: true });
}
