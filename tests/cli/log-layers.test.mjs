import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unpacked } from '../../src/cli/gzip.ts';
import { filterLog } from '../../src/cli/log/filter.ts';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { CLI, runs } from '../support/package.mjs';
import { folderWith, node, SAVED_AS } from '../support/processes.mjs';

const settings = withOptions(defaultSettings(), { theme: 'compact', colors: false, width: 0 }, 'test');
const filter = async (log) => String(await filteredBytes([log], settings));
const json = JSON.stringify;
const asLog = (lines) => lines.map((line) => `${line}\n`).join('');
const TIME = '2026-01-02T03:04:05.678Z';
const STACK = 'Error: m\n    at f (/a.js:1:1)';
const DRAWN = 'Error: m\n  - a.js:1 f  /a.js:1:1\n';
const cri = (tag, text, stream = 'stdout') => `${TIME} ${stream} ${tag} ${text}`;
const docker = (log, stream = 'stdout') => json({ log, stream, time: TIME });
const cut = (whole, size) =>
  Array.from({ length: Math.ceil(whole.length / size) || 1 }, (_, at) =>
    whole.slice(at * size, (at + 1) * size),
  );

describe('the filter', () => {
  test.each([
    [
      'an error with fields in a message',
      json({ message: `${STACK} {\n  id: 1\n}\ndone\n`, app: 'api' }),
      `{"message":"done","app":"api"}\n${DRAWN.replace('\n', '\n  id: 1\n')}`,
    ],
    [
      'a record in a message, with its secrets masked',
      json({ message: json({ pwd: 1234, err: { stack: STACK } }) }),
      `{"message":{"pwd":"[redacted]"}}\n${DRAWN}`,
    ],
    [
      'an array on one line',
      json([{ id: 1 }, { id: 2, stack: STACK }, { id: 3 }]),
      `[{"id":1},\n{"id":2}\n${DRAWN}{"id":3}]\n`,
    ],
    [
      'an array under a key, on many lines',
      json({ events: [{ id: 1 }, { id: 2, message: STACK }], next: null }, null, 1),
      `{\n "events": [\n  {\n   "id": 1\n  },\n{"id":2}\n${DRAWN} ],\n "next": null\n}\n`,
    ],
    ['a record on many lines', json({ level: 50, stack: STACK }, null, 2), `{"level":50}\n${DRAWN}`],
    [
      "the journal's records, with another process between them",
      [
        [1, 'Error: m'],
        [2, 'tick'],
        [1, '    at f (/a.js:1:1)'],
      ]
        .map(([_PID, MESSAGE]) => json({ _PID, MESSAGE }))
        .join('\n'),
      `${`{"_PID":1}\n${DRAWN}`.replace(/^(?=.)/gm, '1 | ')}{"_PID":2,"MESSAGE":"tick"}\n`,
    ],
    [
      "the journal's bytes for a line in colour",
      STACK.split('\n')
        .map((line) => json({ MESSAGE: [...Buffer.from(`\x1b[90m${line}\x1b[39m`)] }))
        .join('\n'),
      DRAWN.replace(/^(?=.)/gm, '| '),
    ],
    [
      "Docker's parts, with the other stream between them",
      [docker('{"stack":"Error: m\\n'), docker('tick\n', 'stderr'), docker('    at f (/a.js:1:1)"}\n')].join(
        '\n',
      ),
      `${DRAWN.replace(/^(?=.)/gm, `${TIME} stdout | `)}${docker('tick\n', 'stderr')}\n`,
    ],
  ])('draws %s', async (_, log, drawn) => {
    expect(await filter(`${log}\n`)).toBe(drawn);
  });

  test.each([
    ['an array', json([{ message: 'Error: only words' }, { a: [{}] }], null, 2)],
    ['an array that is cut short', '[{"a":1},{"b":"cut'],
    ['what only starts as an array does', '[{"a":1}, oops\n{\n  "a": b\n[\n'],
    ['parts', asLog([cri('P', 'a'), cri('F', 'tick', 'stderr'), cri('F', 'b'), cri('P', 'never ended')])],
  ])('passes %s byte for byte', async (_, log) => {
    expect(await filter(log)).toBe(log);
    expect(String(await filteredBytes([...log], settings))).toBe(log);
  });

  test('passes parts unread when they are longer than a whole line may be', async () => {
    const parts = Array(17).fill(cri('P', 'x'.repeat(1024 * 1024)));
    const log = asLog([cri('P', json({ stack: STACK, body: '' }).slice(0, -2)), ...parts, cri('F', '"}')]);
    expect((await filter(log)) === log).toBe(true);
  });
});

