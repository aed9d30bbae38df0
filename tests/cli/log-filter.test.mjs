import { writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { filterLog } from '../../src/cli/log/filter.ts';
import { StackFinder } from '../../src/cli/log/stack-finder.ts';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { CLI, errorWith, picture, require, runs, styled } from '../support/package.mjs';
import { folderWith, node, NODE, run, SAVED_AS, start } from '../support/processes.mjs';

const settings = withOptions(
  defaultSettings(),
  { theme: 'compact', colors: false, width: 0, cwd: '/srv/shop' },
  'test',
);
const filtered = (...chunks) => filteredBytes(chunks, settings);
const filter = async (log) => String(await filtered(log));
const prefixed = (prefix, text) => text.replace(/^(?=.)|^(?=\n)/gm, prefix);

const STACK = 'TypeError: boom\n    at load (/srv/shop/cart.js:4:9)\n    at main (/srv/shop/app.js:1:1)\n';
const STYLED = 'TypeError: boom\n  - cart.js:4 load  cart.js:4:9\n  - app.js:1 main  app.js:1:1\n';

describe('finds', () => {
  test('a bare stack between other lines', async () => {
    expect(await filter(`before\n${STACK}after\n`)).toBe(`before\n${STYLED}after\n`);
  });

  test('a stack with no last newline, one in colour, and two in a row', async () => {
    expect(await filter(STACK.trimEnd())).toBe(STYLED);
    expect(await filter(STACK.replace(/.+/g, '\x1b[90m$&\x1b[39m'))).toBe(STYLED);
    expect(await filter(STACK + STACK)).toBe(STYLED + STYLED);
  });

  test('what console.error prints: fields, causes and members', async () => {
    const member = (n) => errorWith(`member ${n}\nsecond, line`, [`f${n} (/m.js:${n}:1)`], { port: n });
    const cause = Object.assign(new AggregateError([member(1), member(2)], 'many'), {
      stack: 'AggregateError: many\n    at g (/g.js:1:1)',
    });
    const error = errorWith('top', ['load (/srv/shop/cart.js:4:9)'], {
      code: 'E_TOP',
      'x-token': 'abc',
      nested: { password: 'abc', ok: true },
    });
    Object.defineProperty(error, 'cause', { value: cause });
    expect(await filter(`${inspect(error, { depth: 5, colors: true })}\nnext\n`)).toBe(
      `${styled({ theme: 'compact' }).render(error)}\nnext\n`,
    );
  });

  test('words on the same line as the stack', async () => {
    expect(await filter(`Saving failed: ${STACK.trimEnd()} {\n  id: 1\n} twice\n`)).toBe(
      `Saving failed:\n${STYLED.replace('\n', '\n  id: 1\n')}twice\n`,
    );
  });

  test('a class that is not named Error, and a code in the header', async () => {
    expect(await filter('Timeout: late\n    at f (/a.js:1:1)\n')).toBe(
      'Timeout: late\n  - a.js:1 f  /a.js:1:1\n',
    );
    expect(await filter('Error [ERR_X]: m\n    at f (/a.js:1:1)\n')).toBe(
      "Error: m\n  code: 'ERR_X'\n  - a.js:1 f  /a.js:1:1\n",
    );
  });

  test("Firefox's and Safari's stacks, with and without a header", async () => {
    const frames =
      'pay@https://shop.example/a.js:1:2\nforEach@[native code]\nglobal code@https://shop.example/b.js:3:4\n';
    const drawn =
      '  - a.js:1 pay  https://shop.example/a.js:1:2\n  - forEach  [native code]\n  - b.js:3 global code  https://shop.example/b.js:3:4\n';
    expect(await filter(`TypeError: x\n${frames}`)).toBe(`TypeError: x\n${drawn}`);
    expect(await filter(`started\n${frames}`)).toBe(`started\n${drawn}`);
  });

  test.each([
    'api-1  | ',
    '2026-01-02T03:04:05.678Z ',
    '[pod/api-7/web] ',
    'Jan  2 03:04:05 host api[12]: ',
    '0|api  | ',
  ])('a stack behind "%s"', async (prefix) => {
    expect(await filter(prefixed(prefix, `up\n${STACK}`))).toBe(prefixed(prefix, `up\n${STYLED}`));
  });

  test('two services that interleave, with times that move', async () => {
    const lines = STACK.trimEnd()
      .split('\n')
      .flatMap((line, n) => [
        `api-1 | 10:00:0${n}.5 ${line}`,
        `api-2 | 10:00:0${n}.25 ${line}`,
        `db-1  | tick ${n}`,
      ]);
    expect(await filter(`${lines.join('\n')}\n`)).toBe(
      `${prefixed('api-1 | 10:00:00.5 ', STYLED)}${prefixed('api-2 | 10:00:00.25 ', STYLED)}db-1  | tick 0\ndb-1  | tick 1\ndb-1  | tick 2\n`,
    );
  });

  test.each([
    [
      'its own header, not an earlier one',
      'Error: miss\nGET /a\nNotFound: no user\n    at f (/a.js:1:1)\n',
      'Error: miss\nGET /a\nNotFound: no user\n$',
    ],
    [
      'a message that goes on',
      'Error: bad:\n{"a":1}\nReason: x\n    at f (/a.js:1:1)\n',
      'Error: bad:\n{"a":1}\nReason: x\n$',
    ],
    [
      "a crash's header, whatever its message holds",
      '/a.js:1\nf()\n^\n\nError: outer\nTypeError: inner\n    at f (/a.js:1:1)\n',
      'Error: outer\nTypeError: inner\n  /a.js:1\n  f()\n  ^\n$',
    ],
    ["PostgreSQL's name in lower case", 'error: no table\n    at f (/a.js:1:1)\n', 'error: no table\n$'],
    [
      'a warning',
      '(node:1) DeprecationWarning: old\n    at f (/a.js:1:1)\n',
      '(node:1)\nDeprecationWarning: old\n$',
    ],
    [
      'arguments after the last frame',
      'Error: m\n    at f (/a.js:1:1) for user 42\n',
      'Error: m\n$for user 42\n',
    ],
    [
      'the end, before a sentence',
      'Error: m\n    at f (/a.js:1:1)\nat least 3 are left\n',
      'Error: m\n$at least 3 are left\n',
    ],
    [
      'the end, before half a line',
      'Error: m\n    at f (/a.js:1:1)\n    at g (/a.js:12:3',
      'Error: m\n$    at g (/a.js:12:3',
    ],
    [
      'an error with no frames',
      "[Error: gone] {\n  code: 'E',\n  [cause]: [TypeError: inner]\n}\n",
      "Error: gone\n  code: 'E'\nCaused by\nTypeError: inner\n",
    ],
    [
      'a cause whose message reads like fields',
      'Error: m\n    at g (/b.js:1:1) {\n  [cause]: Error: bad:\n  a: no,\n  b: no\n      at f (/a.js:1:1)\n}\n',
      'Error: m\n  - b.js:1 g  /b.js:1:1\nCaused by\nError: bad:\na: no,\nb: no\n$',
    ],
    [
      'a field named kind',
      '{"err":{"kind":"id","stack":"CastError: m\\n    at f (/a.js:1:1)"}}\n',
      "CastError: m\n  kind: 'id'\n$",
    ],
    [
      'a stack after words in a record',
      'error: saving {"msg":"failed: Error: m\\n    at f (/a.js:1:1)"}\n',
      'error: saving {"msg":"failed:"}\nError: m\n$',
    ],
    [
      'a stack that a record has twice',
      '{"message":"uncaught\\nError: m\\n    at f (/a.js:1:1)","stack":"Error: m\\n    at f (/a.js:1:1)"}\n',
      '{"message":"uncaught"}\nError: m\n$',
    ],
    ['a stack as a list', '{"stack":["Error: m","    at f (/a.js:1:1)"]}\n', 'Error: m\n$'],
  ])('%s', async (_, log, drawn) => {
    expect(await filter(log)).toBe(drawn.replace('$', '  - a.js:1 f  /a.js:1:1\n'));
  });

  test('a JSON record, whose other fields and long numbers are kept', async () => {
    const record = `api | {"id":12345678901234567890,"err":{"type":"TypeError","message":"boom","stack":${JSON.stringify(STACK.trimEnd())},"port":1},"msg":"failed"}\n`;
    expect(await filter(record)).toBe(picture`
      ¦api | {"id":12345678901234567890,"msg":"failed"}
      ¦api | TypeError: boom
      ¦api |   port: 1
      ¦api |   - cart.js:4 load  cart.js:4:9
      ¦api |   - app.js:1 main  app.js:1:1
      ¦
    `);
  });
});

const FRAME = '    at f (/a.js:1:1)';
const DRAWN = '  - a.js:1 f  /a.js:1:1\n';

describe('a JSON record', () => {
  const withStack = (fields) => `{${fields},"stack":"Error: x\\n${FRAME}"}\n`;

  test.each([
    [
      'keeps the fields after a secret in a string',
      '"msg":"bad refresh-token: a1b2c3d4","reqId":"r-17"',
      '"msg":"bad refresh-token: [redacted]","reqId":"r-17"',
    ],
    [
      'has any value under a secret key masked whole',
      '"pwd":1234,"a":[{"credentials":{"user":"u","list":["}",{}]},"b":1}],"cookie":["x"],"to\\u006ben":"t"',
      '"pwd":"[redacted]","a":[{"credentials":"[redacted]","b":1}],"cookie":"[redacted]","token":"[redacted]"',
    ],
    [
      'has no error taken from under a secret key',
      `"secret":{"value":"hunter2","stack":"Error: y\\n${FRAME}"}`,
      '"secret":"[redacted]"',
    ],
    [
      'has secrets masked in keys, and in JSON that a string holds',
      '"pg://u:pw@h":1,"body":"{\\"password\\":\\"pw\\",\\"n\\":1}"',
      '"pg://u:[redacted]@h":1,"body":"{\\"password\\":\\"[redacted]\\",\\"n\\":1}"',
    ],
    ['keeps its numbers, its order and its repeated keys', '"b":1.0,"2":1e999,"b":-0,"__proto__":{},"":[]'],
    [
      'has controls spelled as JSON spells them',
      '"a":"\x7f\x9b\u202e\\u001b"',
      '"a":"\\u007f\\u009b\\u202e\\u001b"',
    ],
  ])('%s', async (_, fields, shown = fields) => {
    expect(await filter(withStack(fields))).toBe(`{${shown}}\nError: x\n${DRAWN}`);
  });

  test('is masked at any depth', async () => {
    const deep = (value) => `${'"a":{'.repeat(20_000)}"token":"${value}"${'}'.repeat(20_000)}`;
    expect(await filter(withStack(deep('t')))).toBe(`{${deep('[redacted]')}}\nError: x\n${DRAWN}`);
  });

  test('of any shape stays JSON, and loses only its secrets', async () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('x-token: a', 'pwd="', '\\', '"}'));
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        text,
        fc.constantFrom(1.5, -2, true, null),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', '1', ':'), tie('value')),
        fc.constant({ token: 'hunter2' }),
      ),
    }));
    const masked = (key, held) =>
      key === 'token' ? '[redacted]' : typeof held === 'string' ? settings.secrets.mask(held) : held;
    const property = fc.asyncProperty(value, async (data) => {
      const [record] = (await filter(withStack(`"data":${JSON.stringify(data)}`))).split('\n');
      expect(JSON.parse(record)).toEqual(JSON.parse(JSON.stringify({ data }, masked)));
    });
    await fc.assert(property, runs(200));
  });

  test.each([
    ['last', { message: 'db: down' }, 'Caused by\nError: db: down\n'],
    [
      'between two others',
      { message: 'db: down', cause: errorWith('root', ['g (/b.js:1:1)']) },
      'Caused by\nError: db: down\nCaused by\nError: root\n  - b.js:1 g  /b.js:1:1\n',
    ],
    ['and no message', { message: '' }, ''],
  ])('from pino shows a cause with no stack, %s', async (_, cause, shown) => {
    const error = Object.defineProperty(errorWith('top', ['f (/a.js:1:1)']), 'cause', { value: cause });
    const err = require('pino').stdSerializers.err(error);
    expect(await filter(`${JSON.stringify({ err })}\n`)).toBe(`Error: top\n${DRAWN}${shown}`);
  });
});

