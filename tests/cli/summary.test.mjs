import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { ReturnsAsLineEnds } from '../../src/cli/summary/returns.ts';
import { timeOf } from '../../src/cli/summary/times.ts';
import { CLI, picture, require } from '../support/package.mjs';
import { folderWith, node, NODE, run, start } from '../support/processes.mjs';

const FRAME = '    at f (/a.js:1:1)';
const stack = (header, ...frames) => `${[header, ...(frames.length > 0 ? frames : [FRAME])].join('\n')}\n`;
const record = (header, fields, own) =>
  `${JSON.stringify({ ...fields, err: { stack: stack(header).trimEnd(), ...own } })}\n`;
const cli = (args, input, files) =>
  node([CLI, '--theme', 'compact', ...args], { cwd: folderWith(files), input });
const json = async (input, ...args) => JSON.parse((await cli(['summary', '--json', ...args], input)).stdout);
/** A different word with no digit in it for each number. */
const word = (number) => String(number).replace(/\d/g, (digit) => 'ghijklmnop'[digit]);

const LOG = `up\n${stack('RangeError: full')}${stack('Error: no user 7')}tick\n${record('Error: no user 81', { time: 1767323045678 })}`;

test('it prints the groups by count, each with one example', async () => {
  expect(await cli(['summary'], LOG)).toMatchObject({
    code: 0,
    stderr: '',
    stdout: picture`
      ¦2 times, first at line 4, last at 2026-01-02T03:04:05.678Z (line 7)
      ¦
      ¦Error: no user 7
      ¦  - a.js:1 f  /a.js:1:1
      ¦
      ¦Messages:
      ¦  1 × no user 7
      ¦  1 × no user 81
      ¦
      ¦Once, at line 2
      ¦
      ¦RangeError: full
      ¦  - a.js:1 f  /a.js:1:1
      ¦
      ¦3 errors in 2 groups.
      ¦
    `,
  });
});

test('a log with no errors says so, but one that was not read does not', async () => {
  expect(await cli(['summary'], 'Error: only words\n')).toMatchObject({
    code: 0,
    stdout: 'No errors found.\n',
  });
  expect(await json('')).toEqual({ groups: [] });
  expect(await cli(['summary', 'gone.log'])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: 'styled-error: cannot read gone.log: no such file or directory\n',
  });
});

test('several files are named, and their times decide what is first', async () => {
  const at = (day) => record('Error: m', { time: `2026-01-0${day}T00:00:00Z` });
  const files = { 'new.log': at(3) + at(4), 'old.log': `up\n${at(1)}${at(2)}` };
  const { stdout, code } = await cli(['summary', '--json', 'new.log', 'gone', 'old.log'], '', files);
  expect(code).toBe(2);
  expect(JSON.parse(stdout).groups).toEqual([
    {
      count: 4,
      first: { time: '2026-01-01T00:00:00Z', file: 'old.log', line: 2 },
      last: { time: '2026-01-04T00:00:00Z', file: 'new.log', line: 2 },
      variants: [{ message: 'm', count: 4 }],
      error: expect.objectContaining({ kind: 'Error', message: 'm' }),
    },
  ]);
});

test.each([
  ['api-1  | 2026-01-02T03:04:05.123456789Z ', '2026-01-02T03:04:05.123456789Z'],
  ['[2026-01-02 03:04:05,678] ERROR', '2026-01-02 03:04:05,678'],
  ['0|api | 2026-01-02 03:04:05 +01:00: ', '2026-01-02 03:04:05 +01:00'],
  ['Jan  2 03:04:05 host api[12]: ', 'Jan  2 03:04:05'],
  ['[Nest] 12  - 01/02/2026, 3:04:05 AM   ERROR', '01/02/2026, 3:04:05 AM'],
  ['Fri, 02 Jan 2026 03:04:05 GMT app', '02 Jan 2026 03:04:05 GMT'],
  ['[03:04:05.678] ERROR', '03:04:05.678'],
  ['{"ts":1767323045.5}', '2026-01-02T03:04:05.500Z'],
  ['{"time":"1767323045678000000"}', '2026-01-02T03:04:05.678Z'],
  ['{"time":250,"order":{"time":1767323045678}}', undefined],
  ['device 00:11:22:33:44:55', undefined],
])('the time in %s', (before, time) => {
  expect(timeOf({ prefix: '', before })).toBe(time);
});

