import { afterEach, expect, test, vi } from 'vitest';
import { errorWith, styled } from './support/package.mjs';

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
  expect(messageOf('got hunter22', {}, { redact: false })).toBe('got hunter22');
});

test('what one error teaches is lost on the next, and a filter is called once', () => {
  const filter = vi.fn();
  const instance = styled().filterParsedError(filter);
  expect(instance.render(errorWith(SECRET, [], { password: SECRET }))).not.toContain(SECRET);
  expect(filter).toHaveBeenCalledTimes(1);
  expect(instance.render(errorWith(SECRET))).toContain(SECRET);
});
