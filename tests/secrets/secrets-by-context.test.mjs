// Secrets that only their surroundings give away, and their look-alikes. All values are made up and model-labelled.
import { describe, expect, test } from 'vitest';
import { maskJson } from '../../src/cli/log/json-text';
import { createSecrets, NO_SECRETS } from '../../src/secrets/secrets';
import { errorWith, styled } from '../support/package.mjs';
import { folderWith, node, thrownBy } from '../support/processes.mjs';

// Joined here, so that no excerpt of this file holds them.
const X = ['s3cr3t', 'Value'].join('');
const LONG = ['9f2Ab7Kq', '4Zx81mNc', '5Rt3'].join('');
const R = '[redacted]';

const { isKey, mask } = createSecrets([]);
const plain = (value) => JSON.parse(JSON.stringify(value));
const inFields = (data, options) =>
  plain(styled(options).parse(errorWith('m', [], { data })).properties.data);
const inRecord = (data, secrets = createSecrets([])) =>
  JSON.parse(maskJson(JSON.stringify({ data }), secrets)).data;

test('a key is secret where its words say what it opens', () => {
  const secret = `signingKey encryptionKey MASTER_KEY hmacKeyHex AccountKey pw dbPw ocp-apim-subscription-key
    x-functions-key cardNumber cc_number cvv CVC2 otp totp otpCode recoveryCodes code_verifier`;
  const ordinary = `key cacheKey primaryKey publicKey idempotency-key sec-websocket-key signingKeyId masterKeyPath
    designKey code statusCode postcode cardType discard otpLength footprint pwa`;
  expect(secret.split(/\s+/).filter((key) => !isKey(key))).toEqual([]);
  expect(ordinary.split(/\s+/).filter(isKey)).toEqual([]);
});

// § stands for a secret.
describe.each([
  { header: 'X-Api-Key', value: '§' },
  { Name: 'DB_PASSWORD', Value: '§' },
  { path: 'user.password', value: '§' },
  { cardNumber: '§', cvv: '§', otp: '§', amount: 5 },
  { card: { number: '§', exp_month: 4 } },
  { query: { code: '§', key: '§', page: '2' } },
  { grant_type: 'refresh', code: '§' },
  { auth: { provider: 'github', user: { id: 7, session: '§' }, id: 'u_17', key: '§' } },
  { query: 'update users set password = $2 where id = $1', parameters: ['7', '§'] },
  { sql: "update `u` set `note` = '?', `u`.`api_token`=? where id = ?", values: ['§', 7] },
  { text: 'update u set "password" = crypt($1, gen_salt(\'bf\')), name = $2', values: ['§', 'ann'] },
  { sql: 'select * from t where token in (?, ?) and org = ?', bindings: ['§', '§', 'shop'] },
  {
    query: 'insert into u (name, "password") values ($1, $2), (lower($3), $4)',
    params: ['a', '§', 'b', '§'],
  },
  { sql: 'insert into u (pw, n) values ($1, $2) on conflict (n) do update set n = $3', bind: ['§', 1, 2] },
])('%j', (shape) => {
  const [data, masked] = [X, R].map((text) => JSON.parse(JSON.stringify(shape).replaceAll('§', text)));
  test('is masked in a field', () => expect(inFields(data)).toEqual(masked));
  test('is masked in a record', () => expect(inRecord(data)).toEqual(masked));
  test('is shown when masking is off', () =>
    expect([inFields(data, { redact: false }), inRecord(data, NO_SECRETS)]).toEqual([data, data]));
});

test.each([
  { token: { type: 'number', value: '123456789' } },
  { token: { type: 3, value: 'totalPrice', line: 1 } },
  { token: { type: 'PLUS', value: '+' } },
  { tokens: [{ type: 'ident', value: 'x' }] },
  { auth: { provider: 'google-oauth2', user: { id: 'u_1a2b3c4d' } } },
  { credentials: 'include' },
  { auth: 'basic' },
  { query: { code: 'US', key: 'user-42' } },
  { name: 'TokenError', value: 'abc' },
  { query: 'select token from t where id = $1', parameters: ['a1b2c3d4'] },
])('%j is shown in a field, a record and a text', (data) => {
  expect([inFields(data), inRecord(data), JSON.parse(mask(JSON.stringify(data)))]).toEqual([
    data,
    data,
    data,
  ]);
});

test.each([
  { token: { type: 'Bearer', value: X } },
  { token: { type: 'invite', value: X } },
  { token: { id: X } },
  { password: { type: 'string', value: X } },
  { credentials: { token: { type: 'string', value: X } } },
  { auth: { user: X } },
  { auth: { username: X, provider: 'stripe' } },
  { auth: { name: X } },
  { auth: { session: { id: X } } },
  { auth: { provider: { key: X } } },
  { auth: [{ id: 1 }, X] },
])('%j only looks harmless', (data) => {
  expect(JSON.stringify([inFields(data), inRecord(data), mask(JSON.stringify(data))])).not.toContain(X);
});