test("the times of Docker's and CRI's envelopes, and the line of a packed stack", async () => {
  const lines = (header) => stack(header).split(/(?<=\n)/);
  const log = [
    ...lines('Error: docker').map(
      (log) => `${JSON.stringify({ log, stream: 'stderr', time: '2026-01-02T03:04:05Z' })}\n`,
    ),
    ...lines('Error: cri').map((line, n) => `2026-01-02T03:04:06.${n}Z stderr F ${line}`),
    `2026-01-02T03:04:07Z stdout F ${record('Error: record')}`,
    `Error: due 2026-01-02T03:04:08Z\r${FRAME}\n`,
  ];
  expect((await json(log.join(''))).groups.map(({ first }) => first)).toEqual([
    { time: '2026-01-02T03:04:05Z', line: 1 },
    { time: '2026-01-02T03:04:06.0Z', line: 3 },
    { time: '2026-01-02T03:04:07Z', line: 5 },
    { line: 6 },
  ]);
});

test('real pino, bunyan and winston logs and real crashes fall into the same groups', async () => {
  const load = (name) => `require(${JSON.stringify(require.resolve(name))})`;
  const cwd = folderWith({
    'app.js': `
      const [b, w] = [${load('bunyan')}, ${load('winston')}];
      const format = w.format.combine(w.format.errors({ stack: true }), w.format.timestamp(), w.format.json());
      const loggers = [
        ${load('pino')}(process.stdout),
        b.createLogger({ name: 'api', serializers: b.stdSerializers }),
        w.createLogger({ format, transports: [new w.transports.Console()] }),
      ];
      for (const log of loggers) for (const id of [1, 22]) log.error(new TypeError('no cart ' + id));
      setImmediate(() => null.total);`,
  });
  const { stdout, stderr } = await node(['app.js'], { cwd });
  const summary = await node([CLI, 'summary', '--json'], { cwd, input: stdout + stderr + stderr });
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  expect(JSON.parse(summary.stdout).groups).toMatchObject([
    { count: 6, first: { time, line: 1 }, last: { time, line: 6 }, error: { message: 'no cart 1' } },
    { count: 2, first: { line: 7 }, error: { message: "Cannot read properties of null (reading 'total')" } },
  ]);
});

test.each([['summary'], ['summary', '--json'], ['summary', '--format=markdown'], ['--collapse']])(
  'no secret shows with %s %s',
  async (...args) => {
    const log = [1, 2].flatMap((n) => [
      record(`Error: refused hunter${n}hunter`, { password: `hunter${n}hunter` }),
      record(`TypeError: bad hunter${n}field`, { msg: `hunter${n}field` }, { token: `hunter${n}field` }),
      record(
        `RangeError: ${'x '.repeat(95)}hunter${n}cut ${'y '.repeat(40_000)}`,
        {},
        { token: `hunter${n}cut` },
      ),
    ]);
    const { stdout } = await cli(args, log.join(''));
    expect([stdout.includes('RangeError'), stdout.includes('hunter')]).toEqual([true, false]);
  },
);

test('a huge example is shortened', async () => {
  const { stdout } = await cli(
    ['summary', '--width=0'],
    stack(`Error: ${'x'.repeat(100_200)}`, FRAME, FRAME),
  );
  expect(stdout).toBe(picture`
    ¦Once, at line 1
    ¦
    ¦Error: ${'x'.repeat(200)}...
    ¦  - a.js:1 f  /a.js:1:1
    ¦  This example is shortened; the log has the whole error.
    ¦
    ¦1 error in 1 group.
    ¦
  `);
});