describe('a gzip', () => {
  const gzip = gzipSync(`up\n${STACK}\n`);
  const cli = (args, input, files) =>
    node([CLI, '--theme', 'compact', ...args], { cwd: folderWith(files), input });

  test('of several members is read from a file and from a pipe', async () => {
    const both = Buffer.concat([gzip, gzip, Buffer.alloc(8)]);
    expect(await cli(['a.gz', '-'], both, { 'a.gz': both })).toMatchObject({
      code: 0,
      stderr: '',
      stdout: `up\n${DRAWN}`.repeat(4),
    });
  });

  test.each([
    ['cut short', gzip.subarray(0, -6)],
    ['corrupt', Buffer.concat([gzip.subarray(0, -8), Buffer.alloc(8, 1)])],
    ['corrupt', Buffer.concat([gzip, Buffer.from('more text')])],
  ])('that is %s gives what could be read, and fails', async (damage, input) => {
    expect(await cli(['summary'], input)).toMatchObject({
      code: 2,
      stderr: `styled-error: cannot read stdin: the gzip is ${damage}, so only its start was read\n`,
      stdout: `Once, at line 2\n\n${DRAWN}\n1 error in 1 group.\n`,
    });
  });

  test('that is long and damaged at its end gives all of its text once', async () => {
    const text = asLog(Array.from({ length: 50_000 }, (_, at) => `line ${at}`));
    const whole = gzipSync(text);
    for (const input of [whole.subarray(0, -4), Buffer.concat([whole, Buffer.from('more')])]) {
      let read = '';
      const readAll = async () => {
        for await (const chunk of unpacked(Readable.from(cut(input, 30_000)))) read += chunk;
      };
      await expect(readAll()).rejects.toThrow('the gzip is');
      expect(read === text).toBe(true);
    }
  });
});

describe('a log in random layers', () => {
  const user = (id) =>
    `Error: no user ${id} in café\n    at load (/app/a.js:5:23)\n    at main (/app/a.js:9:3) {\n  code: 'E_USER',\n  [cause]: RangeError: No row\n      at find (/app/db.js:2:7)\n}`;
  const MESSAGES = [
    'up',
    user(7),
    'tick',
    json({ level: 50, err: { stack: STACK } }),
    user(81),
    'TypeError: t\n    at g (/app/b.js:3:4)',
    'bye',
  ];
  const linesOf = (messages) => messages.flatMap((message) => message.split('\n'));
  const eachLine = (wrap) => (messages) => linesOf(messages).flatMap(wrap);
  const at = (index) => new Date(1767323045000 + index * 7).toISOString();

  const PREFIXES = {
    none: (messages) => messages,
    compose: eachLine((line) => `api-1  | ${line}`),
    time: eachLine((line, index) => `${at(index)} ${line}`),
    syslog: eachLine((line) => `Jan  2 03:04:05 host api[12]: ${line}`),
    heroku: eachLine((line, index) => `${at(index)} app[web.1]: ${line}`),
    kubectl: eachLine((line) => `[pod/api-7d9f/api] ${line}`),
  };
  const RECORDS = {
    message: (messages) =>
      messages.map((message, index) => json({ timestamp: at(index), message: `${message}\n` })),
    nested: (messages) => messages.map((message) => json({ id: 1, payload: { message } })),
    journal: eachLine((MESSAGE, index) =>
      json({ __REALTIME_TIMESTAMP: `${1767323045000000 + index}`, _PID: '12', MESSAGE }),
    ),
  };
  const OUTERMOST = {
    ...PREFIXES,
    cri: eachLine((line) =>
      cut(line, 50).map((part, index, { length }) => cri(index < length - 1 ? 'P' : 'F', part)),
    ),
    docker: eachLine((line) => cut(`${line}\n`, 50).map((part) => docker(part))),
    ...Object.fromEntries(
      [0, 2].flatMap((indent) => {
        const events = (messages) =>
          messages.map((message, index) => ({ timestamp: 1767323045000 + index, message }));
        return [
          [`array ${indent}`, (messages) => [json(events(messages), null, indent)]],
          [`keyed ${indent}`, (messages) => [json({ events: events(messages), next: 'a' }, null, indent)]],
        ];
      }),
    ),
  };
  const SAVED = { plain: (text) => text, ...SAVED_AS };
  const nameIn = (layers) => fc.constantFrom(...Object.keys(layers));

  /** Errors that are the same in every field fall into the same groups. */
  async function errorsIn(chunks) {
    const found = [];
    const collect = ({ errors }) => {
      found.push(...errors.map((error) => json({ ...error })));
      return '';
    };
    await Readable.from(filterLog(unpacked(Readable.from(chunks)), settings, collect)).toArray();
    return found;
  }

  test('has the errors of the clean log', async () => {
    const clean = await errorsIn([Buffer.from(asLog(MESSAGES))]);
    expect(clean).toHaveLength(4);
    const property = fc.asyncProperty(
      nameIn(PREFIXES),
      fc.array(nameIn(RECORDS), { maxLength: 2 }),
      nameIn(OUTERMOST),
      nameIn(SAVED),
      fc.boolean(),
      fc.integer({ min: 20, max: 5000 }),
      async (prefix, records, outermost, saved, gzipped, size) => {
        const layers = [PREFIXES[prefix], ...records.map((name) => RECORDS[name]), OUTERMOST[outermost]];
        const bytes = Buffer.from(SAVED[saved](asLog(layers.reduce((log, wrap) => wrap(log), MESSAGES))));
        expect(await errorsIn(cut(gzipped ? gzipSync(bytes) : bytes, size))).toEqual(clean);
      },
    );
    await fc.assert(property, runs(300));
  });

  test('has its groups in a summary', async () => {
    const groupsOf = async (input) =>
      JSON.parse((await node([CLI, 'summary', '--json'], { input })).stdout).groups.map(
        ({ count, error }) => [count, error],
      );
    const clean = await groupsOf(asLog(MESSAGES));
    expect(clean.map(([count]) => count)).toEqual([2, 1, 1]);
    const wrapped = OUTERMOST['keyed 0'](RECORDS.journal(PREFIXES.compose(MESSAGES)));
    expect(await groupsOf(gzipSync(asLog(wrapped)))).toEqual(clean);
  });
});
