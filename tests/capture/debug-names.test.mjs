// Which values `styled-error/debug` shows, and under which names, for programs as people and compilers write them.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import ts from 'typescript';
import { describe, test } from 'vitest';
import webpack from 'webpack';
import { folderWith, node, NODE, SAVED_AS } from '../support/processes.mjs';

const require = createRequire(import.meta.url);
const STRIPS_TYPES = /strip|transform/.test(execFileSync(NODE, ['-p', 'process.features.typescript']));

/** The lines of a crash that give a value or a suggestion. */
async function shownBy(cwd, args) {
  const { stderr } = await node(['--require', 'styled-error/debug', ...args], { cwd });
  if (!stderr.includes('│')) throw new Error(`no excerpt in:\n${stderr}`);
  return stderr.match(/(?<=^ {6})[^\s│]+ = .*|Did you mean.*|\S+ is a promise\./gm) ?? [];
}

const folder = (files) => folderWith({ 'package.json': '{}', ...files }, { name: 'styled error ' });

describe.concurrent('plain JavaScript', () => {
  test.for([
    [
      'a method',
      `class Cart {
        items = [{ sku: 'a' }];
        total(rate) { return this.items[1].price * rate; }
      }
      new Cart().total(2);`,
      ["this = Cart { items: [ { sku: 'a' } ] }", 'rate = 2'],
    ],
    [
      'an arrow in a method',
      `class Shop {
        db = { user: {} };
        find(ids) {
          return ids.map(id=>this.db.users.get(id));
        }
      }
      new Shop().find([1]);`,
      ['this = Shop { db: { user: {} } }', 'id = 1', 'Did you mean "user"?'],
    ],
    [
      'a constructor before super()',
      `class Admin extends Object {
        constructor(user) { super(user.role.name); this.user = user; }
      }
      new Admin({ id: 1 });`,
      ['user = { id: 1 }'],
    ],
    [
      'a const in the second turn of a loop',
      `for (const user of [{ name: { first: 'Ada' } }, { id: 2 }]) {
        const first = user.name.first, size = first.length;
      }`,
      ['user = { id: 2 }'],
    ],
    [
      'a var in the second turn of a loop',
      `for (const user of [{ name: { first: 'Ada' } }, { id: 2 }]) {
        var first = user.name.first;
      }`,
      ['user = { id: 2 }'],
    ],
    [
      'parameters that are not bound yet',
      `function greet({ user: { name } }, times = 5) { return name.repeat(times); }
      greet({ id: 1 }, 7);`,
      [],
    ],
    [
      'a parameter that a block hides',
      `function check(item, limit) {
        for (const item of [1]) {
          throw new Error('too many');
        }
      }
      check('outer', 3);`,
      ['limit = 3'],
    ],
    [
      'a name that means another variable on the line',
      `const row = 'outer', sums = {};
      for (const row of [1, 2]) { String(row); } sums.all.push(0);`,
      ['sums = {}'],
    ],
    [
      'a chain over several lines',
      `const orders = [{ id: 1 }];
      orders
        .filter((order) => order.id < 3)
        .mapp((order) => order.id);`,
      ['orders = [ { id: 1 } ]', 'Did you mean "map"?'],
    ],
    [
      'a call over several lines',
      `const text = '{', reviver = null;
      JSON.parse(
        text,
        reviver,
      );`,
      ["text = '{'", 'reviver = null'],
    ],
    [
      'an error that is made before it is thrown',
      `function find(id) {
        const table = 'users';
        const error = new Error('not in ' + table);
        throw error;
      }
      find(4);`,
      ["table = 'users'", 'id = 4'],
    ],
    [
      'an error that an earlier turn made',
      `let error, row;
      for (row of [1, 2, 3]) {
        if (row === 1) error = new Error('bad row ' + row);
      }
      throw error;`,
      [],
    ],
    [
      'a variable that is undefined',
      `const user = [].find(Boolean);
      user.name;`,
      ['user = undefined'],
    ],
    [
      'an executor',
      `const id = 4;
      new Promise((resolve, reject) => {
        reject(new Error('no ' + id));
      });`,
      ['id = 4'],
    ],
    [
      'a promise that is not awaited',
      `const loaders = [async (id) => ({ id })];
      async function show(id) {
        await 0;
        const user = loaders[0](id);
        return user.name.first;
      }
      show(2);`,
      ['user = [Promise]', 'id = 2', 'user is a promise.'],
    ],
    [
      'keys that differ on purpose',
      `const range = { min: 3 };
      range.max.toFixed();`,
      ['range = { min: 3 }'],
    ],
    [
      'secrets that an outer function read, or that were assigned later',
      `const headers = { authorization: 'ab'.repeat(6), cookie: 'cd'.repeat(6) };
      const sent = headers.authorization;
      (() => {
        let jar;
        jar = headers.cookie;
        throw new Error('refused ' + sent.length + jar.length);
      })();`,
      ["sent = '[redacted]'", "jar = '[redacted]'"],
    ],
    [
      'secrets under other names',
      `function logIn({ password: given, user }, headers) {
        const sent = headers.authorization;
        throw new Error('refused ' + sent.length);
      }
      logIn({ password: 'ab'.repeat(6), user: 'ada' }, { authorization: 'cd'.repeat(6) });`,
      [
        "sent = '[redacted]'",
        "given = '[redacted]'",
        "user = 'ada'",
        "headers = { authorization: '[redacted]' }",
      ],
    ],
  ])('%s', async ([, code, expected], { expect }) => {
    expect(await shownBy(folder({ 'app.js': code }), ['app.js'])).toEqual(expected);
  });

  test('a variable that optimised code has dropped is not called undefined', async ({ expect }) => {
    const code = `function halve(count) {
      const half = count / 2;
      if (half === 1e6) throw new Error('too many');
      return half;
    }
    for (let count = 0; count < 3e6; count++) halve(count);`;
    const shown = await shownBy(folder({ 'app.js': code }), ['app.js']);
    expect(shown.filter((line) => line !== 'half = 1000000')).toEqual(['count = 2000000']);
  });

  test.for(['app.js', 'app.mjs'])('%s with a BOM and CRLF', async (name, { expect }) => {
    const code = SAVED_AS['a BOM'](
      SAVED_AS.CRLF('const body = { usr: 1 }; body.user.id;\nbody.done = true;\n'),
    );
    expect(await shownBy(folder({ [name]: code }), [name])).toEqual([
      'body = { usr: 1 }',
      'Did you mean "usr"?',
    ]);
  });
});

