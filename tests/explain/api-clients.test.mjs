// The errors of real API clients and ORMs. Each talks only to a server that its test starts on loopback.
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { errorWith, require, styled } from '../support/package.mjs';
import { closedPort, folderWith, node } from '../support/processes.mjs';
import { listen } from '../support/servers.mjs';

const KEY = 'sk-proj-dummy0123456789dummy0123456789dummy0123456789';
const failure = (promise) => promise.then(expect.unreachable, (error) => error);
const steady = (text) => text.replace(/(127\.0\.0\.1):\d+/g, '$1:4000').trimEnd();
const untraced = (options) => styled(options).appendStyle('trace { display: none }');
const report = (error, instance = untraced()) => steady(instance.render(error));

async function answering(status, body, headers) {
  const all = { 'content-type': 'application/json', ...headers };
  const url = await listen((_, response) => response.writeHead(status, all).end(JSON.stringify(body)));
  return new URL(url).origin;
}

async function openai(status, error, headers) {
  const baseURL = await answering(status, { error }, { 'x-request-id': 'req_1', ...headers });
  const client = new (require('openai').OpenAI)({ apiKey: KEY, baseURL, maxRetries: 0 });
  return failure(client.chat.completions.create({ model: 'test', messages: [] }));
}

async function stripe(status, error) {
  const { port } = new URL(await answering(status, { error }, { 'request-id': 'req_1' }));
  const options = { host: '127.0.0.1', port, protocol: 'http', telemetry: false, maxNetworkRetries: 0 };
  return failure(require('stripe')('sk_test_dummy', options).paymentIntents.create({ amount: 1 }));
}

async function octokit(status, body) {
  const baseUrl = await answering(status, body, { 'x-github-request-id': 'A1:B2' });
  const { request } = await import('@octokit/request');
  return failure(request('POST /repos/me/app/pulls', { baseUrl, headers: { authorization: KEY } }));
}

describe("an API's own client", () => {
  const BAD_MODEL = { message: 'No such model.', type: 'invalid_request', param: 'model', code: 'not_found' };

  test('OpenAI', async () => {
    const error = { message: 'Out of quota.', type: 'no_quota', param: null, code: 'no_quota' };
    expect(report(await openai(429, error, { 'retry-after': '20' }))).toMatchInlineSnapshot(`
      "  RateLimitError: 429 Out of quota.
          retry after: 20
          requestID: 'req_1'
          code: 'no_quota'
          5 more fields"
    `);
  });

  test('what only the body says stays, with its secrets masked', async () => {
    const error = { ...BAD_MODEL, message: `Wrong key: ${KEY}`, provider: 'acme', api_key: 'hunter2' };
    expect(report(await openai(401, error))).toMatchInlineSnapshot(`
      "  AuthenticationError: 401 Wrong key: [redacted]
          body: { provider: 'acme', api_key: '[redacted]' }
          requestID: 'req_1'
          code: 'not_found'
          param: 'model'
          type: 'invalid_request'
          3 more fields"
    `);
  });

  test('Anthropic', async () => {
    const error = { type: 'invalid_request_error', message: 'max_tokens: Field required' };
    const baseURL = await answering(
      400,
      { type: 'error', error, request_id: 'req_1' },
      { 'request-id': 'req_1' },
    );
    const { Anthropic } = require('@anthropic-ai/sdk');
    const client = new Anthropic({ apiKey: KEY, authToken: null, baseURL, maxRetries: 0 });
    const thrown = await failure(client.messages.create({ model: 'test', max_tokens: 1, messages: [] }));
    expect(report(thrown)).toMatchInlineSnapshot(`
      "  BadRequestError: 400 max_tokens: Field required (request_id: req_1, path: /v1/messages, type: invalid_request_error)
          9 more fields"
    `);
  });

  test('Stripe', async () => {
    const error = {
      type: 'card_error',
      code: 'card_declined',
      decline_code: 'insufficient_funds',
      doc_url: 'https://stripe.com/docs/error-codes/card-declined',
      message: 'Your card was declined.',
      param: 'card',
      payment_intent: { id: 'pi_1', object: 'payment_intent', amount: 1, status: 'canceled' },
    };
    expect(report(await stripe(402, error))).toMatchInlineSnapshot(`
      "  StripeCardError: [req_1] Your card was declined.
          payment_intent: { id: 'pi_1', status: 'canceled' }
          statusCode: 402
          code: 'card_declined'
          decline_code: 'insufficient_funds'
          param: 'card'
          19 more fields"
    `);
  });

  test('Octokit', async () => {
    const body = {
      message: 'Validation Failed',
      errors: [{ code: 'invalid', field: 'head' }],
      status: '422',
    };
    expect(report(await octokit(422, body))).toMatchInlineSnapshot(`
      "  HttpError: Validation Failed: {"code":"invalid","field":"head"}
          request: POST http://127.0.0.1:4000/repos/me/app/pulls
          status: 422
          request id: A1:B2
          3 more fields"
    `);
    expect(report(await octokit(409, { message: 'Blocked', reason: 'locked' }))).toMatchInlineSnapshot(`
      "  HttpError: Blocked
          request: POST http://127.0.0.1:4000/repos/me/app/pulls
          status: 409
          request id: A1:B2
          body: { reason: 'locked' }
          3 more fields"
    `);
  });

  test.each([
    ['requestID', 'req_1'],
    ['param', "'model'"],
    ['headers', 'retry after'],
    ['error', 'acme'],
  ])('a rule, a filter or a secret key takes out %s', async (name, text) => {
    const error = await openai(400, { ...BAD_MODEL, provider: 'acme' }, { 'retry-after': '20' });
    const ruled = untraced().appendStyle(`property[name="${name}"] { display: none }`);
    const filtered = untraced();
    filtered.filterParsedError((parsed) => void delete parsed.properties[name]);
    expect(report(error)).toContain(text);
    for (const instance of [ruled, filtered, untraced({ redact: [name] })]) {
      expect(report(error, instance)).toContain('BadRequestError: 400');
      expect(report(error, instance)).not.toContain(text);
    }
  });

  test('ky 2', async ({ skip }) => {
    const major = Number((await node(['-p', 'parseInt(process.versions.node)'])).stdout);
    if (major < 22) skip('ky 2 needs Node 22');
    const url = await answering(422, { error: 'No such SKU', token: 'hunter2' }, { 'x-request-id': 'r-7' });
    const program = `import ky from '${import.meta.resolve('ky2')}';\nawait ky.post('${url}/orders', { retry: 0 });\n`;
    const cwd = folderWith({ 'main.mjs': program });
    const { stderr } = await node(['-r', 'styled-error/start', 'main.mjs'], { cwd });
    expect(steady(stderr).split('\n\n')[0]).toMatchInlineSnapshot(`
      "  HTTPError: Request failed with status code 422
          request: POST http://127.0.0.1:4000/orders
          status: 422 Unprocessable Entity
          request id: r-7
          body: { error: 'No such SKU', token: '[redacted]' }
          4 more fields"
    `);
    expect(stderr).toContain('> 2 │ await ky.post(');
    expect(stderr.trimEnd().split('\n').length).toBeLessThanOrEqual(18);
  });
});