describe('from a collector', () => {
  const LAMBDA = '2026-01-02T03:04:05.678Z\tc6af9ac6\tERROR';
  const SYSLOG = 'Jan  2 03:04:05 host api[12]: ';
  const docker = (log, stream = 'stderr', more = {}) =>
    `${JSON.stringify({ log: `${log}\n`, stream, ...more, time: '2026-01-02T03:04:05.6Z' })}\n`;
  const DOCKER = '2026-01-02T03:04:05.6Z stderr | ';

  test.each([
    [
      "Lambda's carriage returns",
      `${LAMBDA}\tError: m\r${FRAME} {\r  id: 1\r}\n`,
      `${LAMBDA}\nError: m\n  id: 1\n${DRAWN}`,
    ],
    [
      "Lambda's carriage returns in an exported event",
      `{"message":"failed Error: m\\r${FRAME}\\n"}\n`,
      `{"message":"failed"}\nError: m\n${DRAWN}`,
    ],
    ...['stackTrace', 'trace'].map((key) => [
      `Lambda's list under ${key}`,
      `{"message":{"errorType":"Error","${key}":["Error: m", "${FRAME}"]}}\n`,
      `{"message":{"errorType":"Error"}}\nError: m\n${DRAWN}`,
    ]),
    [
      "Lambda's unhandled rejection",
      `${LAMBDA}\tUnhandled Promise Rejection \t{"reason":{"stack":["Error: m","${FRAME}"]},"promise":{},"stack":["Runtime.UnhandledPromiseRejection: Error: m","${FRAME}"]}\n`,
      `${LAMBDA}\tUnhandled Promise Rejection \t{"reason":{},"promise":{}}\nError: m\n${DRAWN}Runtime.UnhandledPromiseRejection: Error: m\n${DRAWN}`,
    ],
    [
      "Lambda's own error as text",
      `Runtime.ImportModuleError: Error: m\n${FRAME}\n`,
      `Runtime.ImportModuleError: Error: m\n${DRAWN}`,
    ],
    [
      'a record after a stack, with only carriage returns between them',
      `Error: m\r${FRAME}\r{"id":1,"stack":"Error: n\\n${FRAME}"}\r`,
      `Error: m\n${DRAWN}{"id":1}\nError: n\n${DRAWN}`,
    ],
    [
      "a crash in Docker's records",
      ['/a.js:1', 'f()', '^', '', 'Oops: m', FRAME].map((line) => docker(line)).join(''),
      prefixed(DOCKER, `Oops: m\n  /a.js:1\n  f()\n  ^\n${DRAWN}`),
    ],
    [
      "syslog's escapes",
      `${SYSLOG}Error [E_X]: see #123#012#011at f (/a.js:1:1)#015#012done\n`,
      prefixed(SYSLOG, `Error: see #123\n  code: 'E_X'\n${DRAWN}done\n`),
    ],
    [
      "Docker's records, with the other stream between them",
      docker('up') + docker('Error: m') + docker('tick', 'stdout') + docker(FRAME) + docker('down'),
      docker('up') + prefixed(DOCKER, `Error: m\n${DRAWN}`) + docker('tick', 'stdout') + docker('down'),
    ],
    [
      "a logger's record in Docker's",
      docker(`{"id":1,"stack":"Error: m\\n${FRAME}"}`),
      prefixed(DOCKER, `{"id":1}\nError: m\n${DRAWN}`),
    ],
    [
      "Docker's attributes",
      ['Error: m', FRAME]
        .map((line) => docker(line, 'stderr', { attrs: { tag: 'api', TOKEN: 't' } }))
        .join(''),
      prefixed(DOCKER.replace('|', 'tag=api TOKEN=[redacted] |'), `Error: m\n${DRAWN}`),
    ],
  ])('%s', async (_, log, drawn) => {
    expect(await filter(log)).toBe(drawn);
  });

  test.each([
    ['a progress bar', '10%\r20%\r   at 3 MB/s\n'],
    ["Java's stack in syslog", `${SYSLOG}java.lang.Exception: no#012#011at a.B.c(B.java:12)\n`],
    ["Python's stack from Lambda", '{"stackTrace":["  File \\"/a.py\\", line 1, in f\\n    at = 1\\n"]}\n'],
    ["Docker's records with no stack", `${docker('Error: m')}${docker('next')}{"log":"cut\n`],
  ])('%s passes as it came', async (_, log) => {
    expect(await filter(log)).toBe(log);
  });
});

