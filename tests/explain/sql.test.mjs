import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CLI, require, styled } from '../support/package.mjs';
import { node, thrownBy } from '../support/processes.mjs';

const knex = require('knex');
const mysql = require('mysql2');
const { Database } = require('node-sqlite3-wasm');

const quiet = (options) => styled(options).appendStyle('trace { display: none }');
const shown = (error, renderer = quiet()) => `\n${renderer.render(error).trimEnd()}\n`;
const marked = (error) =>
  (styled().parse(error).details?.snippets ?? []).map(
    ({ text, labels: [{ start, end }] }) =>
      `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
  );

/** Real knex, with a function in place of its driver's connection. */
function knexOver(dialect, run) {
  class Client extends require(`knex/lib/dialects/${dialect}`) {
    acquireConnection = async () => ({});
    releaseConnection = async () => {};
    _query = async (_, { sql, bindings }) => run(sql, bindings);
  }
  return knex({ client: Client, useNullAsDefault: true });
}

describe('PostgreSQL', () => {
  const db = new PGlite();
  const failed = (sql, params) => thrownBy(() => db.query(sql, params));
  // pg's errors are PGlite's, less these two fields.
  const asPg = (error) => {
    delete error.query;
    delete error.params;
    return error;
  };
  const builder = knexOver('postgres', async (sql, params) =>
    Promise.reject(asPg(await failed(sql, params))),
  );
  const TYPO = 'select id,\n  emial\nfrom users';
  beforeAll(
    () =>
      db.exec(`create table users (id int primary key, email text, password text);
        insert into users values (1, 'a', 'b');
        create function f() returns int language plpgsql as $$ begin return (select nope from users); end $$`),
    120_000,
  );
  afterAll(() => db.close());

  test('an unknown column', async () => {
    expect(shown(await failed(TYPO))).toMatchInlineSnapshot(`
      "
        error: column "emial" does not exist
          code: '42703'
          params: []
          17 more fields

          query:2:3
            1 │ select id,
          > 2 │   emial
              │   ^^^^^
            3 │ from users

        Hint: Perhaps you meant to reference the column "users.email".
      "
    `);
  });

  test('a constraint', async () => {
    expect(shown(await failed('insert into users values ($1)', [1]))).toMatchInlineSnapshot(`
      "
        error: duplicate key value violates unique constraint "users_pkey"
          detail: Key (id)=(1) already exists.
          query: insert into users values ($1)
          code: '23505'
          schema: 'public'
          table: 'users'
          constraint: 'users_pkey'
          params: [ 1 ]
          15 more fields

        Hint: two rows would have the same value. Check for it first, or give an INSERT an ON CONFLICT clause.
      "
    `);
  });

  test("a function's own query", async () => {
    expect(shown(await failed('select f()'))).toMatchInlineSnapshot(`
      "
        error: column "nope" does not exist
          where: PL/pgSQL function f() line 1 at RETURN
          query: select f()
          code: '42703'
          params: []
          18 more fields

          internalQuery:1:9
          > 1 │ (select nope from users)
              │         ^^^^
      "
    `);
  });

  test('without a query the position stays', async () => {
    expect(shown(asPg(await failed(TYPO)))).toMatchInlineSnapshot(`
      "
        error: column "emial" does not exist
          code: '42703'
          position: '14'
          15 more fields

        Hint: Perhaps you meant to reference the column "users.email".
      "
    `);
  });

  test('through knex, as the cause of a member', async () => {
    const cause = await thrownBy(() => builder('users').select('emial').where({ id: 1 }));
    expect(shown(new AggregateError([new Error('no user', { cause })], 'failed'))).toMatchInlineSnapshot(`
      "
        AggregateError: failed

        │ Error 1 of 1
        │ Error: no user
        │
        │ Caused by
        │ error: column "emial" does not exist
        │   code: '42703'
        │   16 more fields
        │
        │   query:1:8
        │   > 1 │ select "emial" from "users" where "id" = $1
        │       │        ^^^^^^^
        │
        │ Hint: Perhaps you meant to reference the column "users.email".
      "
    `);
  });

  test.each([
    "select '😀😀', «emial» from users",
    'select «u."Emial"» from users u',
    'select 1\r\nfrom «public.nope»',
    'select 1 +«»',
    'select 1 from users where «order» by 1',
    "select «'x'»::int",
    'select «nope»(1)',
    'select id «=» email from users',
  ])('marks %j', async (sql) => {
    expect(marked(await failed(sql.replace(/[«»]/g, '')))).toEqual([sql]);
  });

  test.each([
    { query: 'select id,\n  email\nfrom users' },
    { position: '900' },
    { position: '15' },
    { position: 'x' },
  ])('marks nothing with %j', async (fields) => {
    const error = Object.assign(await failed(TYPO), fields);
    expect(marked(error)).toEqual([]);
    expect(shown(error)).toMatch(/from users[^]*position: /);
  });

  test("knex's message stays whole where a subtraction makes its end uncertain", async () => {
    const error = await thrownBy(() => builder.raw('select id from users where id - emial > 0'));
    expect(shown(error)).toContain(error.message);
  });

  test('the words of a RAISE are no query', async () => {
    const error = asPg(await failed("do $$ begin raise 'select one from the list - or none'; end $$"));
    expect(shown(error)).toContain('error: select one from the list - or none');
  });

  test('secrets stay masked, and the mark stays on its word', async () => {
    const error = await failed("select 1 from users where password = 'hunter22' and emial = 1");
    expect(marked(error)).toEqual(["select 1 from users where password = '[redacted]' and «emial» = 1"]);
  });

  test('a field that is named as a secret, or that a filter removes, does not come back', async () => {
    const error = await failed('insert into users values ($1)', [1]);
    const redact = ['query', 'detail'];
    expect(shown(error, quiet({ redact }))).not.toMatch(/insert into|Key \(/);
    expect(shown(await failed(TYPO), quiet({ redact }))).not.toContain('from users');
    const filtered = quiet().filterParsedError(({ properties }) => void delete properties.query);
    expect(shown(await failed(TYPO), filtered)).not.toContain('from users');
  });

  test("a user's plugin still gets the query and its position", async () => {
    const section = ({ properties: { query, position } }) => ['mine', `${position} of ${query.length}`];
    expect(shown(await failed(TYPO), quiet().use({ name: 'sql', section }))).toContain('14 of 29');
  });

  test('a rule that hides the field still hides a query without a mark', async () => {
    const renderer = quiet().appendStyle('property[name=query] { display: none }');
    expect(shown(await failed('insert into users values (1)'), renderer)).not.toContain('insert into');
  });

  test('on the page', async () => {
    const page = quiet().toHTML(await failed('select emial from users where id <b'));
    expect(page.replace(/<[^>]*>/g, '')).toMatch(/query:1:8[^]*select emial from users where id &lt;b/);
  });

  test("in pino's log", async () => {
    const error = await failed(TYPO);
    let input = '';
    require('pino')({}, { write: (line) => (input += line) }).error(error);
    const { stdout } = await node([CLI], { input });
    expect(stdout).toMatch(/> 2 │ {3}emial\n +│ {3}\^{5}\n/);
  });
});

describe('MySQL', () => {
  const SYNTAX =
    'You have an error in your SQL syntax; check the manual that corresponds to your MySQL server version for the right syntax to use';
  const near = (rest, line = 1) => ({ code: 1064, message: `${SYNTAX} near '${rest}' at line ${line}` });
  const server = mysql.createServer();
  let answer, client;
  const failed = (sql, refusal) => {
    answer = refusal;
    return thrownBy(() => client.promise().query(sql));
  };
  beforeAll(async () => {
    server.on('connection', (connection) => {
      connection.on('error', () => {});
      const refuse = () => {
        connection.writeError(answer);
        connection.sequenceId = 0;
      };
      connection.on('query', refuse);
      connection.serverHandshake({
        protocolVersion: 10,
        serverVersion: '8.0.0',
        connectionId: 1,
        statusFlags: 2,
        characterSet: 45,
        capabilityFlags: 0xf7ff,
        authCallback: (_, done) => {
          done(null);
          connection.sequenceId = 0;
        },
      });
    });
    await new Promise((resolve) => server._server.listen(0, '127.0.0.1', resolve));
    client = mysql.createConnection({ host: '127.0.0.1', port: server._server.address().port });
  });
  afterAll(() => {
    client.destroy();
    server.close();
  });

  test('a syntax error', async () => {
    expect(shown(await failed('select id,\nfrom users', near('from users', 2)))).toMatchInlineSnapshot(`
      "
        Error: You have an error in your SQL syntax; check the manual that corresponds to your MySQL server version for the right syntax to use
          code: 'ER_PARSE_ERROR'
          errno: 1064
          sqlState: '_____'
          2 more fields

          sql:2:1
            1 │ select id,
          > 2 │ from users
              │ ^^^^
      "
    `);
  });

  test('a duplicate, through knex', async () => {
    const refusal = { code: 1062, message: "Duplicate entry 'a - b' for key 'users.name'" };
    const builder = knexOver('mysql2', async (sql, values) =>
      Promise.reject(await failed(mysql.format(sql, values), refusal)),
    );
    expect(shown(await thrownBy(() => builder('users').insert({ name: 'a - b' })))).toMatchInlineSnapshot(`
      "
        Error: Duplicate entry 'a - b' for key 'users.name'
          sql: insert into \`users\` (\`name\`) values ('a - b')
          code: 'ER_DUP_ENTRY'
          errno: 1062
          sqlState: '_____'
          2 more fields

        Hint: two rows would have the same value. Check for it first, or give an INSERT an ON DUPLICATE KEY UPDATE clause.
      "
    `);
  });

  const LONG = `from users where ${'id = 1 or '.repeat(9)}id = 2`;
  test.each([
    ['select a a «a»;\n', near('a')],
    ['\n  select id,\n«from» users', near('from users', 2)],
    ['select 1 +«»', near('')],
    [`select id, «from»${LONG.slice(4)}`, near(LONG.slice(0, 80))],
    [
      "select 'emial', «`emial`» from users",
      { code: 1054, message: "Unknown column 'emial' in 'field list'" },
    ],
    [
      'select emial from users order by emial',
      { code: 1054, message: "Unknown column 'emial' in 'field list'" },
    ],
    ['select id, from users', near('from users', 2)],
    ['select id, from users', near('from orders')],
  ])('marks only what is certain in %j', async (sql, refusal) => {
    expect(marked(await failed(sql.replace(/[«»]/g, ''), refusal))).toEqual(sql.includes('«') ? [sql] : []);
  });
});

