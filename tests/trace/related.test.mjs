import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect as chai } from 'chai';
import { describe, expect, test } from 'vitest';
import {
  errorWith,
  findAll,
  picture,
  require,
  styled,
  StyledError,
  textOf,
  withoutColors,
} from '../support/package.mjs';
import { closedPort, folderWith, thrownBy } from '../support/processes.mjs';

const render = (value, options) => styled({ theme: 'compact', ...options }).render(value);
const aggregate = (errors, message = '') =>
  Object.assign(new AggregateError(errors, message), { stack: 'AggregateError' });

describe('related errors', () => {
  test('five causes stand at one level', () => {
    const chain = [5, 4, 3, 2, 1, 0].reduce(
      (cause, n) => errorWith(`e${n}`, [], cause ? { cause } : {}),
      undefined,
    );
    expect(render(chain)).toBe([0, 1, 2, 3, 4, 5].map((n) => `Error: e${n}`).join('\nCaused by\n'));
  });

  test('a loop is marked, and a cause that is no error is shown', () => {
    const loop = errorWith('loop');
    expect(render(Object.assign(loop, { cause: loop }))).toBe(
      'Error: loop\nCaused by\nError: loop (circular: see above)',
    );
    expect(render(errorWith('a', [], { cause: 'text' }))).toBe("Error: a\nCaused by\n'text'");
    expect(render(errorWith('a', [], { cause: { status: 402 } }))).toBe(
      'Error: a\nCaused by\n{ status: 402 }',
    );
  });

  test('members are numbered and nested, and an error reached twice is drawn once', () => {
    const shared = errorWith('shared', ['f (/a.js:1:1)']);
    const cause = aggregate([errorWith('a', [], { cause: shared }), errorWith('b', [], { cause: shared })]);
    expect(render(errorWith('fetch failed', [], { cause }))).toBe(picture`
      ¦Error: fetch failed
      ¦Caused by
      ¦AggregateError
      ¦  │ Error 1 of 2
      ¦  │ Error: a
      ¦  │ Caused by
      ¦  │ Error: shared
      ¦  │   - a.js:1 f  /a.js:1:1
      ¦  │ Error 2 of 2
      ¦  │ Error: b
      ¦  │ Caused by
      ¦  │ Error: shared (shown above)
    `);
  });

  test('both halves of a SuppressedError are labelled', () => {
    const error = errorWith('disposal', [], {
      name: 'SuppressedError',
      error: errorWith('close'),
      suppressed: errorWith('body'),
    });
    expect(render(error)).toBe(picture`
      ¦SuppressedError: disposal
      ¦  │ Error
      ¦  │ Error: close
      ¦  │ Suppressed
      ¦  │ Error: body
    `);
  });

  test("a validator's records are a field, not members", () => {
    expect(render(errorWith('invalid', [], { errors: [{ path: 'age', message: 'too low' }] }))).toBe(
      "Error: invalid\n  errors: [ { path: 'age', message: 'too low' } ]",
    );
  });
});