test('styled lines end as the lines that they replace do', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const record = `{"a":1,"stack":"Error: m\\n${FRAME}"}`;
  expect(await filter(`${STACK}${crlf(STACK)}${record}`)).toBe(
    STYLED + crlf(`${STYLED}{"a":1}\nError: m\n${DRAWN}`),
  );
});

test('Windows-1252 is read as its letters in what is styled, and left alone elsewhere', async () => {
  const log = `\xe9\nError: caf\xe9 \x80\n${FRAME}\n{"a":"\xe9","stack":"Error: \xe9\\n${FRAME}"}\n`;
  expect(await filtered(Buffer.from(log, 'latin1'))).toEqual(
    Buffer.concat([
      Buffer.from([0xe9]),
      Buffer.from(`\nError: café €\n${DRAWN}{"a":"é"}\nError: é\n${DRAWN}`),
    ]),
  );
});

test.each([
  ['a header with no frames', 'Error: disk full\nnext\n'],
  ["Java's stack", 'java.lang.IllegalStateException: no\n\tat com.shop.Cart.load(Cart.java:12)\n'],
  [".NET's stack", 'System.Exception: no\n   at Shop.Cart.Load() in C:\\Cart.cs:line 12\n'],
  ['console.trace', 'Error: earlier\nTrace: here\n    at load (/a.js:1:1)\n'],
  ['frames with no header', 'hello\n    at load (/a.js:1:1)\n'],
  ['fields that never close', `${STACK.trimEnd()} {\n  a: 1,\nnext\n`],
  ['frames under a record that names an error', `{"msg":"Error: x","id":1}\n${FRAME}\n`],
  ["syslog's escapes inside a record", `api | {"msg":"up#012Error: x#012${FRAME}#012","id":1}\n`],
  ['broken JSON', '{"stack":"Error: x\\n    at f (/a.js:1:1)\n'],
  [
    'a BOM, CRLF, controls and invalid UTF-8',
    Buffer.from('\xef\xbb\xbfa\r\n\xff\xc3 Error: \x1b[2J\x00\rb', 'latin1'),
  ],
  ['a line over 16 MiB', `Error: ${'x'.repeat(17 * 2 ** 20)}\n    at f (/a.js:1:1)\n`],
])('%s passes byte for byte', async (_, log) => {
  expect((await filtered(log)).equals(Buffer.from(log))).toBe(true);
});