test('very long lines keep their frames, times and groups', async () => {
  const long = (text) => text.repeat(600_000 / text.length);
  const log = [1, 22, 333, 4444, 55555].flatMap((id) => [
    record(`Error: ${id} ${long('é"\\\x01')}`, { time: 1767323045678 }),
    record(`TypeError: ${id}`, { rows: Array(30_000).fill({ a: ['"]', 1], b: {} }) }),
    stack(`RangeError: ${id} ${long('x ')}`),
  ]);
  const trace = [{ addr: '/a.js:1:1' }];
  const { stdout, stderr } = await cli(['summary', '--json'], log.join(''));
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).groups).toMatchObject([
    { count: 5, last: { time: '2026-01-02T03:04:05.678Z', line: 17 }, error: { kind: 'Error', trace } },
    { count: 5, error: { kind: 'TypeError', message: '1', trace } },
    { count: 5, error: { kind: 'RangeError', trace } },
  ]);
});

describe('a log whose lines end in CR alone', () => {
  const quiet = `${'quiet '.repeat(100)}\n`.repeat(200);
  const entries = (count) => (quiet + stack('Error: no user 7') + record('RangeError: full')).repeat(count);
  const counted = async (log) => {
    const { stdout, stderr } = await cli(['summary', '--json'], log);
    expect(stderr).toBe('');
    return JSON.parse(stdout).groups.map(({ count, first, last }) => [count, first.line, last.line]);
  };

  test.each([2, 10, 145])('is counted line by line, with %i of each error', async (count) => {
    expect(await counted(entries(count).replaceAll('\n', '\r'))).toEqual([
      [count, 201, count * 203 - 2],
      [count, 203, count * 203],
    ]);
  });

  test('loses nothing where it follows an LF, and is then one line', async () => {
    expect(await counted(`banner\n${entries(10).replaceAll('\n', '\r')}`)).toEqual([
      [10, 2, 2],
      [10, 2, 2],
    ]);
    const late = quiet.repeat(5) + stack('Error: m');
    expect(await counted(`banner\n${late.replaceAll('\n', '\r')}`)).toEqual([[1, 2, 2]]);
  });

  test("is not Lambda's, whose lines end in LF", async () => {
    expect(await counted(`Error: m\r${FRAME}\n`.repeat(3))).toEqual([[3, 1, 3]]);
  });

  test('has one line end in a CRLF that two chunks share', () => {
    const returns = new ReturnsAsLineEnds();
    const lines = 'a\r'.repeat(300_000);
    expect(returns.write(lines) + returns.write('\nb\rc\n') + returns.end()).toBe(
      `${'a\n'.repeat(299_999)}a\r\nb\rc\n`,
    );
  });
});

test("a long line of syslog's keeps each error", async () => {
  const line = `${'x'.repeat(100_000)}\n${stack('Error: m')}`.repeat(8).replaceAll('\n', '#012');
  expect((await json(`${line}\n`)).groups).toMatchObject([{ count: 8 }]);
});

test('it says when the part of a record that it left out may hold errors', async () => {
  const results = [...Array(1000).fill('x'.repeat(600)), { stack: stack('Error: late').trimEnd() }];
  expect(await cli(['summary'], `${JSON.stringify({ results })}\n`)).toMatchObject({
    stdout: 'No errors could be read.\n',
    stderr: 'styled-error: records over 512 KiB in stdin were read in part, and may hold more errors\n',
  });
});

test('it says when a line is too long to read, and counts on', async () => {
  const { stdout, stderr } = await cli(['summary'], `${'x'.repeat(17 * 2 ** 20)}\n${stack('Error: m')}`);
  expect(stdout).toMatch(/^Once, at line 2\n/);
  expect(stderr).toBe('styled-error: lines over 16 MiB in stdin were not read\n');
});

test('past 10,000 groups the rest are counted together, and the known ones go on counting', async () => {
  const log = Array.from({ length: 10_003 }, (_, n) => stack(`Error: ${word(n)}`)).join('');
  const { groups, ungrouped } = await json(log + stack(`Error: ${word(5)}`), '--no-source');
  expect([groups.length, ungrouped, groups[0].count, groups[0].last]).toEqual([
    10_000,
    3,
    2,
    { line: 20_007 },
  ]);
});

