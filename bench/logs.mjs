// The command, on logs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeLog } from './log-files.mjs';
import { CLEAN, interleave } from './measure.mjs';
import { atMost, report } from './report.mjs';

const CLI = join(import.meta.dirname, '../dist/cli.js');
/** In bytes: so far past the most memory allowed that a command which kept its input would miss it. */
const PIPED = 300e6;

export async function filter() {
  const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
  const file = join(folder, 'app.log');
  try {
    for (const form of ['text', 'pino']) await overPipe(file, form);
    peakMemory(file, 'the log filter', [], 'wc -c', (bytes) => `${Math.round(bytes / 1e6)} MB out`);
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

async function overPipe(file, form) {
  const base = 'a bare pipe';
  const contenders = { ours: drained(file, [CLI]), [base]: drained(file, ['pipe.cjs']) };
  writeLog(file, form, false);
  atMost(`the log filter, 44 MB of ${form} with no errors`, await interleave(contenders, 9, 1), base, 1.5);

  const errors = writeLog(file, form, true);
  const { stdout } = spawnSync(process.execPath, [CLI, 'summary', '--json', file], { env: CLEAN });
  const found = JSON.parse(stdout).groups.reduce((sum, { count }) => sum + count, 0);
  if (found !== errors) throw new Error(`${found} of ${errors} errors were found`);
  atMost(`the log filter, 44 MB of ${form} with 1% errors`, await interleave(contenders, 3, 0), base, 5);
}

/** Pipes copies of the file through the command, and on to `reader`, whose output `describe` is given. */
function peakMemory(file, name, args, reader, describe) {
  const { size } = statSync(file);
  const copies = Math.ceil(PIPED / size);
  const script = `log=$1; shift; for n in $(seq ${copies}); do cat "$log"; done | "$@" | ${reader}`;
  const command = [process.execPath, '--require', './peak-memory.cjs', CLI, ...args];
  const { stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', file, ...command], {
    env: CLEAN,
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  const peak = Math.round(Number(stderr));
  report(
    `${name}, ${Math.round((copies * size) / 1e6)} MB in a pipe`,
    describe(stdout),
    `${peak} MB at its peak`,
    'under 150',
    peak > 0 && peak < 150,
  );
}