test.each(Object.entries(SAVED_AS))('a log with %s gives the same stacks', async (name, save) => {
  const ending = ['CRLF', 'UTF-16'].includes(name) ? '\r\n' : '\n';
  expect(await filter(save(STACK.replace('boom', 'bööm 你好')))).toBe(
    STYLED.replace('boom', 'bööm 你好').replaceAll('\n', ending),
  );
});

describe('for any log, cut into chunks at any byte', () => {
  const ordinary = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 20 }).map((text) => text.replace(/\n/g, '')),
    fc.constantFrom('', '}', '  a: 1,', 'Error: x', 'Note: y', 'a.js:1', '{"a":"\\n    at b"}'),
  );
  const chunked = (bytes, cuts) =>
    [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)].map((from, at, all) =>
      bytes.subarray(from, all[at + 1]),
    );

  test('with no stack in it, it comes out as it went in', async () => {
    const property = fc.asyncProperty(
      fc.array(ordinary),
      fc.uint8Array(),
      fc.array(fc.nat()),
      async (lines, junk, cuts) => {
        const log = Buffer.concat([Buffer.from(`start\n${lines.join('\n')}`), junk]);
        expect((await filtered(...chunked(log, cuts))).equals(log)).toBe(true);
      },
    );
    await fc.assert(property, runs(200));
  });

  test('the chunks change nothing, and no line is lost', async () => {
    const shapes = [
      '# said',
      'Error: #',
      'Oops: #',
      '    at # (/a.js:1:1)',
      '    at # (/a.js:1:1) {',
      '  #: 1,',
      '  [cause]: Error: #',
      '      at # (/b.js:1:1)',
      '} #',
      '[Error: #] {',
      '    at f (/a.js:1:1) #',
      '#@https://h/a.js:1:1',
      '# Error: m\r    at f (/a.js:1:1)',
      'Error: m\r    at f (/a.js:1:1)\r# said',
      '{"#":1,"stack":"Error: m\\n    at f (/a.js:1:1)"}',
    ];
    const line = fc
      .tuple(fc.constantFrom('', '', 'a | ', 'b | '), fc.constantFrom(...shapes, '}', ''))
      .map((parts) => parts.join(''));
    const property = fc.asyncProperty(
      fc.array(line, { maxLength: 25, size: 'max' }),
      fc.array(fc.nat()),
      fc.boolean(),
      async (lines, cuts, utf16) => {
        const text = lines.map((shape, n) => `${shape.replace('#', `n${n}x`)}\n`).join('');
        const log = Buffer.from(utf16 ? SAVED_AS['UTF-16'](text) : text);
        const whole = String(await filtered(log));
        expect(String(await filtered(...chunked(log, cuts)))).toBe(whole);
        for (const name of text.match(/n\d+x/g) ?? []) expect(whole).toContain(name);
      },
    );
    await fc.assert(property, runs(400));
  });
});

