import { expect, test } from 'vitest';
import { errorWith, styled, THEMES } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';
import { screenOf } from '../support/terminal.mjs';

const cwd = folderWith({
  'src/users.js': `${'\n'.repeat(11)}async function loadUser(req) {\n  const account = await accounts.get(req.cookies.sid)\n  return db.users.find(account.user.id)\n}\n`,
});
const cause = errorWith(
  'connect ECONNREFUSED 127.0.0.1:5432',
  ['TCPConnectWrap.afterConnect (node:net:1611:16)'],
  { code: 'ECONNREFUSED', address: '127.0.0.1', port: 5432 },
);
const frames = [
  `loadUser (${cwd}/src/users.js:14:37)`,
  `async showProfile (${cwd}/src/app.js:31:16)`,
  `Layer.handleRequest (${cwd}/node_modules/router/lib/layer.js:152:17)`,
  `next (${cwd}/node_modules/router/lib/route.js:157:13)`,
  'Server.emit (node:events:524:28)',
  'parserOnIncoming (node:_http_server:1139:12)',
];
const error = errorWith("Cannot read properties of undefined (reading 'id')", frames, { cause }, TypeError);
const drawn = (theme, options) => `\n${styled({ theme, cwd, ...options }).render(error)}\n`;

test('default', () => {
  expect(drawn('default')).toMatchInlineSnapshot(`
    "
      TypeError: Cannot read properties of undefined (reading 'id')

      - users.js:14 loadUser  src/users.js:14:37
          12 │ async function loadUser(req) {
          13 │   const account = await accounts.get(req.cookies.sid)
        > 14 │   return db.users.find(account.user.id)
             │                                     ^^
          15 │ }
      - app.js:31 async showProfile  src/app.js:31:16
      - layer.js:152 Layer.handleRequest  node_modules/router/lib/layer.js:152:17
      - route.js:157 next  node_modules/router/lib/route.js:157:13
      - 2 frames in node

      Caused by
      Error: connect ECONNREFUSED 127.0.0.1:5432
        code: 'ECONNREFUSED'
        address: '127.0.0.1'
        port: 5432

      - 1 frame in node

      Hint: nothing is listening on 127.0.0.1:5432.
    "
  `);
});

test('classic', () => {
  expect(drawn('classic')).toMatchInlineSnapshot(`
    "
      TypeError: Cannot read properties of undefined (reading 'id')

      - users.js:14 loadUser
        src/users.js:14:37

          12 | async function loadUser(req) {
          13 |   const account = await accounts.get(req.cookies.sid)
        > 14 |   return db.users.find(account.user.id)
             |                                     ^^
          15 | }

      - app.js:31 async showProfile
        src/app.js:31:16

      - layer.js:152 Layer.handleRequest
        node_modules/router/lib/layer.js:152:17

      - route.js:157 next
        node_modules/router/lib/route.js:157:13

      - events:524 Server.emit
        node:events:524:28

      - _http_server:1139 parserOnIncoming
        node:_http_server:1139:12

      Caused by
        Error: connect ECONNREFUSED 127.0.0.1:5432

          code: 'ECONNREFUSED'
          address: '127.0.0.1'
          port: 5432

        - net:1611 TCPConnectWrap.afterConnect
          node:net:1611:16

        Hint: nothing is listening on 127.0.0.1:5432.

    "
  `);
});

test('minimal', () => {
  expect(drawn('minimal')).toMatchInlineSnapshot(`
    "
       Cannot read properties of undefined (reading 'id')

      o users.js:14 loadUser
      o app.js:31 async showProfile
      o layer.js:152 Layer.handleRequest
      o route.js:157 next
      o 2 frames in node

      Caused by
       connect ECONNREFUSED 127.0.0.1:5432

      code: 'ECONNREFUSED'
      address: '127.0.0.1'
      port: 5432

      o 1 frame in node

      Hint: nothing is listening on 127.0.0.1:5432.
    "
  `);
});

test('compact', () => {
  expect(drawn('compact')).toMatchInlineSnapshot(`
    "
    TypeError: Cannot read properties of undefined (reading 'id')
      - users.js:14 loadUser  src/users.js:14:37
      - app.js:31 async showProfile  src/app.js:31:16
      - 2 frames in router
      - 2 frames in node
    Caused by
    Error: connect ECONNREFUSED 127.0.0.1:5432
      code: 'ECONNREFUSED'
      address: '127.0.0.1'
      port: 5432
      - 1 frame in node
      Hint: nothing is listening on 127.0.0.1:5432.
    "
  `);
});

