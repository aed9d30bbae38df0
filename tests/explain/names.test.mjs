import { describe, expect, test } from 'vitest';
import { withHints } from '../support/hints.mjs';
import { CLI, PRELOAD, require } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const holds = async (rows, extension) => expect(await withHints(rows, extension)).toEqual(rows);
const meant = (rows) => rows.map(([source, name]) => [source, `Did you mean "${name}"?`]);
const silent = (sources) => sources.map((source) => [source, '']);
const hintIn = (text) => /(?:Hint: |(?=Did you mean))(.*)/.exec(text)?.[1];

describe('an unknown name', () => {
  test('is matched with what is in scope, and with the globals', () =>
    holds(
      meant([
        ['function f(subtotal) { return subTotal * 2 } f()', 'subtotal'],
        ['const { a: [first], ...others } = { a: [] }; frist', 'first'],
        ['let a = 1,\n  total = 2\n;`${totl}`', 'total'],
        ['[1].map(item => itme)', 'item'],
        ['function f() { { var count } return cuont } f()', 'count'],
        ['try { throw 1 } catch (error) { eror }', 'error'],
        ['for (const entry of [1]) entyr', 'entry'],
        ['const cart = 1; function f(card) { carx } f()', 'card'],
        ['class A { items = []; has(item) { return items.includes(item) } } new A().has(1)', 'this.items'],
        ['class A { save() {} run() { save() } } new A().run()', 'this.save'],
        ['const errors = []; try { null.x } catch (err) { errors.push(error.message) }', 'err'],
        ['const users = [{ id: 1 }]; users.forEach((u) => user.id)', 'u'],
        ['const users = []; user.map(String)', 'users'],
        ['class Basket {} new basket()', 'Basket'],
        ['consle.log(1)', 'console'],
        ['json.parse("1")', 'JSON'],
        ['setTimeOut(() => {})', 'setTimeout'],
        [
          'Object.defineProperty(globalThis, "lazyThing", { get() { process.exit(1) } }); lazyThng.x',
          'lazyThing',
        ],
        [`${Array.from({ length: 2000 }, (_, n) => `let name${n};`).join('')} let price; prcie`, 'price'],
      ]),
    ));

  test('gets no suggestion that would be wrong', () =>
    holds(
      silent([
        '// total\n"total"; totl',
        'const o = { total: 1 }; o.total; totl',
        'function f() { const total = 1 } totl',
        'const items = []; { const item = 1 } item',
        'const users = user.all()',
        'const user = User.findById(1)',
        'console.log(order); const orders = []',
        'const Model = class Person {}; new Persn()',
        'const users = [{ id: 1 }]; user.id',
        'const total = 1; totl()',
        'class A { constructor() { this.size = size } } new A()',
        '(res => req)()',
        'const row1 = 1; row2',
        'function getName() {} setName()',
        'response.status',
        'data.length',
        'error.name',
        'class User {} user.name',
        'path.length',
        'const windows = []; window.open()',
      ]),
    ));

  test('that is a core module gets its import, in the style of the file', async () => {
    await holds([
      [
        'crypto.createHash("md5")',
        `Did you mean "node:crypto"? The global is Web Crypto. Add const crypto = require('node:crypto');`,
      ],
      ['fs.readFileSync("a")', `Did you mean "node:fs"? Add const fs = require('node:fs');`],
      [
        'const paths = []; path.join("a")',
        `Did you mean "node:path"? Add const path = require('node:path');`,
      ],
    ]);
    await holds(
      [['await fs.readFile("a")', `Did you mean "node:fs/promises"? Add import fs from 'node:fs/promises';`]],
      'mjs',
    );
  });

  test('that is only a type is told so', async () => {
    const source = 'interface Config {}\nconst config = {};\nconfig instanceof Config;\n';
    const cwd = folderWith({ 'a.ts': source });
    const { stderr } = await node(['-r', require.resolve('tsx/cjs'), '-r', PRELOAD, 'a.ts'], { cwd });
    expect(hintIn(stderr)).toBe('Config is a type here, and a type has no value when the code runs.');
  });

  test('is matched with the globals in a log whose source is elsewhere', async () => {
    const input = 'ReferenceError: setTimout is not defined\n    at f (/srv/gone/app.js:1:1)\n';
    const { stdout } = await node([CLI], { input, cwd: folderWith() });
    expect(hintIn(stdout)).toBe('Did you mean "setTimeout"?');
  });
});

describe('an unknown method', () => {
  test('is matched with those of built-in types and objects', () =>
    holds(
      meant([
        ['(users => users.filter(Boolean).mpa(String))([])', 'map'],
        ['const all = () => []; all().fitler(Boolean)', 'filter'],
        ['JSON.prase("1")', 'parse'],
        ['for (const key of Object.kyes({}));', 'keys'],
        ['console.lgo(1)', 'log'],
        ['"a".toUppercase()', 'toUpperCase'],
        ['const fs = require("fs"); fs.readFlieSync("a")', 'readFileSync'],
        ['require("node:fs").promises.readfile("a")', 'readFile'],
        ['const seen = new Set(); seen.ad(1)', 'add'],
        ['(user => user.name.startWith("a"))({ name: "" })', 'startsWith'],
        ['function run(repo) { repo.finds() } run({ findz() {} })', 'findz'],
        ['class A { load() {} } class B extends A {} new B().laod()', 'load'],
        ['Promise.resolve().thne(() => {})', 'then'],
      ]),
    ));

  test("gets none where the name is real, or the receiver is the app's", () =>
    holds(
      silent([
        '(users => users.map(String))({})',
        '(text => text.splice(1))("")',
        'const box = {}; box.mpa()',
        'class Box { open() { this.fnd() } } new Box().open()',
        'class Box {} new Box().fnd()',
        'const fs = require("./own.cjs"); fs.readFlieSync()',
        'const JSON = {}; JSON.prase()',
        '(api => api.patch())({})',
        '(res => res.text())({})',
        'const real = { sorts() {} }; (list => list.sorts())({})',
        'Math.mix(1)',
        'function run(repo) { repo.finds() } run({ all() {} })',
      ]),
    ));
});

