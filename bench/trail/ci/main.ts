import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { order, type Job } from './graph.ts';
import { Runner, type Result } from './runner.ts';

async function loadJobs(): Promise<Job[]> {
  const file = new URL('./pipeline.json', import.meta.url);
  const pipeline = JSON.parse(await readFile(file, 'utf8'));
  return pipeline.jobs;
}

function describe(result: Result): string {
  return `${result.id}: ${result.log.join(', ')}`;
}

const dir = await mkdtemp(join(tmpdir(), 'ci-'));
try {
  const runner = new Runner(dir);
  const results: Result[] = [];
  for (const job of order(await loadJobs())) {
    results.push(await runner.run(job));
  }
  assert.equal(results.map(describe).at(-1), 'test: compiled, 11 bytes');
  console.log('OK');
} finally {
  await rm(dir, { recursive: true, force: true });
}
