import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';
import { awkward, checkFixes } from '../support/fixes.mjs';

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/** `«old→new»` is what the fix changes. A program with a fix is also tried as an editor may save it. */
function check(table) {
  const rows = table.flatMap(([marked, hints]) => {
    const [before, after] = ['$1', '$2'].map((side) => marked.replace(/«([^→]*)→([^»]*)»/g, side));
    if (before === after) return [[before, undefined, hints]];
    return [
      [before, after, hints],
      [awkward(before), awkward(after)],
    ];
  });
  const packages = `module.paths.push(${JSON.stringify(MODULES)}); `;
  const loaded = (text) => text?.replace('PACKAGES ', () => packages);
  return checkFixes(
    rows.map(([before, after, ...rest]) => [
      { 'main.cjs': loaded(before), 'package.json': '{}' },
      loaded(after),
      ...rest,
    ]),
  );
}

describe('mistakes with the language', () => {
  it('advises on this and classes', () =>
    check([
      [
        `class A { n = []; add() { this.n.push(1); } }\nconst a = new A();\n[1].forEach(a.add«→.bind(a)»);`,
        'write "a.add.bind(a)" on line 3, so that it keeps its "this".',
      ],
      [
        `class A { n = []; all() {\n[1].forEach(«function (x) →(x) => »{ this.n.push(x); }); } }\nnew A().all();`,
        'make the function on line 2 an arrow function, which keeps the "this" around it.',
      ],
      [
        `class A { n = []; all() { [1].forEach(function () { this.n.push(arguments[0]); }); } }\nnew A().all();`,
        'make the function on line 1 an arrow function, which keeps the "this" around it.',
      ],
      [`class A { add() { this.n.push(1); } }\nnew A().add();`, ''],
      [
        `class A { constructor() { this.name = 1; }\nget name() { return this._name; } }\nnew A();`,
        'add "set name(value)" beside the getter on line 2, or assign to this._name inside the class.',
      ],
      [`'use strict'; new URL('http://a.test').origin = 'b';`, ''],
      [
        `'use strict'; const o = Object.freeze({ a: 1 });\no.a = 2;`,
        'it is frozen on line 1. Make a changed copy, as in "{ ...o, a: value }".',
      ],
      [`'use strict'; const o = Object.preventExtensions({ a: 1 });\no.b = 2;`, ''],
      [`class A {}\nconst a = «→new »A(1);`, 'write "new A(...)".'],
      [`class A {}\n[1].map(A);`, ''],
      [`class A {}\nfunction B() { A.call(this); }\nnew B();`, ''],
      [
        `class A extends Map { constructor() { this.a = 1; } }\nnew A();`,
        'start the constructor on line 1 with "super(...)", and pass what the parent class takes.',
      ],
      [
        `class A extends Map { constructor() { this.a = 1;\nsuper(); } }\nnew A();`,
        'move the "super(...)" on line 2 above the first use of "this".',
      ],
      [`class A extends Map { constructor(a) { if (a) super();\nthis.a = 1; } }\nnew A();`, ''],
    ]));

  it('advises on callbacks and on values that may be absent', () =>
    check([
      [
        `const fs = require('node:fs');\nmodule.exports = async () => { await fs.«→promises.»readFile(__filename, 'utf8'); };`,
        'the readFile of node:fs takes a callback, and gives no promise. Write "fs.promises.readFile".',
      ],
      [`require('node:fs').readFile(__filename, 'utf8');`, ''],
      [
        `const users = [{ id: 1 }];\nconst user = users.find((one) => one.id === 2);\nuser.id;`,
        'find() on line 2 found nothing. Check what it looks for, or handle a miss.',
      ],
      [
        'const users = [{ id: 1 }];\nconst user = users.find((one) => { one.id === 1; });\nuser.id',
        'the callback of find() on line 2 returns nothing, so it never matches. Add "return".',
      ],
      [`const user = [{ id: 1 }].find((one) => one.id === 1);\nuser.address.city;`, ''],
      [
        `[{ to: { city: 'a' } }, { id: 2 }].map((order) => order.to.city);`,
        'only some have "to". If it is optional, write "order.to?.city".',
      ],
      [`[{ to: { city: 'a' } }, { id: 2 }].map((order) => { order.to.city = 1; });`, ''],
    ]));
});

