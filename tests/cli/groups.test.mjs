import { describe, expect, test } from 'vitest';
import { signatureOf } from '../../src/cli/log/signature.ts';
import { Commonest } from '../../src/cli/summary/commonest.ts';
import { CLI, picture } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const FRAME = 'load (/srv/app/users.js:12:9)';
const stack = (header, ...frames) => [header, ...(frames.length > 0 ? frames : [FRAME])].join('\n    at ');
const error = (message, fields) => ({ stack: stack(`Error: ${message}`), ...fields });
const from = (...frames) => ({ stack: stack('Error: m', ...frames) });
const same = (a, b) => signatureOf(a) === signatureOf(b);
const logOf = (errors) => errors.map((err) => `${JSON.stringify({ err })}\n`).join('');
const cli = async (args, input, files) =>
  (await node([CLI, '--theme', 'compact', '--no-source', ...args], { cwd: folderWith(files), input })).stdout;
const json = async (input) => JSON.parse(await cli(['summary', '--json'], input));
/** A different word with no digit in it for each number. */
const word = (number) => String(number).replace(/\d/g, (digit) => 'ghijklmnop'[digit]);

describe('messages', () => {
  test.each([
    ['took 5ms', 'took 1,200.5ms'],
    ['no cart 3f2b8c1e-aaaa-4bbb-8ccc-0123456789ab', 'no cart deadbeef-face-4abc-9def-abcdefabcdef'],
    ['order ord_a8Xk2p failed', 'order ord_77 failed'],
    ['order ORD-10442 failed', 'order ORD-10443 failed'],
    ['no customer cus_QwErTyUiOpAsDf', 'no customer cus_NffrFeUfNV2Hib'],
    ['connect ECONNREFUSED 10.0.0.1:5432', 'connect ECONNREFUSED ::1:5432'],
    ['client 10.0.0.1:51234 left', 'client 10.0.0.2:40022 left'],
    ['ann@shop.example is taken', 'bo.b+1@mail.example is taken'],
    ['no user "ada"', 'no user "bob"'],
    ["can't find 'O'Neil'", "can't find 'Ann'"],
    ['expired at Mon Jan 05 2026 03:04:05 GMT+0000', 'expired at Tue Jun 09 2026 13:04:05 GMT+0100'],
    ['cannot read /tmp/upload-abcXYZ', 'cannot read /tmp/upload-QrsTuv'],
    ['GET /find?q=shoes failed', 'GET /find?q=hats failed'],
    ['Cannot convert abc to a BigInt', 'Cannot convert twelve to a BigInt'],
    [
      'Invalid regular expression: /(a/: Unterminated group',
      'Invalid regular expression: /(b c/: Unterminated group',
    ],
    ['Invalid Version: latest', 'Invalid Version: 1.x.y'],
    ['1 item left', '20 items left'],
    ['returned 200 rows', 'returned 404 rows'],
    ['bad token at cart.js:12', 'bad token at cart.js:14'],
  ])('"%s" and "%s" are one group', (a, b) => {
    expect(same(error(a), error(b))).toBe(true);
  });

  test.each([
    ['Request failed with status code 401', 'Request failed with status code 503'],
    ['unexpected "iss" claim value', 'unexpected "aud" claim value'],
    ['Invalid config: no port', 'Invalid config: no host'],
    ['Unknown error: ETIMEDOUT', 'Unknown error: ECONNRESET'],
    ['HTTP 404', 'HTTP 500'],
    ['connect ECONNREFUSED 127.0.0.1:5432', 'connect ECONNREFUSED 127.0.0.1:6379'],
    ["Can't reach the server at `db:5432`", "Can't reach the server at `db:3306`"],
    ['ORA-00942', 'ORA-01017'],
    ['Minified React error #418', 'Minified React error #310'],
    ['exited with code 1', 'exited with code 137'],
    ["undefined (reading 'name')", "undefined (reading 'email')"],
    ["Cannot find module 'pg'", "Cannot find module 'ws'"],
  ])('"%s" and "%s" are two', (a, b) => {
    expect(same(error(a), error(b))).toBe(false);
  });
});

describe('frames', () => {
  test.each([
    [[FRAME], ['async Users.load (/srv/app/users.js:14:2)', 'handle (/srv/app/routes.js:1:1)']],
    [[FRAME], ['g (/node_modules/x/i.js:1:1)', FRAME, FRAME, 'h (node:fs:1:1)']],
    [['f (/srv/releases/20260102030405/a.js:1:1)'], ['f (/srv/releases/20260103101112/a.js:1:1)']],
    [['f (/srv/api-3f9a1c2/a.js:1:1)'], ['f (/srv/api-77be01d/a.js:1:1)']],
    [['load (/dist/main.3f9a1c2b.js:1:20)'], ['load (/dist/main.77be01d4.js:1:40)']],
    [['Xe (https://a.test/index-BxK_aQzp.js:1:20)'], ['t (https://a.test/index-C9d0aaQe.js:1:40)']],
    [['f (http://localhost:5173/a.js?t=1:1:1)'], ['f (http://localhost:5173/a.js?t=2:1:1)']],
    [['a (/node_modules/pg/a.js:1:1)'], ['b (/node_modules/pg/b.js:1:1)']],
  ])('%j and %j are one group', (a, b) => {
    expect(same(from(...a), from(...b))).toBe(true);
  });

  test.each([
    [FRAME, 'save (/srv/app/users.js:12:9)'],
    [FRAME, 'load (/srv/app/carts.js:12:9)'],
    ['f (/api/v1/a.js:1:1)', 'f (/api/v2/a.js:1:1)'],
    ['f (/user-settings.js:1:1)', 'f (/user-sessions.js:1:1)'],
    ['f (/node_modules/pg/a.js:1:1)', 'f (/node_modules/busboy/a.js:1:1)'],
  ])('%s and %s are two', (a, b) => {
    expect(same(from(a), from(b))).toBe(false);
  });
});

