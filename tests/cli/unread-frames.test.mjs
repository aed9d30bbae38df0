import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { looksLikeFrame } from '../../src/cli/log/unread-frames.ts';
import { CLI } from '../support/package.mjs';
import { NODE } from '../support/processes.mjs';

const LOG = 'up\n<li>at load (/app/a.js:1:2)</li>\nfine\n{"html":"<br>at /app/b.ts:3:4<br>"}\n';
const cli = (args, input) => spawnSync(NODE, [CLI, ...args], { input, encoding: 'utf8' });

test.each([
  [[], LOG],
  [['summary'], 'No errors could be read.\n'],
])('%j counts the frames that it could not read, and names the first', (args, stdout) => {
  expect(cli(args, LOG)).toMatchObject({
    status: 0,
    stdout,
    stderr: expect.stringMatching(/^styled-error: 2 lines of .+ look like stack frames, .+ is line 2\n$/),
  });
});

test('frames that were read bring no warning', () => {
  expect(cli(['summary'], 'Error: x\n    at f (/app/a.js:1:2)\n').stderr).toBe('');
});

test.each([
  ['x\\nat f (C:\\\\my app\\\\a.js:1:2)', true],
  ['at&nbsp;node:internal/main:1:2', true],
  ['"f@https://shop.test/a.js:1:2"', true],
  ['started at 03:04:05', false],
  ['\tat com.shop.Main.run(Main.java:12)', false],
  ['src/a.ts:1:2 - warning: unused', false],
  ['format src/a.ts:1:2', false],
])('%s looks like a frame: %s', (line, expected) => {
  expect(looksLikeFrame(line)).toBe(expected);
});