describe.concurrent('compiled code', () => {
  // A minifier gives `count` the short name of `express`, which the loop does not use.
  const SHOP = `function ship(order: object, express: boolean): string {
  for (const count of [1, 2]) {
    const name: string = (order as any).custmer!.name + count;
    console.log(name, name);
  }
  return String(express);
}
Object.assign(globalThis, { ship, send: ship });
(globalThis as any).ship({ customer: { name: 'Ada' } }, true);
`;
  const [ORDER, COUNT, EXPRESS, MEANT] = [
    "order = { customer: { name: 'Ada' } }",
    'count = 1',
    'express = true',
    'Did you mean "customer"?',
  ];
  const ALL = [ORDER, COUNT, EXPRESS, MEANT];
  const compiled = (compilerOptions) =>
    ts.transpileModule(SHOP, { fileName: 'app.ts', compilerOptions }).outputText;

  test('tsx', async ({ expect }) => {
    const args = ['--import', pathToFileURL(require.resolve('tsx')).href, 'app.ts'];
    expect(await shownBy(folder({ 'app.ts': SHOP }), args)).toEqual(ALL);
  });

  test('ts-node', async ({ expect }) => {
    const compilerOptions = { module: 'node16', moduleResolution: 'node16', target: 'es2022' };
    const cwd = folder({ 'app.ts': SHOP, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    const args = ['--require', require.resolve('ts-node/register/transpile-only'), 'app.ts'];
    expect(await shownBy(cwd, args)).toEqual(ALL);
  });

  test.skipIf(!STRIPS_TYPES)('type stripping', async ({ expect }) => {
    expect(await shownBy(folder({ 'app.ts': SHOP }), ['app.ts'])).toEqual(ALL);
  });

  test.for(['ES5', 'ES2022'])('tsc for %s', async (target, { expect }) => {
    const cwd = folder({ 'app.ts': SHOP, 'app.js': compiled({ target, inlineSourceMap: true }) });
    expect(await shownBy(cwd, ['app.js'])).toEqual(ALL);
  });

  test.for([
    ['with a map', true, [], ALL],
    ['with a map that Node applies', true, ['--enable-source-maps'], ALL],
    ['with no map', false, [], []],
  ])('minified by esbuild, %s', async ([, sourcemap, flags, expected], { expect }) => {
    const cwd = folder({ 'app.ts': SHOP });
    await build({
      absWorkingDir: cwd,
      entryPoints: ['app.ts'],
      outfile: 'out.js',
      bundle: true,
      minify: true,
      sourcemap,
    });
    expect(await shownBy(cwd, [...flags, 'out.js'])).toEqual(expected);
  });

  test('minified by webpack, which gives two variables one name', async ({ expect }) => {
    const cwd = folder({ 'app.js': compiled({ target: 'ES2022' }) });
    const output = { path: join(cwd, 'dist') };
    await promisify(webpack)({
      context: cwd,
      entry: './app.js',
      mode: 'production',
      devtool: 'source-map',
      target: 'node',
      output,
    });
    for (const flags of [[], ['--enable-source-maps']])
      expect(await shownBy(cwd, [...flags, 'dist/main.js'])).toEqual([ORDER, COUNT, MEANT]);
  });
});
