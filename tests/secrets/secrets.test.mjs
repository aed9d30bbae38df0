import { describe, expect, test } from 'vitest';
import { errorWith, PrettyError, require, styled } from '../support/package.mjs';
import { closedPort, folderWith, serve, thrownBy } from '../support/processes.mjs';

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

test.each([
  ['postgres://app:$@db/shop', 'postgres://app:[redacted]@db/shop'],
  ['redis://:$@$@cache:6379', 'redis://:[redacted]@cache:6379'],
  ['Invalid URL mysql://app:a/$@db', 'Invalid URL mysql://app:[redacted]@db'],
  ['GET /a?page=2&access_token=$&q=1 failed', 'GET /a?page=2&access_token=[redacted]&q=1 failed'],
  ['curl -H "Authorization: Bearer $" https://h', 'curl -H "Authorization: [redacted]" https://h'],
  ['rejected Bearer $', 'rejected Bearer [redacted]'],
  ['Command failed: mysql --password=$ shop', 'Command failed: mysql --password=[redacted] shop'],
  ['Server=db;Pwd=$;Database=shop', 'Server=db;Pwd=[redacted];Database=shop'],
  ['password: $', 'password: [redacted]'],
  ['"x\\r\\nCookie: sid=$\\r\\n"', '"x\\r\\nCookie: [redacted]\\r\\n"'],
  ["'a\\npassword: $\\nb'", "'a\\npassword: [redacted]\\nb'"],
  ["{ password: \x1b[32m'$'\x1b[39m }", "{ password: '[redacted]' }"],
  ['password = $', 'password = [redacted]'],
  ['bad config: password: $, user: ann', 'bad config: password: [redacted], user: ann'],
  [' 2 |   password: $', ' 2 |   password: [redacted]'],
  ['Command failed: login --password $ shop', 'Command failed: login --password [redacted] shop'],
  ['Server=db;Password=a $;', 'Server=db;Password=[redacted];'],
])('in the message %s', (message, masked) => {
  const error = errorWith(message.replaceAll('$', SECRET), ['f (/a.js:1:1)']);
  expect(styled().parse(error).message).toBe(masked);
  expectMasked(error);
});

test.each([
  "Unexpected token: '}'",
  'password: must be at least 8 characters',
  'Invalid token',
  'Invalid token: expired',
  '--token is required',
  'max_tokens=4096 exceeds the limit',
  'secretName="db" not found',
  'if (token===undefined)',
  'Bearer authentication is required',
  'http://localhost:3000/@scope/name',
  'see mail@shop.example at https://shop.example:8443/a',
  '{"max_tokens": 5}',
])('%s is left alone', (message) => {
  expect(styled().parse(errorWith(message)).message).toBe(message);
});

test('frames keep their places', () => {
  const { trace } = styled().parse(
    errorWith('m', [
      'f (/srv/token.js:1:2)',
      'g (/srv/bin/secret-tool:3:4)',
      `h (https://h/a.js?token=${SECRET}:5:6)`,
    ]),
  );
  expect(trace.map(({ addr }) => addr)).toEqual([
    '/srv/token.js:1:2',
    '/srv/bin/secret-tool:3:4',
    'https://h/a.js?token=[redacted]:5:6',
  ]);
});

test('in source, where the marker still finds its token', () => {
  const cwd = folderWith({ 'a.js': `const apiKey = '${SECRET}'; fail("redis://u:${SECRET}@h");` });
  expect(styled({ cwd }).render(errorWith('m', [`${cwd}/a.js:1:31`]))).toContain(
    `const apiKey = '[redacted]'; fail("redis://u:[redacted]@h");\n        │${' '.repeat(30)}^^^^`,
  );
});

test.each([
  ["const password: string = '$';", true],
  ["const key = process.env.JWT_SECRET ?? '$';", true],
  ["config['apiKey'] = `$`;", true],
  ['headers.set("Authorization", "Basic $");', true],
  ['get(`/a?token=${token}`);', false],
  ['use(ok ? token : "none", typeof token === "string", token.type === "name");', false],
])('the source line %s is masked: %s', (written, isMasked) => {
  const line = written.replace(/\$(?!\{)/, SECRET);
  const text = styled().render(errorWith('m', [`${folderWith({ 'a.ts': line })}/a.ts:1:1`]));
  expect([text.includes(line), text.includes(SECRET), text.includes('[redacted]')]).toEqual([
    !isMasked,
    false,
    isMasked,
  ]);
});

test("in a plugin's section", () => {
  const instance = styled().use({ name: 'db', section: ({ error }) => ['dsn', error.dsn] });
  expect(instance.render(errorWith('m', [], { dsn: `pg://u:${SECRET}@h` }))).not.toContain(SECRET);
});

test('redact adds keys, or turns masking off', () => {
  expectMasked(errorWith(`?card_number=${SECRET}`, [], { cardNumber: SECRET, ssn2: SECRET }), {
    redact: ['card-number', /^ssn/g],
  });
  expect(styled({ redact: false }).parse(errorWith('m', [], { password: SECRET })).properties).toEqual({
    password: SECRET,
  });
});

describe('in real client errors', () => {
  const headers = { Authorization: `Bearer ${SECRET}`, 'X-Api-Key': SECRET, Cookie: `sid=${SECRET}` };

  test('axios, answered and refused: a screenful, with no credentials', async () => {
    const url = await serve((_, response) =>
      response.writeHead(401, { 'Set-Cookie': `sid=${SECRET}` }).end('{"reason":"expired"}'),
    );
    const post = (base) =>
      thrownBy(() =>
        require('axios').post(
          `${base}/?token=${SECRET}`,
          { password: SECRET },
          { headers, proxy: false, auth: { username: 'u', password: SECRET } },
        ),
      );
    for (const error of [await post(url), await post(`http://127.0.0.1:${await closedPort()}`)]) {
      expectMasked(error);
      expect(styled({ width: 120 }).render(error).split('\n').length).toBeLessThan(70);
    }
    expect(styled().render(await post(url))).toMatch(/status: 401[^]*reason: 'expired'/);
  });

  test('fetch, with credentials in its URL and in a response that is kept', async () => {
    const url = await serve((_, response) =>
      response.writeHead(401, { 'Set-Cookie': `sid=${SECRET}` }).end(),
    );
    expectMasked(await thrownBy(() => fetch(url.replace('//', `//app:${SECRET}@`))));
    const request = new Request(`${url}/?token=${SECRET}`, { headers });
    expectMasked(errorWith('refused', [], { request, response: await fetch(request) }));
  });
});