describe('Sequelize', () => {
  async function users(refusal) {
    const server = require('mysql2').createServer((connection) => {
      connection.on('error', () => undefined);
      connection.serverHandshake({
        protocolVersion: 10,
        serverVersion: '8.0.0',
        connectionId: 1,
        statusFlags: 2,
        characterSet: 8,
        capabilityFlags: 0xffffff,
        authCallback(_, accept) {
          accept();
          connection.sequenceId = 0;
        },
      });
      const refuse = () => {
        connection.writeError(refusal);
        connection.sequenceId = 0;
      };
      connection.on('query', refuse).on('stmt_prepare', refuse);
    })._server;
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { Sequelize, STRING } = require('sequelize');
    const place = { host: '127.0.0.1', port: server.address().port, databaseVersion: '8.0.0' };
    const db = new Sequelize({
      ...place,
      dialect: 'mysql',
      username: 'app',
      keepDefaultTimezone: true,
      logging: false,
    });
    onTestFinished(() => {
      server.close();
      return db.close();
    });
    const columns = {
      name: { type: STRING, allowNull: false },
      email: { type: STRING, validate: { isEmail: true } },
    };
    return db.define('User', columns, { timestamps: false });
  }

  test('broken rules', async () => {
    expect(report(await failure((await users()).create({ email: 'ann' })))).toMatchInlineSnapshot(`
      "  SequelizeValidationError: 2 problems
          name   User.name cannot be null
          email  Validation isEmail on email failed
          1 more field"
    `);
  });

  test('a failed query', async () => {
    const User = await users({ code: 1146, message: "Table 'app.Users' doesn't exist" });
    expect(report(await failure(User.findAll()))).toMatchInlineSnapshot(`
      "  SequelizeDatabaseError: Table 'app.Users' doesn't exist
          code: ER_NO_SUCH_TABLE
          sql: 'SELECT \`id\`, \`name\`, \`email\` FROM \`Users\` AS \`User\`;'
          3 more fields"
    `);
  });

  test('a duplicate', async () => {
    const User = await users({ code: 1062, message: "Duplicate entry 'ann' for key 'name'" });
    expect(report(await failure(User.create({ name: 'ann' })))).toMatchInlineSnapshot(`
      "  SequelizeUniqueConstraintError: Validation error
          name  name must be unique
          code: ER_DUP_ENTRY
          fields: { name: 'ann' }
          sql: 'INSERT INTO \`Users\` (\`id\`,\`name\`) VALUES (DEFAULT,?);'
          3 more fields"
    `);
  });
});