describe('fields', () => {
  test.each([
    [{ name: 'Error' }, { name: 'TypeError' }],
    [{ code: 'P2002' }, { code: 'P2025' }],
    [{ statusCode: 401 }, { statusCode: 503 }],
    [{ response: { status: 401 } }, { response: { status: 503 } }],
    [{ cause: error('x', { cause: error('expired') }) }, { cause: error('x', { cause: error('reset') }) }],
    [{ cause: 'expired' }, { cause: 'reset' }],
    [
      { errors: [error('connect ECONNREFUSED ::1:5432')] },
      { errors: [error('connect ECONNREFUSED ::1:6379')] },
    ],
  ])('part a group: %#', (a, b) => {
    expect(same(error('m', a), error('m', b))).toBe(false);
  });

  test('that repeat the message do not', () => {
    const message = 'connect ECONNREFUSED 10.0.0.1:5432';
    expect(same(error(message), error(message, { code: 'ECONNREFUSED', errno: -111, port: 5432 }))).toBe(
      true,
    );
  });

  test('an error that a record has twice counts once', async () => {
    const err = error('m', { code: 'P2002' });
    const { groups } = await json(`${JSON.stringify({ msg: err.stack, err })}\n`);
    expect(groups).toMatchObject([{ count: 1, error: { code: 'P2002' } }]);
  });
});

test('--collapse takes the same errors for repeats', async () => {
  const log = ['no user "ada"', 'no user "bob"', 'HTTP 401', 'HTTP 503'].map(
    (m) => `${stack(`Error: ${m}`)}\n`,
  );
  expect((await cli(['--collapse'], log.join(''))).match(/^Error.*/gm)).toEqual([
    'Error: no user "ada"',
    'Error: no user "bob" (seen 2 times)',
    'Error: HTTP 401',
    'Error: HTTP 503',
  ]);
});

describe('variants', () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', ...Array(10).fill('<b>@ann\x07'), 'b'];
  const log = logOf(names.map((name) => error(`no user "${name}"`)));

  test('are the five commonest messages, however late they come', async () => {
    expect(await cli(['summary'], log)).toBe(picture`
      ¦17 times, first at line 1, last at line 17
      ¦
      ¦Error: no user "a"
      ¦  - users.js:12 load  /srv/app/users.js:12:9
      ¦
      ¦Commonest messages (15 of 17):
      ¦  10 × no user "<b>@ann${'\\'}x07"
      ¦   2 × no user "b"
      ¦   1 × no user "a"
      ¦   1 × no user "c"
      ¦   1 × no user "d"
      ¦
      ¦17 errors in 1 group.
      ¦
    `);
  });

  test('are code in Markdown', async () => {
    expect(await cli(['summary', '--format=markdown'], log)).toContain(
      'Commonest messages (15 of 17):\n\n- 10 × `no user "<b>@ann\\x07"`\n- 2 × `no user "b"`\n',
    );
  });

  test('are masked, and then counted together', async () => {
    const secret = (token) => error(`refused ${token}`, { token });
    const { groups } = await json(logOf([secret('hunter1hunter'), secret('hunter2hunter')]));
    expect(groups[0].variants).toEqual([{ message: 'refused [redacted]', count: 2 }]);
  });

  test('stay hidden where the theme hides messages', async () => {
    const files = { 'quiet.css': 'message { display: none }' };
    const text = await cli(['summary', '--theme', 'quiet.css'], log, files);
    expect([text.includes('17 times'), text.includes('no user')]).toEqual([true, false]);
  });

  test('say when a count is a lower bound', async () => {
    const ids = [...Array(100).keys(), 7, 7, 7];
    expect(await cli(['summary'], logOf(ids.map((id) => error(`no user ${id}`))))).toContain(
      '  at least 3 × no user 7\n',
    );
  });
});

test('past the limit on groups, a late common error comes first, with a lower bound', async () => {
  const rare = Array.from({ length: 20_005 }, (_, n) => `${stack(`Error: ${word(n)}`)}\n`).join('');
  const { groups, ungrouped } = await json(rare + `${stack('Error: common')}\n`.repeat(5000));
  expect([groups.length, ungrouped, groups[1].lowerBound]).toEqual([10_000, 10_006, undefined]);
  expect(groups[0]).toMatchObject({
    count: 5000,
    lowerBound: true,
    first: { line: 40_011 },
    variants: [{ message: 'common', count: 5000, lowerBound: true }],
    error: { message: 'common' },
  });
});

test.each([1, 2, 3, 4, 5])('counts are exact or lower bounds, and common keys lead: seed %i', (seed) => {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const commonest = new Commonest(5, 20);
  const truth = new Map();
  for (let n = 0; n < 5000; n++) {
    const key = n > 2500 && random() < 0.3 ? 'late' : String(Math.floor(random() ** 3 * 500));
    truth.set(key, (truth.get(key) ?? 0) + 1);
    commonest.add(key, () => key);
  }
  const ranked = commonest.ranked();
  expect(
    ranked
      .map(({ value }) => value)
      .slice(0, 2)
      .sort(),
  ).toEqual(['0', 'late']);
  expect(ranked).toHaveLength(5);
  expect(
    ranked.filter(({ value, count, exact }) =>
      exact ? count !== truth.get(value) : count > truth.get(value),
    ),
  ).toEqual([]);
});
