import { afterEach, expect, test, vi } from 'vitest';
import { CLI, errorWith, require, styled } from '../support/package.mjs';
import { folderWith, node, serve, thrownBy } from '../support/processes.mjs';

const SECRET = 'k7Qz9 "x/4Lm2&Tb';
const messageOf = (message, fields, options) => styled(options).parse(errorWith(message, [], fields)).message;

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['as it is', SECRET],
  ['percent-encoded', encodeURIComponent(SECRET)],
  ['escaped for JSON', JSON.stringify(SECRET).slice(1, -1)],
])('a masked field is masked in the message %s', (_, written) => {
  expect(messageOf(`refused ${written} twice`, { password: SECRET })).toBe('refused [redacted] twice');
});

test.each(['true', '8080', 'production', 'postgres', 'password', '/srv/keys/a.pem'])('%s stays', (value) => {
  expect(messageOf(`got ${value}`, { secret: value })).toBe(`got ${value}`);
});

test('a field that there is no room to show counts', () => {
  const deep = { a: { b: { c: { d: { e: { f: { g: { token: SECRET } } } } } } } };
  expect(messageOf(`got ${SECRET}`, { deep })).toBe('got [redacted]');
});

test('the environment is read for each rendering', () => {
  expect(messageOf('got hunter22 and s3cr3tpw')).toBe('got hunter22 and s3cr3tpw');
  vi.stubEnv('SHOP_TOKEN', 'hunter22');
  vi.stubEnv('SHOP_DB', 'postgres://app:s3cr3tpw@db/shop');
  expect(messageOf('got hunter22 and s3cr3tpw')).toBe('got [redacted] and [redacted]');
  vi.stubEnv('SHOP_TOKEN', 'hunter33');
  expect(messageOf('got hunter22 and hunter33')).toBe('got hunter22 and [redacted]');
  expect(messageOf('got hunter22', {}, { redact: false })).toBe('got hunter22');
});

test('what one error teaches is lost on the next, and a filter is called once', () => {
  const filter = vi.fn();
  const instance = styled().filterParsedError(filter);
  expect(instance.render(errorWith(SECRET, [], { password: SECRET }))).not.toContain(SECRET);
  expect(filter).toHaveBeenCalledTimes(1);
  expect(instance.render(errorWith(SECRET))).toContain(SECRET);
});

test('a known value is masked in an excerpt and in a section', () => {
  const folder = folderWith({ 'app.js': "connect('k7Qz9x4Lm2Tb');\n" });
  const error = errorWith('refused', [`${folder}/app.js:1:1`], { password: 'k7Qz9x4Lm2Tb' });
  const text = styled()
    .use({ name: 'echo', section: () => ['p', 'sent k7Qz9x4Lm2Tb'] })
    .render(error);
  expect(text).toContain("connect('[redacted]');");
  expect(text).toContain('sent [redacted]');
});

test("a request's secret is masked in the error that it caused", async () => {
  const logs = [];
  const app = require('express')().use(
    (request, _, next) => next(new Error(`no such session ${request.get('authorization').slice(7)}`)),
    styled().middleware({ page: false, log: (text) => logs.push(text) }),
  );
  await fetch(await serve(app), { headers: { authorization: 'Bearer k7Qz9x4Lm2Tb' } });
  expect(logs.join()).toContain('no such session [redacted]');
});

test("the filter's own environment says nothing of a log", async () => {
  const input = 'Error: no order k7Qz9x4Lm2Tb\n    at f (/a.js:1:1)\n';
  const { stdout } = await node([CLI], { input, env: { SHOP_TOKEN: 'k7Qz9x4Lm2Tb' } });
  expect(stdout).toBe('  Error: no order k7Qz9x4Lm2Tb\n\n  - a.js:1 f  /a.js:1:1\n');
});

test.each([
  [
    'Joi',
    () => {
      const Joi = require('joi');
      Joi.attempt({ password: 'hunter2' }, Joi.object({ password: Joi.string().pattern(/^\d+$/) }));
    },
  ],
  [
    'Mongoose',
    () => {
      const { model, Schema } = require('mongoose');
      const User = model('User', new Schema({ password: { type: String, minLength: 12 } }));
      return new User({ password: 'hunter2' }).validate();
    },
  ],
])('a password that %s quotes is in no output, and its complaint is', async (_, fail) => {
  const error = await thrownBy(fail);
  const instance = styled({ theme: 'verbose' });
  for (const output of [
    instance.render(error),
    instance.toHTML(error),
    JSON.stringify(instance.parse(error)),
  ]) {
    expect(output).not.toContain('hunter2');
    expect(output).toMatch(/required pattern|minimum allowed length/);
  }
});

/** What a client in production is told for each name that it sends. */
async function echoes(names, headers) {
  const app = require('express')()
    .get('/', ({ query }, _, next) => next(errorWith(`no ${query.name}`, [], { status: 404, expose: true })))
    .use(styled().middleware({ page: false, log: false }));
  const url = await serve(app);
  return Promise.all(names.map(async (name) => (await fetch(`${url}/?name=${name}`, { headers })).text()));
}

test('a client cannot tell a right guess at a part of a secret from a wrong one', async () => {
  vi.stubEnv('JWT_SECRET', 'q7Hd92LmXw4Tz');
  expect(await echoes(['q7Hd92L...', 'q7Hd92LmXw4', 'q7Hd92LmXw4Tz'])).toEqual([
    'no q7Hd92L...',
    'no q7Hd92LmXw4',
    'no [redacted]',
  ]);
});

test('of the cookies, only those that are named or look like a secret are masked elsewhere', async () => {
  const cookie = 'last=blue-shirt; connect.sid=plain-words; x=k7Qz9x4Lm2Tb';
  expect(await echoes(['blue-shirt', 'plain-words', 'k7Qz9x4Lm2Tb'], { cookie })).toEqual([
    'no blue-shirt',
    'no [redacted]',
    'no [redacted]',
  ]);
});

test.each(['COOKIE_DOMAIN', 'TOKEN_ISSUER', 'TOKEN_SERVICE_HOST'])('the host in %s stays', (name) => {
  vi.stubEnv(name, 'shop.example.com');
  expect(messageOf('ENOTFOUND shop.example.com')).toBe('ENOTFOUND shop.example.com');
});