describe('a missing await', () => {
  const LOAD = 'async function load() { return [] }\n';
  const FETCH = 'fetch("data:,{}")';
  const inAsync = (body) => `${LOAD}module.exports = async () => { ${body} }`;
  const before = (call, rest = '') => `${call} gives a promise. Put "await" before it on line 2${rest}.`;
  const around = (call) => `${call} gives a promise. Write "(await ${call})" on line 2.`;

  test('is named where the source shows a promise', () =>
    holds([
      [inAsync('const users = load(); users.map(String)'), before('load()')],
      [inAsync('await load().map(String)'), around('load()')],
      [inAsync(`const res = ${FETCH}; res.json()`), before('fetch(...)')],
      [inAsync(`const res = await ${FETCH}; res.json().x.y`), around('res.json()')],
      [
        inAsync('const fs = require("fs/promises"); const text = fs.readFile(__filename); text.split("")'),
        before('fs.readFile(...)'),
      ],
      [
        inAsync('const { readdir } = require("fs").promises; for (const name of readdir("."));'),
        before('readdir(...)'),
      ],
      [inAsync('const users = load(); return [...users]'), before('load()')],
      [inAsync('const users = load(); const [first] = users'), before('load()')],
      [inAsync('const [first] = load()'), before('load()')],
      [inAsync('const users = load(); users[0].name'), before('load()')],
      [inAsync('const { rows } = load(); rows.length'), before('load()')],
      [
        inAsync('class A { async all() {} async f() { this.all().at(0) } } await new A().f()'),
        around('this.all()'),
      ],
      [
        `${LOAD}function f() { const all = load(); all.at(0) } f()`,
        before('load()', ', and make the function async'),
      ],
      [`${LOAD}const all = load(); all.at(0)`, before('load()', ', inside an async function')],
    ]));

  test('is not guessed at', () =>
    holds(
      silent(
        [
          'const users = await load(); users.save()',
          '(await load()).x.y',
          'let users = load(); users = await users; users.save()',
          'const load = () => ({}); load().map(String)',
          'const users = load(); (users => users.map(String))({})',
          'const res = { json: () => ({}) }; res.json().x.y',
          'async function* all() {} all().save()',
          'const one = async () => 1; for (const x of await one());',
          'const one = async () => 1, p = one(); const [x] = await p',
          'const all = () => ({}); { const later = async function all() {}; all().map(String) }',
          'const fetch = () => ({}); fetch().json()',
          'const fs = require("fs"); fs.readFileSync(__filename).split("")',
        ].map(inAsync),
      ),
    ));
});

describe('the other module system', () => {
  test("gives an ES module what takes the place of CommonJS's names", () =>
    holds(
      [
        ['__dirname', 'use import.meta.dirname.'],
        ['export default () => __filename', 'use import.meta.filename.'],
        ['const fs = require("fs")', "write import fs from 'fs'; at the top level."],
        [
          'require("./own.cjs")',
          "to keep require(), add import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
        ],
        [
          'if (require.main === module);',
          'to tell whether it is the main file, compare import.meta.filename with fs.realpathSync(process.argv[1]).',
        ],
        ['module.exports = 1', 'write "export default ..." or "export { ... }".'],
        ['exports.total = 1', 'write "export const total = ...".'],
      ].map(([source, hint]) => [source, expect.stringContaining(hint)]),
      'mjs',
    ));

  test('says nothing of a context that never had them', () =>
    holds(silent(['require("vm").runInNewContext("require(1)")'])));

  const ALWAYS = 'a .cjs file is always CommonJS.';
  const RENAME = 'or rename the file to .mjs.';
  test.concurrent.each([
    ['a.cjs', 'import "fs"', `${ALWAYS} Use require(), ${RENAME}`],
    [
      'a.js',
      'export const a = 1',
      `"type": "commonjs" in package.json makes this file CommonJS. Assign to module.exports, ${RENAME}`,
    ],
    ['a.cjs', 'console.log(await f())', `${ALWAYS} Move the "await" into an async function, ${RENAME}`],
    ['a.cjs', 'function f() { await g() }', 'add "async" to f() on line 1.'],
    ['a.mjs', 'function f() { await g() }', 'add "async" to f() on line 1.'],
  ])('%s with %s', async (file, source, hint) => {
    const cwd = folderWith({ [file]: source, 'package.json': '{ "type": "commonjs" }' });
    const { stderr } = await node(['-r', PRELOAD, file], { cwd, env: { COLUMNS: '200' } });
    expect(hintIn(stderr)).toBe(hint);
  });
});