describe('fields', () => {
  test('are printed as Node prints them', () => {
    class Row {
      id = 7n;
    }
    const fields = {
      list: [1, [2]],
      map: new Map([['a', { b: 1 }]]),
      set: new Set([1]),
      row: new Row(),
      at: new Date(0),
      re: /a/g,
      bytes: Buffer.from('a'),
      match: 'ab'.match(/a/),
      bare: Object.create(null),
      keyed: new Map([[{ id: 1 }, 2]]),
      cause: null,
      f() {},
      none: undefined,
    };
    const shown = findAll(styled().toDocument(errorWith('m', [], fields)), 'value').map(textOf);
    expect(shown).toEqual(Object.values(fields).map((value) => inspect(value)));
    expect(JSON.parse(JSON.stringify(styled().parse(errorWith('m', [], fields)))).properties).toMatchObject({
      row: { id: '7n' },
      map: { a: { b: 1 } },
      set: [1],
    });
  });

  test("an error in a field keeps the app's frames, and an emitter of the app's its fields", () => {
    const original = errorWith('inner', [
      'open (node:fs:1:1)',
      'read (node:fs:2:1)',
      'loadConfig (/a.js:3:1)',
    ]);
    const job = Object.assign(new (class Job extends EventEmitter {})(), { id: 42 });
    expect(render(errorWith('m', [], { original, job, stream: process.stdout }))).toMatch(
      /at: open \(node:fs:1:1\)\s+loadConfig \(\/a\.js:3:1\)\s+\.\.\. 1 more frame[^]*job: Job { id: 42 }\n {2}stream: \[Socket: \d+ fields\]$/,
    );
  });

  test.each(['detail 5', 'Error: m\ndetail 5'])("what an error's own inspector says is shown: %j", (text) => {
    expect(render(Object.defineProperty(errorWith('m'), inspect.custom, { value: () => text }))).toBe(
      'Error: m\n  detail 5',
    );
  });

  test('masked items of a Set stay apart, and an error keeps its name', () => {
    const text = render(
      errorWith('m', [], { tokens: new Set(['a', 'b']), inner: new DOMException('gone', 'AbortError') }),
    );
    expect(text).toMatch(/Set\(2\) { '\[redacted\]', '\[redacted\]' }[^]*name: 'AbortError'/);
  });

  test('a list is no level of depth', () => {
    expect(render(errorWith('m', [], { response: { data: { errors: [{ message: 'reason' }] } } }))).toContain(
      "{ message: 'reason' }",
    );
  });

  test('a key named __proto__ is a key', () => {
    expect(render(errorWith('m', [], { body: JSON.parse('{"__proto__":{"a":1}}') }))).toContain('{ a: 1 }');
  });

  test('a huge graph takes a screenful', () => {
    const wide = (depth) =>
      Object.fromEntries(
        Array.from({ length: 40 }, (_, n) => [`key${n}`, depth ? wide(depth - 1) : 'value']),
      );
    const text = render(errorWith('m', [], { a: wide(2), b: wide(2), port: 80 }), { width: 100 });
    expect(text.split('\n').length).toBeLessThan(50);
    expect(text).toMatch(/\d+ more[^]*port: 80/);
  });
});

describe('folding', () => {
  const frames = (text) => [...text].map((name) => `${name} (/${name}.js:1:1)`);

  test.each([
    ['taaaaaam', 't a 5 m'],
    ['tababababam', 't a b 7 m'],
    ['abcabcabc', 'a b c 6'],
    ['aab', 'a a b'],
  ])('recursion %s is %s', (calls, folded) => {
    const [trace] = findAll(styled().toDocument(errorWith('m', frames(calls))), 'trace');
    expect(
      trace.children.map((child) => child.attrs.count ?? textOf(findAll(child, 'what')[0])).join(' '),
    ).toBe(folded);
  });

  test('a real stack overflow of two functions is the cycle once, with a count', async () => {
    const cwd = folderWith({
      'a.js': 'function ping() { pong(); }\nfunction pong() { ping(); }\nmodule.exports = ping;',
    });
    const { stackTraceLimit, prepareStackTrace } = Error;
    Object.assign(Error, { stackTraceLimit: Infinity, prepareStackTrace: undefined });
    const text = render(await thrownBy(require(`${cwd}/a.js`)), { cwd });
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    expect(text.match(/a\.js:\d p[io]ng/g).length).toBeLessThanOrEqual(3);
    expect(text).toMatch(/- \d{4,} more frames repeat the 2 above/);
  });

  test('frames that a cause shares, and library runs, leave counts', () => {
    const library = [
      'a (/x/node_modules/web/a.js:1:1)',
      'b (/x/node_modules/@db/pg/b.js:1:1)',
      'c (node:net:1:1)',
    ];
    const cause = errorWith('inner', [...frames('im'), ...library]);
    expect(render(errorWith('outer', [...frames('om'), ...library], { cause }))).toBe(picture`
      ¦Error: outer
      ¦  - o.js:1 o  /o.js:1:1
      ¦  - m.js:1 m  /m.js:1:1
      ¦  - 2 frames in web, @db/pg
      ¦  - 1 frame in node
      ¦Caused by
      ¦Error: inner
      ¦  - i.js:1 i  /i.js:1:1
      ¦  - 4 frames shared with the error above
    `);
  });

  test("Node's frames above the culprit are elided, and in no library fold", () => {
    const items = findAll(
      styled().toDocument(errorWith('m', ['a (node:fs:1:1)', 'b (node:fs:2:1)', ...frames('m')])),
      'item',
    );
    expect(items.map(({ attrs }) => attrs)).toEqual([
      { origin: 'runtime', elided: 'true' },
      { origin: 'runtime', elided: 'true' },
      { origin: 'app', culprit: 'true' },
    ]);
  });
});

