import { describe, expect, test } from 'vitest';
import { errorWith, require, styled } from '../support/package.mjs';

const cases = require('../cases/frames.json');
const withLine = (text) => Object.assign(new Error('x'), { stack: `Error: x\n    ${text}` });
const frameOf = (text, options) => styled(options).parse(withLine(text)).trace[0];

describe.each(cases)('$text', ({ text, want, shows = [] }) => {
  test('parses to its fields, and shows', () => {
    const { trace } = styled().parse(withLine(text));
    expect(trace).toHaveLength(1);
    expect(trace[0]).toMatchObject(want);
    for (const part of shows) expect(styled().render(withLine(text))).toContain(part);
  });
});

test.each([
  ['at /srv/shop (old)/cart.js:4:9', { what: undefined }],
  ['at async file:///srv/shop/main.mjs:3:1', { what: undefined, packageName: undefined }],
  ['at file:///C:/shop/a.mjs:1:2', { path: 'C:/shop/a.mjs' }],
  ['at GET (all) (/srv/shop/a.js:1:2)', { what: 'GET (all)', path: '/srv/shop/a.js' }],
  [
    'at eval (eval at a (eval at b (/srv/t (1).js:8:5)), <anonymous>:2:11)',
    { path: '/srv/t (1).js', line: 8 },
  ],
  [
    'at f (/srv/shop/.yarn/cache/lodash-npm-4.17.21-6382451519-eb835a2e51.zip/node_modules/lodash/a.js:1:1)',
    { packages: ['lodash'] },
  ],
  ['at f (/srv/shop/node_modules/.bin/tool:1:1)', { packageName: undefined }],
  ['at f (internal/timers.js:5:1)', { origin: 'runtime' }],
  ['at f (/srv/shop/a.js:7)', { path: '/srv/shop/a.js', line: 7, addr: '/srv/shop/a.js:7' }],
  ['global code@https://shop.example/a.js:1:2', { what: 'global code', line: 1 }],
  ['at f (address at index.android.bundle:1:452)', { what: 'f', file: 'index.android.bundle', col: 452 }],
  ['at f(/app/a.js:7:2)', { what: 'f', path: '/app/a.js', line: 7, col: 2 }],
  ['at f(/app (old)/a.js:7:2)', { what: 'f', path: '/app (old)/a.js' }],
  ['at GET (/users) (/app/(shop)/a.js:7:2)', { what: 'GET (/users)', path: '/app/(shop)/a.js' }],
  ['at f (/app/a(b/a.js:7:2)', { what: 'f', path: '/app/a(b/a.js' }],
  ['at f (/app/a)b/a.js:7:2)', { what: 'f', path: '/app/a)b/a.js' }],
  ['at com.shop.Cart.load(Cart.java:7)', { what: undefined, path: undefined }],
  ['at f (async http://h/a.js:25:7)', { what: 'f', path: 'http://h/a.js', line: 25, async: true }],
  ['at f (/app (async io)/a.js:1:2)', { path: '/app (async io)/a.js', async: false }],
  ['obj["@fn"]@http://h/a.js:1:2', { what: 'obj["@fn"]', path: 'http://h/a.js' }],
  ['f@http://h/@scope/a.js:1:2', { what: 'f', path: 'http://h/@scope/a.js' }],
  ['f@http://h/a.js line 26 > eval:2:96', { file: 'a.js', line: 26, col: undefined, extra: 'eval:2:96' }],
  ['@http://h/a.js line 26 > eval line 2 > Function:1:9', { file: 'a.js', line: 26 }],
  ['f@http://h:8080/a.js:48', { what: 'f', path: 'http://h:8080/a.js', line: 48, col: undefined }],
  ['forEach@[native code]', { what: 'forEach', origin: 'runtime' }],
])('%s', (text, want) => {
  const frame = frameOf(text);
  for (const [field, value] of Object.entries(want)) expect(frame[field], field).toEqual(value);
});

test.each([
  ['/srv/shop/lib/a.js', 'lib/a.js:1:2'],
  ['/srv/shop/node_modules/db/a.js', 'node_modules/db/a.js:1:2'],
  ['/srv/shopping/a.js', '/srv/shopping/a.js:1:2'],
  ['/opt/api/node_modules/db/a.js', '/opt/api/node_modules/db/a.js:1:2'],
])('%s is shortened to %s', (path, shortened) => {
  expect(frameOf(`at f (${path}:1:2)`).shortenedAddr).toBe(shortened);
});

test.each([
  ['/mono/node_modules/orm/node_modules/@x/pool/a.js', '[mono]/[orm]/[@x/pool]'],
  ['/mono/node_modules/.pnpm/db@1.0.0/node_modules/db/a.js', '[mono]/[db]'],
])('from a member of a workspace, %s stays a path, and an alias can call it %s', (path, brackets) => {
  const address = (aliases) =>
    frameOf(`at f (${path}:1:2)`, { cwd: '/mono/apps/api', aliases }).shortenedAddr;
  expect(address({})).toBe(`${path}:1:2`);
  expect(address({ '/other': '~' })).toBe(`${path}:1:2`);
  expect(address({ [brackets]: '(Db)' })).toBe('(Db)/a.js:1:2');
  const PrettyError = require('styled-error/pretty-error');
  expect(new PrettyError().parse(withLine(`at f (${path}:1:2)`)).trace[0].shortenedAddr).toBe(
    `${brackets}/a.js:1:2`,
  );
});

describe("a browser's stack, which has no header", () => {
  const parse = (stack) => styled().parse({ name: 'TypeError', message: 'x', stack });

  test('can start with a nameless frame', () => {
    expect(parse('http://h/a.js:1:2\nf@http://h/a.js:48').trace.map(({ addr }) => addr)).toEqual([
      'http://h/a.js:1:2',
      'http://h/a.js:48',
    ]);
  });

  test("keeps Safari's frames that have only a name", () => {
    const parsed = parse('baz\nfoo\neval code\neval@[native code]');
    expect(parsed.trace.map(({ what }) => what)).toEqual(['baz', 'foo', 'eval code', 'eval']);
    expect(styled().render(parsed)).toMatch(/- baz\n+ +- foo\n+ +- eval code\n/);
  });

  test.each([
    'TypeError\nf@http://h/a.js:1:2',
    'TypeError: x\nword\n    at f (/a/@b/c.js:1:2)',
    'TypeError: x\nme@http://h:8080\ngit@host:22\n    at f (/a.js:1:2)',
  ])('takes no other text for a frame in %j', (stack) => {
    expect(parse(stack).trace.map(({ what }) => what)).toEqual(['f']);
  });
});

test('a Windows cwd matches whatever its slashes and case', () => {
  expect(frameOf('at f (C:\\Shop\\lib\\a.js:1:2)', { cwd: 'c:\\shop' }).shortenedAddr).toBe('lib/a.js:1:2');
});

test('a frame that a filter edited is whole again the next time', () => {
  const error = errorWith('x', ['f (/srv/shop/node_modules/db/a.js:1:2)']);
  styled()
    .filter((frame) => frame.packages.push((frame.what = 'edited')))
    .parse(error);
  expect(styled().parse(error).trace[0]).toMatchObject({ what: 'f', packages: ['db'] });
});
