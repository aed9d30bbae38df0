// A huge body or output shows the same two ends, and the same count, as a small one would.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { StyledError } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

const LINES = 200_000;
const row = (index) => `línea ${index} of the 日本語 build`;
const rows = (from, to) => Array.from({ length: to - from }, (_, index) => row(from + index));
const TEXT = rows(0, LINES).join('\n');
const ENDS = [...rows(0, 40), `... ${LINES - 80} more lines`, ...rows(LINES - 40, LINES)].join('\n');

const factsOf = (error) => new StyledError().parse(error).details.facts;
const bodyOf = (data) =>
  factsOf(
    Object.assign(new Error('Request failed'), {
      isAxiosError: true,
      config: { method: 'get', url: 'http://api.test/' },
      response: { status: 500, headers: {}, data },
    }),
  ).body;

test('a body keeps its first and last 40 lines, as text or as bytes', () => {
  expect(bodyOf(TEXT)).toBe(ENDS);
  expect(bodyOf(Buffer.from(TEXT))).toBe(ENDS);
  expect(bodyOf(Buffer.alloc(5_000_000))).toBe('(5000000 bytes of binary data)');
});

test('a body of one line is counted in characters, and its secrets are masked at both ends', () => {
  const half = 'é '.repeat(4096);
  expect(bodyOf(Buffer.from(`${'é '.repeat(3_000_000)}é`))).toBe(
    `${half}... ${6_000_001 - 16_384} more characters ...${half.slice(1)}é`,
  );
  const json = JSON.stringify({
    password: 'hunter2hunter2',
    rows: rows(0, LINES),
    secret: 'swordfish-swordfish',
  });
  expect(bodyOf(json)).toMatch(/^\{"password":"\[redacted\]".*"secret":"\[redacted\]"\}$/);
});

test.each([
  ['stdout', 'utf8'],
  ['stdout', 'utf16le'],
  ['stderr', 'utf8'],
])("a child's %s in %s keeps its first and last 40 lines", async (name, encoding) => {
  const input = Buffer.from((encoding === 'utf8' ? '' : '\ufeff') + TEXT, encoding);
  const script = name === 'stdout' ? 'cat; exit 1' : 'cat >&2; exit 1';
  const options = { input, stdio: 'pipe', maxBuffer: Infinity };
  expect(factsOf(await thrownBy(() => execFileSync('sh', ['-c', script], options)))[name]).toBe(ENDS);
});
