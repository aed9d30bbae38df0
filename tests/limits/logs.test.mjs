// Each log is several times larger than the heap that reads it.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CLI } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const HEAP = '--max-old-space-size=32';
const STACK = 'Error: m\n    at f (/a.js:1:1)\n';
const event = (message) => JSON.stringify({ message });

test.each([
  ['a JSON array on one line', () => `[${`${event('x'.repeat(1000))},`.repeat(80_000)}${event(STACK)}]`],
  [
    'a gzip that expands a thousandfold',
    () => Buffer.concat([...Array(20).fill(gzipSync('\n'.repeat(5_000_000))), gzipSync(STACK)]),
  ],
])('%s streams', async (_, log) => {
  const { stdout, code } = await node([HEAP, CLI, 'summary', 'a.log'], {
    cwd: folderWith({ 'a.log': log() }),
  });
  expect([code, stdout.split('\n').at(-2)]).toEqual([0, '1 error in 1 group.']);
});