describe('mistakes with packages', () => {
  const served = (body) => `PACKAGES const express = require('express');\n${body}
module.exports = () => new Promise((resolve, reject) => {
  app.use((error, req, res, next) => { reject(error); res.end(); });
  const server = app.listen(0, '127.0.0.1', () => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json', connection: 'close' }, body: '{}' };
    fetch('http://127.0.0.1:' + server.address().port, request).then((res) => res.text()).finally(() => server.close()).then(resolve);
  });
});`;
  const ROUTE = `app.post('/', (req, res) => res.json([req.body.a]));`;

  it('advises on Express', () =>
    check([
      [
        served(`const app = express()«→.use(express.json())»;\n${ROUTE}`),
        'no body parser is in use. Add "app.use(express.json())" before the routes, or express.urlencoded() for a form.',
      ],
      [
        served(`const app = express();\n${ROUTE}\napp.use(express.json());`),
        'the body parser on line 4 comes too late. Move it above the route on line 3.',
      ],
      [
        served(`const app = express();\napp.use(express.text());\n${ROUTE}`),
        'no parser has read this request. It needs a body, and a parser for its Content-Type that comes before the route.',
      ],
      [`const req = {};\nreq.body.a;`, ''],
      [
        served(
          `const app = express();\napp.post('/', (req, res) => {\nif (!req.user) { «→return »res.status(401).send('no'); }\nres.json({}); });`,
        ),
        'the function goes on after it has answered. Put "return" before the answer on line 4.',
      ],
      [
        served(`const app = express();\napp.post('/', (req, res) => {\nres.send('a');\nres.json({}); });`),
        'the request is already answered on line 4, and it can have only one answer.',
      ],
      [
        served(
          `const app = express();\napp.post('/', (req, res) => {\nif (req.user) return res.send('a');\nres.write('a'); res.json({}); });`,
        ),
        'the response had already begun. Look for an earlier answer that no "return" follows, or a header that is set after a write.',
      ],
      [`PACKAGES require('express')().get('/a/:', () => {});`, ''],
    ]));

  const rendered = (body) =>
    `PACKAGES const { createElement } = require('react');\n${body}\nrequire('react-dom/server').renderToString(createElement(App));`;

  it('advises on React, and follows a missing argument', () =>
    check([
      [
        rendered('const App = () => window.innerWidth;'),
        `React is rendering on the server, which has no window. Use it inside useEffect, or test "typeof window !== 'undefined'" first.`,
      ],
      ['window.innerWidth;', ''],
      [
        rendered(
          `const Card = ({ post }) => createElement('p', null, post.id, post.by);\nconst App = () => createElement(Card, { post: { id: 1, by: { name: 'a' } } });`,
        ),
        'render one of its fields on line 2 of main.cjs, such as "post.by.name".',
      ],
      [
        rendered(`const user = { id: 1, name: 'a' };\nconst App = () => createElement('p', null, user);`),
        'render one of its fields on line 3 of main.cjs, such as "user.name".',
      ],
      [
        rendered(`const App = () => createElement('p', null, JSON.parse('{"id":1}'));`),
        'find where that object is a child of an element, and render one of its fields, such as "id".',
      ],
      [`PACKAGES const dayjs = require('dayjs');\ndayjs().format().fromNow();`, ''],
      [`PACKAGES const dayjs = require('dayjs');\ndayjs().fromThen();`, ''],
      [
        `PACKAGES const bcrypt = require('bcryptjs');\nbcrypt.compareSync('a', process.env.NO_SUCH_HASH);`,
        'set NO_SUCH_HASH before the program starts, or give it a default.',
      ],
      [
        `PACKAGES require('jsonwebtoken').sign({}, process.env.NO_SUCH_KEY);`,
        'set NO_SUCH_KEY before the program starts, or give it a default.',
      ],
    ]));
});