test('a key that the user named hides its look-alikes too', () => {
  const data = { auth: { provider: 'github' }, credentials: 'include', token: { type: 'op', value: '+' } };
  const redact = Object.keys(data);
  const masked = { auth: { provider: R }, credentials: R, token: { type: R, value: R } };
  expect(inFields(data, { redact })).toEqual(masked);
  expect(JSON.parse(createSecrets(redact).mask(JSON.stringify(data)))).toEqual(masked);
});

test('the keys of an index by a secret are masked, and each entry stays', () => {
  const sessions = { [LONG]: 1, [`${LONG}b`]: 2 };
  expect(inFields({ sessions })).toEqual({ sessions: { [R]: 1, [`${R} 2`]: 2 } });
  expect(inFields({ tokenToUser: { abc: true } })).toEqual({ tokenToUser: { [R]: true } });
  expect(JSON.stringify(inRecord({ sessions }))).not.toContain(LONG);
  expect(inFields({ byId: sessions })).toEqual({ byId: sessions });
});

test.each([
  'https://¶@o1.ingest.sentry.io/42',
  'https://§@errors.example.com/42',
  'https://§:@example.com/a.git',
  'nats://¶@localhost:4222',
  'https://api.telegram.org/bot%/sendMessage',
  'GET /auth/callback?code=§&state=xyz',
  'GET /maps?q=oslo&key=§ failed',
  'at load (https://example.com/a.js?key=§:1:2)',
  '/login?next=%2Fcb%3Fcode%3D§%26a%3D1',
  'grant_type=x&code=§&client_id=shop',
  'Ocp-Apim-Subscription-Key: §',
  'Key (api_token)=(§) already exists.',
  'Key (org_id, "apiToken")=(7, §) is not present in table "t".',
  'Key (lower(token::text))=(§) already exists.',
  "Duplicate entry '§' for key 'users.users_api_token_unique'",
  "insert into `u` (`name`, `password`) values ('o''b', '§'), ('b', '§') - it failed",
  'Failed query: update "u" set "password" = $1 where "id" = $2\nparams: §,7',
])('%j is masked', (text) => {
  const filled = text.replaceAll('§', X).replace('¶', LONG).replace('bot%', `bot123456789:${LONG}`);
  const masked = text.replace(/[§¶]|(?<=bot)%/g, R);
  expect([mask(filled), mask(masked)]).toEqual([masked, masked]);
});

test.each([
  'ssh://git@example.com/a.git',
  'postgres://shop_reader_2024@db/shop',
  'https://ann@example.com/a.git',
  'GET /countries?code=US&key=name',
  'GET /error?code=ACCOUNT_NOT_FOUND',
  'GET /files?key=uploads/a1b2c3d4e5.png',
  'Key (email)=(ann@example.com) already exists.',
  "Duplicate entry 'ann' for key 'tokens.name'",
  "insert into tokens (name) values ('ann')",
  'Failed query: select "token" from "u" where "id" = $1\nparams: 7',
  "fetch(url, { credentials: 'include' })",
])('%j is shown', (text) => expect(mask(text)).toBe(text));

test('a real PostgreSQL error shows neither a secret key nor a secret parameter', async () => {
  const { PGlite } = await import('@electric-sql/pglite');
  const db = new PGlite();
  await db.exec('create table users (id int, api_token text unique, password text)');
  await db.query('insert into users values (1, $1), (2, null)', [X]);
  const error = await thrownBy(() =>
    db.query('update users set password = $1, api_token = $2 where id = $3', ['plain', X, 2]),
  );
  await db.close();
  const { properties } = styled().parse(error);
  expect([properties.detail, properties.params]).toEqual([
    `Key (api_token)=(${R}) already exists.`,
    [R, R, 2],
  ]);
  expect(styled().render(error)).not.toContain(X);
});

test("a frame's values and its excerpt", async () => {
  const main = `function send(name, value, signingKey, byToken, token, plugins, key, options) {
  const mode = options.credentials;
  const defaults = { credentials: 'include' };
  return [name, value, signingKey, byToken, token, plugins, key, mode].a.b;
}
const [, , a, b, c] = process.argv;
send('X-Api-Key', a, b, new Map([[c, true]]), { type: 'op', value: '+' },
  new Map([['Auth', { name: 'auth' }]]), 'auth', { credentials: 'include' });`;
  const cwd = folderWith({ 'package.json': '{}', 'main.js': main });
  const { stderr } = await node(['--require', 'styled-error/debug', 'main.js', 'one', 'two', 'three'], {
    cwd,
  });
  expect(stderr).toContain("const defaults = { credentials: 'include' };");
  expect(stderr.match(/(?<=^ {6})\w+ = .*/gm).sort()).toEqual([
    "byToken = Map(1) { '[redacted]' => true }",
    "key = 'auth'",
    "mode = 'include'",
    "name = 'X-Api-Key'",
    "options = { credentials: 'include' }",
    "plugins = Map(1) { 'Auth' => { name: 'auth' } }",
    "signingKey = '[redacted]'",
    "token = { type: 'op', value: '+' }",
    "value = '[redacted]'",
  ]);
});