test('a search of whole chunks finds all that reading each line does', () => {
  const shapes = [
    ...[
      'said',
      'Error: m',
      'Oops: m',
      'error: m',
      '/a.js:1',
      '^',
      '',
      '}',
      '  a: 1',
      '[Error: m] {',
      '{"a":1}',
    ],
    ...[
      FRAME,
      `${FRAME} {`,
      'at f (/a.js:1:1)',
      '\tat f (/a.js:1:1)',
      'f@https://h/a.js:1:1',
      'f@[native code]',
    ],
    ...[`Error: m\r${FRAME}`, 'Error: m#012#011at f (/a.js:1:1)', `{"stack":["Error: m","${FRAME}"]}`],
    '{"stack":"Error: m\\n\\tat f (/a.js:1:1)"}',
  ];
  const envelopes = [
    (line) => line,
    (line) => `a | ${line}`,
    (line) => `${line}\r`,
    (line) => line.replace(/[^ ]+/g, '\x1b[90m$&\x1b[39m'),
    (line) => JSON.stringify({ log: `${line}\n`, stream: 'stderr', time: 't' }),
  ];
  const found = (feed) => {
    const finder = new StackFinder(settings.secrets);
    feed(finder);
    finder.flush();
    return finder
      .take()
      .map((piece) => (typeof piece === 'string' ? piece : JSON.stringify(piece)))
      .join('');
  };
  const logs = fc.array(fc.constantFrom(...shapes), { maxLength: 20, size: 'max' });
  const property = fc.property(logs, fc.constantFrom(...envelopes), (log, wrap) => {
    const lines = log.map((line) => `${wrap(line)}\n`);
    expect(found((finder) => finder.lines(lines.join('')))).toBe(
      found((finder) => lines.forEach((line) => finder.line(line))),
    );
  });
  fc.assert(property, runs(1000));
});