test('Drizzle', { timeout: 60_000 }, async () => {
  const client = new (require('@electric-sql/pglite').PGlite)();
  onTestFinished(() => client.close());
  const { sql } = require('drizzle-orm');
  const db = require('drizzle-orm/pglite').drizzle(client);
  const error = await failure(db.execute(sql`select id from users where email = ${'ann'}`));
  expect(report(error)).toMatchInlineSnapshot(`
    "  DrizzleQueryError: Failed query
        2 more fields

      Caused by
      error: relation "users" does not exist
        code: '42P01'
        params: [ 'ann' ]
        18 more fields

        query:1:16
        > 1 │ select id from users where email = $1
            │                ^^^^^"
  `);
  expect(report(error, untraced().appendStyle('property[name="params"] { display: none }'))).not.toContain(
    'ann',
  );
});

test('ioredis', async () => {
  const redis = new (require('ioredis'))({
    host: '127.0.0.1',
    port: await closedPort(),
    maxRetriesPerRequest: 0,
  });
  onTestFinished(() => redis.disconnect());
  expect(report(await failure(redis.on('error', () => undefined).get('a')))).toMatchInlineSnapshot(`
    "  MaxRetriesPerRequestError: Reached the max retries per request limit (which is 0). Refer to "maxRetriesPerRequest" option for details.

      Hint: the client has no working connection to Redis. Check that the server is running at the client's host and port; the client's 'error' events give the reason."
  `);
});

describe('parsers of data', () => {
  const parsing = (parse, ...args) => failure((async () => parse(...args))());

  test('csv-parse, and the options that its hints name', async () => {
    const { parse } = require('csv-parse/sync');
    const [long, short] = ['id,name\n1,Smith, Bob\n', 'id,name\n1\n'];
    expect(report(await parsing(parse, long, { columns: true }))).toMatchInlineSnapshot(`
      "  CsvError: Invalid Record Length: columns length is 2, got 3 on line 2
          columns: [ 'id', 'name' ]
          code: 'CSV_RECORD_INCONSISTENT_COLUMNS'
          record: [ '1', 'Smith', ' Bob' ]
          14 more fields

        Hint: if a value in that row contains the delimiter, put it in quotes."
    `);
    expect(report(await parsing(parse, short))).toMatchInlineSnapshot(`
      "  CsvError: Invalid Record Length: expect 2, got 1 on line 2
          code: 'CSV_RECORD_INCONSISTENT_FIELDS_LENGTH'
          record: [ '1' ]
          14 more fields

        Hint: give that row a field for each column, even an empty one. To accept shorter rows, set relax_column_count_less: true."
    `);
    expect(report(await parsing(parse, 'id\n"1'))).toMatchInlineSnapshot(`
      "  CsvError: Quote Not Closed: the parsing is finished with an opening quote at line 2
          code: 'CSV_QUOTE_NOT_CLOSED'
          index: 0
          column: 0
          12 more fields"
    `);
    expect(parse(short, { relax_column_count_less: true })).toHaveLength(2);
  });

  test('smol-toml', async () => {
    expect(report(await parsing(require('smol-toml').parse, 'a = 1\nb = = 2\n'))).toMatchInlineSnapshot(`
      "  TomlError: Invalid TOML document: invalid value

        1:  a = 1
        2:  b = = 2
                ^
          line: 2
          column: 5
          1 more field"
    `);
  });
});

test.each([
  ['Refused', { status: 400, headers: { a: '1' }, error: { a: 1 } }],
  ['Refused', { status: 'open', headers: {}, error: {}, requestId: 'r' }],
  ['Refused', { name: 'HttpError', status: 400, request: { id: 1 }, response: { id: 2 } }],
  ['Refused', { errors: [{ message: 'bad', path: 'a' }] }],
  ['Refused', { parent: { message: 'a' }, original: { message: 'a' }, sql: 'select 1' }],
  ['Failed query: the server is busy', { query: 'select 1', params: [] }],
  ['Failed query: select 1\nparams: 2 (tried twice)', { query: 'select 1', params: [2] }],
  ['Set "maxRetriesPerRequest" to null', {}],
  ['Refused', { codeblock: 'a = 1' }],
  ['Refused', { code: 'E_LINT', empty_lines: 2 }],
])('a look-alike is left alone: %s %j', (message, fields) => {
  expect(styled().parse(errorWith(message, [], fields)).details).toBeUndefined();
});