describe('diffs', () => {
  const [actual, expected] = [
    { user: { name: 'Ann', roles: ['a'] } },
    { user: { name: 'Anne', roles: ['a', 'b'] } },
  ];

  test.each([
    ['node:assert', () => assert.deepStrictEqual(actual, expected)],
    ['chai', () => chai(actual).to.deep.equal(expected)],
  ])('%s gets one', async (_, fail) => {
    const text = render(await thrownBy(fail));
    expect(text.match(/\+ actual - expected/g)).toHaveLength(1);
    expect(text).toContain(picture`
      ¦  + actual - expected
      ¦    {
      ¦      user: {
      ¦  -     name: 'Anne',
      ¦  +     name: 'Ann',
      ¦        roles: [
      ¦          'a'
      ¦  -       'b'
      ¦        ]
      ¦      }
      ¦    }
    `);
  });

  test.each([
    ['ok', () => assert.ok(0)],
    ['notStrictEqual', () => assert.notStrictEqual(1, 1)],
    ['match', () => assert.match('a', /b/)],
    ['above', () => chai(3).to.be.above(5)],
  ])('%s gets none, and keeps its fields', async (_, fail) => {
    const parsed = styled().parse(await thrownBy(fail));
    expect(parsed.diff).toBeUndefined();
    expect(parsed.properties).toHaveProperty('actual');
  });

  test("a message of the user's own is kept", async () => {
    expect(render(await thrownBy(() => assert.strictEqual(1, 2, 'totals differ\nby one')))).toMatch(
      /^AssertionError: totals differ\nby one\n {2}\+ actual - expected\n {2}- 2\n {2}\+ 1\n/,
    );
  });

  test('the late bytes of a Buffer differ, and the frames of errors do not', () => {
    const side = (byte, frame) => ({
      bytes: Buffer.alloc(60, 0).fill(byte, 59),
      error: errorWith('same', [frame]),
    });
    const { diff } = styled().parse(
      errorWith('m', [], { actual: side(1, 'a (/a.js:1:1)'), expected: side(2, 'b (/b.js:1:1)') }),
    );
    expect(diff.filter(({ change }) => change !== 'same').map(({ text }) => text.trim())).toEqual([
      '50: 00 00 00 00 00 00 00 00 00 02',
      '50: 00 00 00 00 00 00 00 00 00 01',
    ]);
  });

  test('a change in trailing spaces is quoted', () => {
    expect(render(errorWith('m', [], { actual: 'a\nb ', expected: 'a\nb' }))).toContain(
      "    'a'\n  - 'b'\n  + 'b '",
    );
  });

  test('long unchanged runs are counted', () => {
    const lines = (changed) =>
      Array.from({ length: 100 }, (_, n) => (n === 50 ? changed : `line ${n}`)).join('\n');
    const rows = styled()
      .parse(errorWith('m', [], { actual: lines('A'), expected: lines('E') }))
      .diff.map(({ text }) => text);
    expect(rows).toEqual([
      'line 0',
      '... 46 unchanged lines',
      'line 47',
      'line 48',
      'line 49',
      'E',
      'A',
      'line 51',
      'line 52',
      'line 53',
      '... 45 unchanged lines',
      'line 99',
    ]);
  });
});

describe('never less than Node', () => {
  test.each([
    ['fs', () => readFileSync('/no/such/file')],
    ['fetch', async () => fetch(`http://127.0.0.1:${await closedPort()}/`)],
    ['JSON', () => JSON.parse('{"a":')],
    [
      'child_process',
      () =>
        execFileSync(process.execPath, ['-e', 'console.error("bad"); process.exit(3)'], {
          encoding: 'utf8',
          stdio: 'pipe',
        }),
    ],
    ['assert', () => assert.ok(false, 'must hold')],
    ['a syntax error', () => require(`${folderWith({ 'bad.js': 'let a = ;' })}/bad.js`)],
    ['an invalid URL', () => new URL('no url')],
  ])('%s', async (_, fail) => {
    const error = await thrownBy(fail);
    const ours = new StyledError({ colors: false, cwd: '/nowhere', theme: 'verbose' }).render(error);
    const nodes = withoutColors(inspect(error));
    const places = [...nodes.matchAll(/^ +at .*?(\/[^():]*:\d+:\d+)/gm)]
      .filter(([line]) => !/node_modules|node:/.test(line))
      .map(([, place]) => place.replace(/^\/+/, '/'));
    const facts = [...places];
    for (let link = error; link; link = link.cause) {
      facts.push(...link.message.trim().split('\n'));
      for (const [key, value] of Object.entries(link))
        if (key !== 'name') facts.push(`${key}: ${inspect(value)}`);
    }
    // On some versions fetch's stack has no frame of the app's, but then there is a cause.
    expect(places.length > 0 || error.cause !== undefined).toBe(true);
    for (const fact of facts) expect(ours).toContain(fact);
  });
});