describe('on real output', () => {
  const FAIL =
    "function load() { return Object.assign(new TypeError('boom', { cause: new Error('inner') }), { port: 80 }); }\n";
  const load = (name) => `require(${JSON.stringify(require.resolve(name))})`;
  let cwd;
  beforeAll(() => (cwd = folderWith()) && undefined);

  async function piped(code) {
    writeFileSync(`${cwd}/app.js`, FAIL + code);
    const { stdout, stderr } = await node(['app.js'], { cwd });
    return (await node([CLI], { cwd, input: stdout + stderr })).stdout;
  }

  test.each([
    ['a crash', 'throw load();', /port: 80[^]*Caused by\n {2}Error: inner[^]*Node\.js v/],
    ['console.error', "console.error('failed:', load());", /^failed:\n[^]*Caused by/],
    [
      'pino',
      `${load('pino')}().error({ err: load(), user: 7 }, 'failed');`,
      /^{"level":50,.*"user":7,"msg":"failed"}\n[^]*port: 80[^]*Caused by\n {2}Error: inner/,
    ],
    [
      'bunyan',
      `const b = ${load('bunyan')}; b.createLogger({ name: 'api', serializers: b.stdSerializers }).error({ err: load() }, 'failed');`,
      /^{"name":"api",.*"msg":"failed"/,
    ],
    [
      'winston',
      `const w = ${load('winston')}; w.createLogger({ format: w.format.combine(w.format.errors({ stack: true }), w.format.json()), transports: [new w.transports.Console()] }).error(load());`,
      /^{.*"level":"error".*"port":80}\n/,
    ],
  ])('%s', async (_, code, shows) => {
    const output = await piped(code);
    expect(output).toMatch(shows);
    expect(output).toMatch(/^ {2}TypeError: boom\n[^]*- app\.js:1 load {2}[^]*> 1 │ function load/m);
    expect(output).not.toMatch(/ {4}at /);
  });

  test('a crash leaves out the line that Node quotes from its own source', async () => {
    writeFileSync(`${cwd}/app.js`, "require('./missing');");
    const { stderr } = await node(['app.js'], { cwd });
    expect(stderr).toMatch(/^node:internal.*\n +throw err;/);
    const { stdout } = await node([CLI], { cwd, input: stderr });
    expect(stdout).toMatch(/^ {2}Error: Cannot find module/);
    expect(stdout).not.toContain('throw err');
  });

  test('a crash under tsx shows its source line once', async () => {
    writeFileSync(`${cwd}/app.ts`, "const id: number = 7;\nthrow new Error('no cart ' + id);\n");
    const { stderr } = await node(
      ['--require', require.resolve('tsx/cjs'), '--enable-source-maps', 'app.ts'],
      { cwd },
    );
    expect(stderr).toContain('throw new Error');
    const { stdout } = await node([CLI], { cwd, input: stderr });
    expect(stdout.match(/.*throw new Error.*/g)).toEqual(["    > 2 │ throw new Error('no cart ' + id);"]);
  });

  test("a crash's own source line stays when the file has changed", async () => {
    const log = `${cwd}/app.js:1\nold(code);\n^\n\nError: m\n    at f (${cwd}/app.js:1:1)\n`;
    expect((await node([CLI], { cwd, input: log })).stdout).toContain('old(code);');
  });

  test('source and maps are read only from under the working directory', async () => {
    const outside = folderWith({
      'private.js': 'hidden();',
      'a.js.map': JSON.stringify({ version: 3, sources: ['hidden.ts'], mappings: 'AAAA' }),
    });
    const inside = folderWith({ 'a.js': `shown();\n//# sourceMappingURL=${outside}/a.js.map` });
    await run('ln', ['-s', `${outside}/private.js`, `${inside}/link.js`]);
    const input = [
      `${outside}/private.js`,
      `${inside}/link.js`,
      `${inside}/../${outside.split('/').pop()}/private.js`,
      `${inside}/a.js`,
    ]
      .map((path) => `Error: m\n    at ${path}:1:1\n`)
      .join('');
    const { stdout } = await node([CLI], { cwd: inside, input });
    expect([stdout.includes('hidden'), stdout.includes('shown();')]).toEqual([false, true]);
  });
});

describe('as a stream', () => {
  test('lines, a prompt and a last stack all appear while the input stays open', async () => {
    const cli = start(NODE, [CLI, '--theme', 'compact', '--alias', '/srv/shop/=']);
    let expected = '';
    for (const [input, output] of [
      ['one\n', 'one\n'],
      ['Error: only words\n', 'Error: only words\n'],
      [STACK, STYLED],
      ['name? ', 'name? '],
    ]) {
      cli.child.stdin.write(input);
      expected += output;
      await vi.waitFor(() => expect(cli.stdout).toBe(expected), 30_000);
    }
    cli.child.stdin.end('Ann\n');
    expect(await cli.done).toMatchObject({ code: 0, stdout: `${expected}Ann\n` });
  });

  test('an excerpt follows a file that is edited meanwhile', async () => {
    const cwd = folderWith();
    const cli = start(NODE, [CLI], { cwd });
    for (const code of ['first();', 'edited();']) {
      writeFileSync(`${cwd}/a.js`, code);
      cli.child.stdin.write(`Error: m\n    at f (${cwd}/a.js:1:1)\n`);
      await vi.waitFor(() => expect(cli.stdout).toContain(`> 1 │ ${code}`), 30_000);
    }
    cli.child.stdin.end();
    expect((await cli.done).code).toBe(0);
  });

  test('a file of many chunks comes out whole, by name and as stdin', async () => {
    const log = (stack) => Array.from({ length: 40 }, (_, n) => `é ${n}\n`.repeat(5000) + stack).join('');
    const script = '"$@" app.log - < app.log';
    const args = ['--norc', '-c', script, 'bash', NODE, CLI, '--theme=compact', '--alias', '/srv/shop/='];
    const { stdout } = await run('bash', args, { cwd: folderWith({ 'app.log': log(STACK) }) });
    expect(stdout === log(STYLED).repeat(2)).toBe(true);
  });

  test('it leaves quietly on a closed pipe', async () => {
    expect(
      await run('bash', ['--norc', '-c', 'yes line | "$0" "$1" | head -1; exit ${PIPESTATUS[1]}', NODE, CLI]),
    ).toMatchObject({ code: 0, stdout: 'line\n', stderr: '' });
  });

  test('it reads no further than its reader has come', async () => {
    let read = 0;
    async function* endless() {
      for (; ; read++) yield Buffer.from('line\n');
    }
    const output = filterLog(endless(), settings);
    for (let taken = 0; taken < 5; taken++) await output.next();
    await new Promise((resolve) => setImmediate(resolve));
    expect(read).toBeLessThanOrEqual(5);
  });
});
