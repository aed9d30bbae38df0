// styled-error/debug in real processes: where values show, and that the program is left as it was.
import { describe, test } from 'vitest';
import { CLI, picture, require, ROOT, THEMES } from '../support/package.mjs';
import { folderWith, node, NODE } from '../support/processes.mjs';
import { DEBUG, debug, valuesIn } from './debugged.mjs';

const GREET = `const accounts = new Map([[7, { id: 7, plan: 'pro', usr: { name: 'Ada' } }]]);
function greet(id) {
  const account = accounts.get(id);
  return \`Hello \${account.user.name}\`;
}
const page = (ids) =>
  ids.map(greet);
page([7]);
`;

describe.concurrent('the values', () => {
  test('stand under the excerpt, and give a suggestion', async ({ expect }) => {
    const { stderr } = await debug(GREET);
    expect(stderr.replace(/\d+ frames/, 'N frames').replace(/\nNode\.js .*\n/, '')).toBe(picture`
      ¦  TypeError: Cannot read properties of undefined (reading 'name')
      ¦
      ¦  - app.js:4 greet  app.js:4:32
      ¦      3 │   const account = accounts.get(id);
      ¦        │                            --- looked up here
      ¦    > 4 │   return \`Hello \${account.user.name}\`;
      ¦        │                   ^^^^^^^^^^^^ is undefined
      ¦      account = { id: 7, plan: 'pro', usr: { name: 'Ada' } }
      ¦      id = 7
      ¦  - Array.map
      ¦  - app.js:7 page  app.js:7:7
      ¦  - app.js:8  app.js:8:1
      ¦  - N frames in node
      ¦
      ¦  Where it came from
      ¦    app.js:1 │ const accounts = new Map([[7, { id: 7, plan: 'pro', usr: { name: 'Ada' } }]]);
      ¦             │                                                     --- has "usr", but no "user"
      ¦
      ¦  Did you mean "usr"?
    `);
  });

  test.for(THEMES)('show in the %s theme', async (theme, { expect }) => {
    const { stderr } = await debug(GREET, { env: { STYLED_ERROR_THEME: theme } });
    expect(valuesIn(stderr).slice(1)).toEqual(theme === 'verbose' ? ['id = 7', 'ids = [ 7 ]'] : ['id = 7']);
  });

  test.for([
    ['start({ values: true })', ['-e', "require('styled-error').start({ values: true }); require('./app')"]],
    ['run --debug', [CLI, 'run', '--debug', '--', NODE, 'app.js']],
    ['--import', ['--import', 'styled-error/debug', 'app.js']],
    ['a start() after the preload', [...DEBUG, '-e', "require('styled-error').start(); require('./app')"]],
  ])('come with %s', async ([, args], { expect }) => {
    expect(valuesIn((await node(args, { cwd: folderWith({ 'app.js': GREET }) })).stderr)).toContain('id = 7');
  });

  test.for([
    ['top-level await', 'const order = await { n: 1 };\norder.a.b;', ['order = { n: 1 }']],
    ['an async function', 'async function f(id) {\nawait 0;\nthrow new Error("no"); }\nf(3);', ['id = 3']],
    ['a loop', 'for (const row of [{ a: {} }, { n: 2 }]) {\nconst b = row.a.b; }', ['row = { n: 2 }']],
    [
      'a cause',
      'function f(a) {\nthrow new Error("in"); }\nfunction g(b) { try { f(1); } catch (cause) {\nthrow new Error("out", { cause }); } }\ng(2);',
      ['cause = [Error: in]', 'b = 2', 'a = 1'],
    ],
    [
      'a change and a rethrow',
      'const cart = { n: 1 };\ntry {\ncart.a.b;\n} catch (error) { cart.n = 2;\nthrow error; }',
      ['cart = { n: 1 }'],
    ],
    ['the console', 'const n = 5;\ntry {\nn.a.b;\n} catch (error) { console.error(error); }', ['n = 5']],
    [
      'render()',
      'import S from "styled-error";\nconst n = 5;\ntry {\nn.a.b;\n} catch (error) { new S().render(error, true); }',
      ['n = 5'],
    ],
    [
      'a deep library whose throw the app catches',
      'import lib from "lib";\nconst depth = 40;\ntry {\nlib.fail(depth);\n} catch (error) { console.error(error); }',
      ['depth = 40'],
    ],
    [
      "Node's own throw",
      'import fs from "fs";\nconst path = "nope";\nfs.readFileSync(path);',
      ["path = 'nope'"],
    ],
    ['a name that is not initialised', 'const n = 1;\nconst sum = n + late;\nconst late = 2;', ['n = 1']],
    ['a name that is undefined', 'const user = [].at(0);\nuser.name;', ['user = undefined']],
  ])('are those at the throw, with %s', async ([, code, values], { expect }) => {
    expect(valuesIn((await debug(code, { file: 'app.mjs' })).stderr)).toEqual(values);
  });

  test('are masked by name, key and value, and bounded', async ({ expect }) => {
    const { stderr } = await debug(`function login(password, options, copy, long, rows) {
      throw new Error('refused ' + copy); }
    const secret = ['k7Qz9', 'x4Lm2'].join('');
    login(secret, { pin: 1, auth: { user: 'ada' } }, 'is ' + secret, 'x'.repeat(1e6), Array(1e6).fill(0));`);
    expect(stderr).not.toContain('k7Qz9x4Lm2');
    expect(valuesIn(stderr).slice(0, 3)).toEqual([
      "copy = 'is [redacted]'",
      "password = '[redacted]'",
      "options = { pin: 1, auth: { user: '[redacted]' } }",
    ]);
    expect(stderr).toMatch(/long = 'x{200}.*999,?800 more[^]*999,?9\d\d more items/);
  });

  test("are in parse() and the page, under the instance's redact, and a filter can drop them", async ({
    expect,
  }) => {
    const { stdout } = await debug(`const S = require('styled-error');
    function pay(pin, sum) {
      throw new Error('no'); }
    const order = (id) =>
      pay(1234, id);
    try { order(9); } catch (error) {
      const se = new S({ redact: ['pin'] });
      const names = se.toHTML(error, { fragment: true }).replace(/<style[^]*?<.style>|<[^>]*>/g, '').match(/\\b(?:sum|id)\\W*9/g).length;
      const { trace } = se.parse(error);
      const dropped = se.filter((frame) => delete frame.values).render(error).includes('sum = ');
      console.log(JSON.stringify([trace[0].values, trace[1].values, names, dropped]));
    }`);
    expect(JSON.parse(stdout)).toEqual([{ pin: '[redacted]', sum: 9 }, { id: 9 }, 2, false]);
  });

  test.for([
    ["function f(load) { const { ssn: id } = load();\nid.a.b; }\nf(() => ({ ssn: '123-45' }));", 'id'],
    [
      "function f(map) { const id = map.get('authorization');\nid.a.b; }\nf(new Headers({ authorization: 'plain' }));",
      'id',
    ],
    [
      "function f(given) {\ngiven.a.b; }\nconst form = { password: 'swordfish' };\nf(form.password);",
      'given',
    ],
  ])('mask a secret under another name: %s', async ([code, name], { expect }) => {
    const { stderr } = await debug(`require('styled-error').start({ redact: ['ssn'] });\n${code}`);
    expect(valuesIn(stderr)).toContain(`${name} = '[redacted]'`);
  });

  test.for([
    ['const user = fetchUser();\nuser.profile.name;', 'fetchUser() gives a promise. Put "await" before it'],
    [
      'const rows = fetchUser();\nfor (const row of rows);',
      'fetchUser() gives a promise. Put "await" before it',
    ],
    ['const cart = { checkout() {} };\ncart.chekout();', 'Did you mean "checkout"?'],
    ['const row = { user_id: {} };\nconst { n } = row.userId;', 'Did you mean "user_id"?'],
  ])('explain %s', async ([code, hint], { expect }) => {
    const { stderr } = await debug(`globalThis.fetchUser = () => Promise.resolve();\n${code}`);
    expect(stderr).toContain(hint);
  });

  test.for(["throw 'no ' + id", 'throw { id }', 'return Promise.reject(id)'])(
    'come with a real stack for: %s',
    async (code, { expect }) => {
      const { stderr, code: status } = await debug(`function load(id) {\n${code}; }\nload(4);`);
      expect(status).toBe(1);
      expect(stderr).toMatch(/- app\.js:2 load [^]*\n {6}id = 4\n {2}- app\.js:3 /);
    },
  );

  test.for(['throw id', 'return Promise.reject(id)'])(
    'outlast a renderer that is slow to load: %s',
    async (code, { expect }) => {
      const { stdout, stderr } = await debug(`const compile = require.extensions['.js'];
require.extensions['.js'] = (module, file) => {
  if (file.endsWith('core.js')) {
    console.log('slow');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  }
  compile(module, file);
};
function load(id) {\n${code}; }\nload(4);`);
      expect([stdout, valuesIn(stderr)]).toEqual(['slow\n', ['id = 4']]);
    },
  );

  test.for([
    ['anew', "try { a(1); } catch {}\nconst again = 'late';\nthrow again;", "again = 'late'"],
    ['on', 'try { a(1); } catch (error) {\nthrow error; }', 'id = 1'],
  ])('are those of the right throw when a string is thrown %s', async ([, code, shown], { expect }) => {
    expect(valuesIn((await debug(`function a(id) {\nthrow 'late'; }\n${code}`)).stderr)).toEqual([shown]);
  });

  test('reach an HTTP client only with the details', async ({ expect }) => {
    const { stdout } = await debug(`const express = require(${JSON.stringify(require.resolve('express'))});
    const se = new (require('styled-error'))();
    const route = (request) => {
      const stock = ['in', 'Leeds'].join(' ');
      require('lib').fail(request.params.id.length, stock);
    };
    const logs = [];
    const log = (text) => logs.push(text);
    const app = express().get('/dev/:id', route, se.middleware({ page: true, log })).get('/live/:id', route, se.middleware({ log }));
    const server = app.listen(0, '127.0.0.1', async () => {
      const answers = [];
      for (const path of ['dev', 'live'])
        for (const accept of ['text/plain', 'text/html', 'application/json'])
          answers.push(await (await fetch('http://127.0.0.1:' + server.address().port + '/' + path + '/7', { headers: { accept } })).text());
      console.log(JSON.stringify({ answers: answers.map((text) => text.includes('in Leeds')), log: logs[5] }));
      server.close().closeAllConnections();
    });`);
    const { answers, log } = JSON.parse(stdout);
    expect(answers).toEqual([true, true, true, false, false, false]);
    expect(valuesIn(log)).toEqual(["request.params = { id: '7' }", "stock = 'in Leeds'"]);
  });
});

describe.concurrent('the program', () => {
  test('has no getter, trap or inspector run', async ({ expect }) => {
    const { stdout, stderr } = await debug(`const say = (what) => () => console.log(what);
    const traps = new Proxy({}, { get: (_, name) => void console.log(name) });
    class Odd extends Map { get size() { say('size')(); } entries() { say('entries')(); } static get name() { say('name')(); } }
    const lazy = { get a() { say('getter')(); }, get [Symbol.toStringTag]() { say('tag')(); }, [Symbol.for('nodejs.util.inspect.custom')]: say('inspect'), toJSON: say('json') };
    function f(proxy, heir, odd, held) {
      throw new Error(odd ? 'no' : held.lazy.a.b + proxy.c + heir.d); }
    f(new Proxy({}, traps), Object.create(new Proxy({}, traps)), new Odd([[1, 2]]), { lazy });`);
    expect(stdout).toBe('');
    expect(valuesIn(stderr)).toEqual([
      'odd = Map(1) { 1 => 2 }',
      'held = { lazy: { a: [Getter], toJSON: [Function (anonymous)] } }',
      'proxy = [Proxy]',
      'heir = {}',
    ]);
  });

  test('runs as it does without', async ({ expect }) => {
    const cwd = folderWith({
      'app.mjs': `const order = [];
      process.nextTick(() => order.push('tick'));
      queueMicrotask(() => order.push('microtask'));
      debugger;
      try { throw new Error('x'); } catch (error) { order.push(Reflect.ownKeys(error)); }
      await new Promise(setImmediate);
      const { url } = await import('node:inspector');
      console.log(order, url(), Object.keys(globalThis), Object.getOwnPropertyNames(process).filter((key) => /styled/.test(key)));
      console.log(process.report.getReport().workers, process.getActiveResourcesInfo().filter((name) => !/Pipe|Immediate/.test(name)));`,
    });
    const [bare, ours] = await Promise.all([[], DEBUG].map((flags) => node([...flags, 'app.mjs'], { cwd })));
    expect(ours).toEqual(bare);
    expect(ours).toMatchObject({ code: 0, stderr: '' });
  });

  test('can free what was in scope at a throw', async ({ expect }) => {
    const code = `const held = [];
    function f(cart) { held.push(new WeakRef(cart));
      throw new Error('no'); }
    try { f({ n: 1 }); } catch (error) { globalThis.kept = error; }
    setTimeout(() => { gc(); console.log(held[0].deref(), new (require('styled-error'))().parse(kept).trace[0].values); });`;
    expect((await debug(code, { flags: ['--expose-gc'] })).stdout).toBe('undefined { cart: { n: 1 } }\n');
  });

  test('is let go by stop(), with its stack limit', async ({ expect }) => {
    const { stdout } = await debug(`const S = require('styled-error');
    const before = Error.stackTraceLimit;
    S.stop();
    try { before.a.b; } catch (error) { console.log(before, Error.stackTraceLimit, new S().parse(error).trace[0].values); }`);
    expect(stdout).toBe('100 10 undefined\n');
  });

  test('loads none of this under the plain preload', async ({ expect }) => {
    const code = `console.log(new Error('x')); console.error(Object.keys(require.cache).filter((path) => path.startsWith(${JSON.stringify(`${ROOT}/dist/`)})).map((path) => path.split('/').pop()).join(), Error.stackTraceLimit);`;
    const { stderr } = await node(['-r', 'styled-error/start', '-e', code], { cwd: folderWith() });
    expect(stderr).toMatch(/^start\.js,(?!.*(?:values|debug)).* 10\n$/);
  });
});

describe.concurrent('with no values', () => {
  const STORM = 'for (let n = 0; n < 5000; n++) try { null.a; } catch {}\n';
  const FAIL = 'const id = 7;\nid.a.b;\n';

  test('a report says that a storm took them', async ({ expect }) => {
    const { stderr } = await debug(STORM + FAIL);
    expect(valuesIn(stderr)).toEqual([]);
    expect(stderr).toContain('No values were captured, since over 50 errors a second were being thrown.');
  });

  test('for a while, they come back', async ({ expect }) => {
    const { stderr } = await debug(`${STORM}setTimeout(() => {\n${FAIL}}, 2100);`);
    expect(valuesIn(stderr)).toEqual(['id = 7']);
    expect(stderr).not.toContain('No values');
  });

  test("for a library's own storm, the app keeps its own", async ({ expect }) => {
    const { stderr } = await debug(`require('lib').storm();\n${FAIL}`);
    expect(valuesIn(stderr)).toEqual(['id = 7']);
  });

  test.for([
    ['from the start', ['--inspect=127.0.0.1:0'], ''],
    ['later', [], "require('inspector').open(0, '127.0.0.1');"],
  ])('it stands down for a debugger that opens %s', async ([, flags, open], { expect }) => {
    const code = `${open}\ntry {\n${FAIL}} catch (error) { console.log(new (require('styled-error'))().render(error)); }`;
    const { stdout } = await debug(code, { flags });
    expect(valuesIn(stdout)).toEqual([]);
    expect(stdout).toContain('No values were captured, since a debugger is attached.');
  });

  test('under --permission, one line says so', async ({ expect }) => {
    const { stdout: flags } = await node(['--help']);
    const permission = /^ +--permission\b/m.test(flags) ? '--permission' : '--experimental-permission';
    const { stderr, code } = await debug(FAIL, { flags: [permission, '--allow-fs-read=*'] });
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /\^ is undefined[^]*\n {2}No values were captured, since this process has no inspector.*\nNode/,
    );
  });
});