test('verbose', () => {
  expect(drawn('verbose')).toMatchInlineSnapshot(`
    "
      TypeError: Cannot read properties of undefined (reading 'id')

      - users.js:14 loadUser  src/users.js:14:37
          12 │ async function loadUser(req) {
          13 │   const account = await accounts.get(req.cookies.sid)
        > 14 │   return db.users.find(account.user.id)
             │                                     ^^
          15 │ }
      - app.js:31 async showProfile  src/app.js:31:16
      - layer.js:152 Layer.handleRequest  node_modules/router/lib/layer.js:152:17
      - route.js:157 next  node_modules/router/lib/route.js:157:13
      - events:524 Server.emit  node:events:524:28
      - _http_server:1139 parserOnIncoming  node:_http_server:1139:12

      Caused by
      Error: connect ECONNREFUSED 127.0.0.1:5432
        code: 'ECONNREFUSED'
        address: '127.0.0.1'
        port: 5432

      - net:1611 TCPConnectWrap.afterConnect  node:net:1611:16

      Hint: nothing is listening on 127.0.0.1:5432.
    "
  `);
});

test('boxed', () => {
  expect(drawn('boxed', { width: 76 })).toMatchInlineSnapshot(`
    "
    ╭──────────────────────────────────────────────────────────────────────────╮
    │ TypeError: Cannot read properties of undefined (reading 'id')            │
    │                                                                          │
    │ › users.js:14 loadUser  src/users.js:14:37                               │
    │   ╭────────────────────────────────────────────────────────────────────╮ │
    │   │  12 │ async function loadUser(req) {                               │ │
    │   │  13 │   const account = await accounts.get(req.cookies.sid)        │ │
    │   │> 14 │   return db.users.find(account.user.id)                      │ │
    │   │     │                                     ^^                       │ │
    │   │  15 │ }                                                            │ │
    │   ╰────────────────────────────────────────────────────────────────────╯ │
    │ › app.js:31 async showProfile  src/app.js:31:16                          │
    │ · 2 frames in router                                                     │
    │ · 2 frames in node                                                       │
    │                                                                          │
    │ ──────────────────────────────────────────────────────────────────────── │
    │ CAUSED BY                                                                │
    │ Error: connect ECONNREFUSED 127.0.0.1:5432                               │
    │                                                                          │
    │ code: 'ECONNREFUSED'                                                     │
    │ address: '127.0.0.1'                                                     │
    │ port: 5432                                                               │
    │                                                                          │
    │ · 1 frame in node                                                        │
    │                                                                          │
    │ ┃ Hint: nothing is listening on 127.0.0.1:5432.                          │
    ╰──────────────────────────────────────────────────────────────────────────╯
    "
  `);
});

test('boxed, narrow', () => {
  expect(drawn('boxed', { width: 44 })).toMatchInlineSnapshot(`
    "
    ┃ TypeError: Cannot read properties of
    ┃ undefined (reading 'id')
    ┃
    ┃ › users.js:14 loadUser  src/users.js:14:37
    ┃     12 │ ...r(req) {
    ┃     13 │ ...t accounts.get(req.coo...
    ┃   > 14 │ ...(account.user.id)
    ┃        │                  ^^
    ┃     15 │ }
    ┃ › app.js:31 async showProfile
    ┃   src/app.js:31:16
    ┃ · 2 frames in router
    ┃ · 2 frames in node
    ┃
    ┃ ──────────────────────────────────────────
    ┃ CAUSED BY
    ┃ Error: connect ECONNREFUSED 127.0.0.1:5432
    ┃
    ┃ code: 'ECONNREFUSED'
    ┃ address: '127.0.0.1'
    ┃ port: 5432
    ┃
    ┃ · 1 frame in node
    ┃
    ┃ ┃ Hint: nothing is listening on
    ┃ ┃ 127.0.0.1:5432.
    "
  `);
});

test('plain', () => {
  expect(drawn('plain')).toMatchInlineSnapshot(`
    "
    TypeError: Cannot read properties of undefined (reading 'id')
      In users.js:14 loadUser at src/users.js:14:37
        Line 14: return db.users.find(account.user.id)
      In app.js:31 async showProfile at src/app.js:31:16
      Then 2 frames in router
      Then 2 frames in node

    Caused by:
    Error: connect ECONNREFUSED 127.0.0.1:5432
      code: 'ECONNREFUSED'
      address: '127.0.0.1'
      port: 5432
      Then 1 frame in node
      Hint: nothing is listening on 127.0.0.1:5432.
    "
  `);
});

test('default uses the palette alone, and red only for the kind and the marker', async () => {
  const cells = (await screenOf(drawn('default', { colors: 3 }))).flat();
  expect(
    cells.filter(({ fg, bg }) => [fg, bg].some((color) => color !== undefined && !(color < 16))),
  ).toEqual([]);
  const red = cells.filter(
    ({ char, fg, bg }) => char !== ' ' && [fg, bg].some((color) => color === 1 || color === 9),
  );
  expect(red.map(({ char }) => char).join('')).toBe('TypeError^^Error');
});

test('plain is ASCII with no escapes, and verbose dims nothing', async () => {
  expect(drawn('plain', { colors: 3, width: 30 })).toMatch(/^[\n -~]+$/);
  expect(
    (await screenOf(drawn('verbose', { colors: 3 }))).flat().filter(({ fg, dim }) => fg === 8 || dim),
  ).toEqual([]);
});

test.each(THEMES)('%s ends no line in spaces', (theme) => {
  expect(drawn(theme)).not.toMatch(/ $/m);
});