describe('SQLite', () => {
  const db = new Database();
  db.exec('create table users (id int, email text)');
  const builder = knexOver('sqlite3', (sql, values) => db.all(sql, values));
  afterAll(() => db.close());

  test('through knex', async () => {
    expect(shown(await thrownBy(() => builder('users').select('emial').where({ id: 1 }))))
      .toMatchInlineSnapshot(`
      "
        SQLite3Error: no such column: emial

          query:1:8
          > 1 │ select \`emial\` from \`users\` where \`id\` = 1
              │        ^^^^^^^
      "
    `);
  });

  test.each([
    'select id from users where «order» by 1',
    'select id from «nope»',
    'select id from users where«»',
    'select id, from users where id in (select id from users)',
  ])('marks only what is certain in %j', async (sql) => {
    const error = await thrownBy(() => builder.raw(sql.replace(/[«»]/g, '')));
    expect(marked(error)).toEqual(sql.includes('«') ? [sql] : []);
  });

  test.each([
    ['better-sqlite3', 'no such column: b', { code: 'SQLITE_ERROR' }],
    ['sqlite3', 'SQLITE_ERROR: no such column: b', { code: 'SQLITE_ERROR', errno: 1 }],
    ['node:sqlite', 'no such column: b', { code: 'ERR_SQLITE_ERROR', errcode: 1 }],
  ])('in the shape of %s', (_, reason, fields) => {
    const error = Object.assign(new Error(`select b from t - ${reason}`), fields);
    expect(marked(error)).toEqual(['select «b» from t']);
  });
});

test("knex's undefined binding", async () => {
  const error = await thrownBy(() => knex({ client: 'pg' })('users').where({ id: undefined }).toSQL());
  expect(shown(error)).toMatchInlineSnapshot(`
    "
      Error: Undefined binding(s) detected when compiling SELECT. Undefined column(s): [id]
        query: select * from "users" where "id" = ?
    "
  `);
});

test.each([
  { message: 'select one from the list - or none' },
  { message: 'm', code: 'EPERM', severity: 'ERROR', file: 'a.txt', line: '3', query: 'q', position: '1' },
  { message: 'm', sqlMessage: 'm', sql: 'select 1' },
  { message: 'busy - try again', code: 'SQLITE_BUSY' },
])('%j only resembles one, and loses nothing', (error) => {
  expect(shown(error)).toBe(shown(error, quiet({ explain: false })));
});
