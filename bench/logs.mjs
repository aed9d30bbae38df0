// The command, on logs.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeLog } from './log-files.mjs';
import { CLEAN, interleave, wholeProcess } from './measure.mjs';
import { asFast, atMost, report } from './report.mjs';

const require = createRequire(import.meta.url);
const { newError } = require('./errors.cjs');
const CLI = join(import.meta.dirname, '../dist/cli.js');

export async function filter() {
  const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
  const file = join(folder, 'app.log');
  try {
    for (const form of ['pino', 'text']) await overPipe(file, form);
    await againstPinoPretty(file);
    peakMemory(file, 'the log filter', [], 'wc -c', (bytes) => `${(bytes / 1e9).toFixed(1)} GB out`);
    peakMemory(file, '`summary`', ['summary'], 'tail -n 1', (tally) => tally.trim().slice(0, -1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A contender whose output is thrown away as it comes, since collecting it would take longer than a bare pipe does. */
function drained(file, args) {
  const script = 'set -o pipefail; "$@" < "$0" | cat > /dev/null';
  return () => {
    const start = performance.now();
    const { status, stderr } = spawnSync('bash', ['--norc', '-c', script, file, process.execPath, ...args], {
      env: CLEAN,
      cwd: import.meta.dirname,
    });
    if (status !== 0) throw new Error(`node ${args.join(' ')} ended with ${status}: ${stderr}`);
    return performance.now() - start;
  };
}

/** A contender that has the file as its stdin, and a pipe as its stdout. */
function piped(file, args) {
  return () => {
    const input = openSync(file);
    const time = wholeProcess(args, 0, { stdio: [input, 'pipe', 'pipe'], maxBuffer: Infinity })();
    closeSync(input);
    return time;
  };
}

async function overPipe(file, form) {
  const [ours, summary, pipe] = [[CLI], [CLI, 'summary'], ['pipe.cjs']].map((args) => drained(file, args));
  const base = 'a bare pipe';
  writeLog(file, form, false);
  const quiet = await interleave({ ours, [base]: pipe }, 9, 1);
  atMost(`the log filter, 44 MB of ${form} with no errors`, quiet, base, 1.5);

  const errors = writeLog(file, form, true);
  const { stdout } = spawnSync(process.execPath, [CLI, 'summary', '--json', file], { env: CLEAN });
  const found = JSON.parse(stdout).groups.reduce((sum, { count }) => sum + count, 0);
  if (found !== errors) throw new Error(`${found} of ${errors} errors were found`);
  const medians = await interleave({ 'the log filter': ours, '`summary`': summary, pipe }, 5, 1);
  for (const name of ['the log filter', '`summary`'])
    atMost(
      `${name}, 44 MB of ${form} with 1% errors`,
      { ours: medians[name], [base]: medians.pipe },
      base,
      3,
    );
}

async function againstPinoPretty(file) {
  rmSync(file);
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
  const medians = await interleave(
    {
      ours: piped(file, [CLI]),
      'pino-pretty': piped(file, [require.resolve('pino-pretty/bin.js'), '--colorize']),
    },
    3,
    0,
  );
  asFast(`the log filter, ${Math.round(statSync(file).size / 1e6)} MB of pino`, medians, 'pino-pretty', 3);
}

/** Pipes copies of the file through the command, and on to `reader`, whose output `describe` is given. */
function peakMemory(file, name, args, reader, describe) {
  const { size } = statSync(file);
  const copies = Math.ceil(1e9 / size);
  const script = `log=$1; shift; for n in $(seq ${copies}); do cat "$log"; done | "$@" | ${reader}`;
  const command = [process.execPath, '--require', './peak-memory.cjs', CLI, ...args];
  const { stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', file, ...command], {
    env: CLEAN,
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  const peak = Math.round(Number(stderr));
  report(
    `${name}, ${((copies * size) / 1e9).toFixed(1)} GB in a pipe`,
    describe(stdout),
    `${peak} MB at its peak`,
    'under 150',
    peak > 0 && peak < 150,
  );
}
