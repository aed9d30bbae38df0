import assert from 'node:assert';
import { expect as chai } from 'chai';
import { describe, expect, test } from 'vitest';
import { errorWith, PrettyError, styled } from '../support/package.mjs';
import { thrownBy } from '../support/processes.mjs';

// Joined here, so that no excerpt of this file holds it.
const SECRET = ['s3cr3t', 'Value'].join('');

function everyOutput(error, options) {
  const instance = styled(options);
  const data = [instance.parse(error), instance.toDocument(error), instance.getObject(error)].map((value) =>
    JSON.stringify(value),
  );
  return [instance.render(error), instance.toHTML(error), new PrettyError(options).render(error), ...data];
}

function expectMasked(error, options) {
  for (const output of everyOutput(error, options)) {
    expect(output).not.toContain(SECRET);
    expect(output).toContain('[redacted]');
  }
}

describe('in fields', () => {
  test.each([
    'Authorization',
    'cookie',
    'set-cookie',
    'PASSWORD',
    'db_passwd',
    'clientSecret',
    'accessToken',
    'x-api-key',
    'API_KEY',
    'privateKey',
    'auth',
    'DB_PASS',
    'mysqlPwd',
  ])('under %s', (key) => {
    expectMasked(errorWith('m', [], { [key]: SECRET }));
    expectMasked(errorWith('m', [], { cause: errorWith('c', [], { a: { b: { [key]: SECRET } } }) }));
  });

  test.each([
    ['a Map', new Map([['token', SECRET]])],
    ['Headers', new Headers({ authorization: `Bearer ${SECRET}` })],
    ['URLSearchParams', new URLSearchParams({ api_key: SECRET })],
    ['a URL', new URL(`https://u:${SECRET}@h/?token=${SECRET}`)],
    ['rawHeaders', ['Host', 'h', 'Cookie', `sid=${SECRET}`]],
    ['a header record', [{ name: 'Authorization', value: SECRET }]],
    ['arguments', ['login', '-v', '-q', '--password', SECRET]],
    ['header pairs', [['authorization', SECRET]]],
    ['raw header text', `GET / HTTP/1.1\r\nAuthorization: Basic ${SECRET}\r\nHost: h\r\n\r\n`],
    ['a list under a secret key', { cookies: [SECRET, { a: SECRET }] }],
    ['a Buffer under a secret key', { secret: Buffer.from(SECRET) }],
    ['a JSON body', JSON.stringify({ user: 'ann', password: SECRET })],
    ['JSON inside JSON', JSON.stringify({ body: JSON.stringify({ password: SECRET }) })],
    ['a form body', `user=ann&password=${SECRET}`],
    ['a nested error', errorWith(`postgres://app:${SECRET}@db`)],
    ["a class's own inspector", { [Symbol.for('nodejs.util.inspect.custom')]: () => ({ token: SECRET }) }],
  ])('in %s', (_, value) => {
    expectMasked(errorWith('m', [], { value }));
  });

  test('in a thrown object, and in a diff', async () => {
    expectMasked({ status: 401, password: SECRET });
    const failed = await thrownBy(() =>
      assert.deepStrictEqual({ id: 1, token: SECRET }, { id: 2, token: `${SECRET}2` }),
    );
    for (const output of everyOutput(failed)) expect(output).not.toContain(SECRET);
  });

  test.each([
    ['deepStrictEqual', () => assert.deepStrictEqual({ cookies: [SECRET] }, { cookies: [`${SECRET}2`] })],
    [
      'notDeepStrictEqual',
      () => assert.notDeepStrictEqual({ credentials: { key: SECRET } }, { credentials: { key: SECRET } }),
    ],
    ['chai', () => chai({ cookies: [SECRET] }).to.deep.equal({ cookies: [] })],
  ])('in the message of %s', async (_, fail) => {
    expectMasked(await thrownBy(fail));
  });

  test('two secrets that differ are a change in a diff', () => {
    const { diff } = styled().parse(
      errorWith('m', [], { actual: { secret: 'a', token: 'b' }, expected: { secret: 'a', token: 'c' } }),
    );
    expect(diff.map(({ change, text }) => `${change} ${text.trim()}`).slice(1, -1)).toEqual([
      "same secret: '[redacted]',",
      "removed token: '[redacted]'",
      "added token: '[redacted]'",
    ]);
  });

  test('in what an inspector throws', () => {
    const value = () => expect.fail(`pg://u:${SECRET}@h`);
    expectMasked(Object.defineProperty(errorWith('m'), Symbol.for('nodejs.util.inspect.custom'), { value }));
  });

  test("and an assertion's own message stays whole", async () => {
    const failed = await thrownBy(() =>
      assert.deepStrictEqual({ token: SECRET }, {}, 'Sync failed\n\nMigrate first'),
    );
    expect(styled().parse(failed).message).toBe('Sync failed\n\nMigrate first');
  });

  test('a string is masked before it is cut', () => {
    expect(
      styled().render(errorWith('m', [], { text: `${'a'.repeat(9980)} redis://u:${SECRET}@h` })),
    ).not.toContain(SECRET.slice(0, 5));
  });
});