describe('a file named summary', () => {
  const files = { summary: 'mine\n', 'a.log': 'other\n' };
  test.each([
    [['summary', 'a.log'], 'mine\nother\n'],
    [['--', 'summary'], 'mine\n'],
    [['summary', '--', 'a.log'], 'No errors found.\n'],
    [['summary', '--json', 'a.log'], '{"groups":[]}\n'],
  ])('%j', async (args, stdout) => {
    expect(await cli(args, '', files)).toMatchObject({ code: 0, stdout, stderr: '' });
  });

  test('is no input when the shell made it for the output', async () => {
    const cwd = folderWith({ 'a.log': 'other\n' });
    await run('sh', ['-c', '"$0" "$1" summary a.log > summary', NODE, CLI], { cwd });
    expect(readFileSync(`${cwd}/summary`, 'utf8')).toBe('No errors found.\n');
  });
});

const hasScript = /util-linux/.test(spawnSync('script', ['--version']).stdout);
test.runIf(hasScript)('on a terminal it shows progress, and prints what it has on Ctrl-C', async () => {
  const command = `(cat a.log; sleep 60) | "${NODE}" "${CLI}" summary --no-color --theme compact`;
  const terminal = start('script', ['-qec', `trap : INT; ${command}; echo "status $?"`, '/dev/null'], {
    cwd: folderWith({ 'a.log': LOG + stack('Error: no user 9') }),
    env: { SHELL: '/bin/sh' },
  });
  await vi.waitFor(
    () => expect(terminal.stdout).toContain('Read 0 MB. 3 errors in 2 groups so far.'),
    30_000,
  );
  terminal.child.stdin.write('\x03');
  const { stdout } = await terminal.done;
  expect(stdout.split('\r\x1b[K').at(-1)).toMatch(
    /^3 times, first at line 4[^]*\n4 errors in 2 groups before the interruption\.\s+status 130\s+$/,
  );
});

describe('--collapse', () => {
  const DRAWN = '  - a.js:1 f  /a.js:1:1\n';

  test('draws a repeat as one line, and keeps all that stood around it', async () => {
    const log = `${stack('Error: no user 1')}tick\n${stack('failed: Error: no user 2', `${FRAME} for Ann`)}api | ${record('Error: no user 3', { id: 3 })}`;
    expect((await cli(['--collapse'], log)).stdout).toBe(picture`
      ¦Error: no user 1
      ¦  - a.js:1 f  /a.js:1:1
      ¦tick
      ¦failed:
      ¦Error: no user 2 (seen 2 times)
      ¦for Ann
      ¦api | {"id":3}
      ¦api | Error: no user 3 (seen 3 times)
      ¦
    `);
  });

  test('loses no line that came between a header and its frames, and no other cause', async () => {
    const between = (line) => `Error: m\n${line}\n`;
    const caused = (cause) => `Error: m\n${FRAME} {\n  [cause]: [Error: ${cause}]\n}\n`;
    const log = `${between('GET /a 200')}${FRAME}\n${between('GET /a 500')}${FRAME}\n${caused('a')}${caused('b')}`;
    const { stdout } = await cli(['--collapse'], log);
    expect(stdout).toBe((await cli([], log)).stdout);
    expect(stdout).toContain(between('GET /a 500') + DRAWN);
  });
});

describe('--format markdown', () => {
  test('in the filter', async () => {
    const log = `up\napi | ${record('Error: m 1', { a: '<b>' })}${stack('Error: m 2')}down\n`;
    expect((await cli(['--format', 'markdown', '--collapse'], log)).stdout).toMatchInlineSnapshot(`
      "up

      \`api | {"a":"<b>"}\`

      **Error:** m 1

      \`\`\`text
      at f (/a.js:1:1)
      \`\`\`


      \`Error: m 2 (seen 2 times)\`

      down
      "
    `);
  });

  test('in a summary', async () => {
    expect(
      (await cli(['summary', '--format', 'markdown', '<a>', '-'], '', { '<a>': stack('Error: m') })).stdout,
    ).toMatchInlineSnapshot(`
      "## Once, at \`<a>:1\`

      **Error:** m

      \`\`\`text
      at f (/a.js:1:1)
      \`\`\`

      1 error in 1 group.
      "
    `);
  });

  test('in a preview', async () => {
    expect((await cli(['preview', '--format', 'markdown'])).stdout).toMatch(/Cannot check out[^]*\n```/);
  });
});
