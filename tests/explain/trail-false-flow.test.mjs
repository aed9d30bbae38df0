// Ways that the code has, but that the value did not take.
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { esbuild, tsc } from '../support/marked-programs.mjs';
import { trailsOf } from '../support/trails.mjs';

test('control flow', async () => {
  const trails = await trailsOf({
    'a plain delete': `const config = { db: {} };
        delete config.db;
        config.db.port;`,
    'an assignment in a try': `let user = {};
        try { user = undefined; JSON.parse('{'); user = null; } catch {}
        user.name;`,
    'a later turn of a loop': `let user = process.pid < 0 ? undefined : {};
        for (const _ of 'ab') { user.name;
        user = [][0]; }`,
    'a var that is read early': `const show = () => user.name;
        show();
        var user = process.pid < 0 ? undefined : {};`,
    'a field that is read early': `class Shop { port = this.db.port;
        db = process.pid < 0 ? undefined : {}; }
        new Shop();`,
    'a property that the constructor reads early': `class Shop { constructor(db) { this.db.port;
        this.db = db; } }
        new Shop(process.pid < 0 ? undefined : {});`,
    'an export that is read early': `setImmediate(() => { exports.db = process.pid < 0 ? undefined : {}; });
        require('./app').db.port;`,
    'a catch parameter': `const error = undefined;
        try { throw undefined; } catch (error) { error.name; }`,
    'a generator': `function* ids() { return; }
        ids().user.name;`,
    'a tagged template': `function tag(parts, user) { return user.name; }
        String(tag\`\${undefined}\`);`,
    'a callback that a list calls through another': `const show = (user) => user.name;
        [{}].forEach(show);
        Array.from([undefined], show);`,
    'two emitters': `const Bus = require('node:events');
        const [one, two] = [new Bus(), new Bus()];
        one.on('order', (order) => order.id);
        two.emit('order');
        setImmediate(one.emit.bind(one, 'order'));`,
    'an emit that adds an argument': `class Bus extends require('node:events') { emit(name) { return super.emit(name, [][0]); } }
        const bus = new Bus();
        bus.on('order', (order) => order.id);
        bus.emit('order');`,
    'a constructor that returns another object': `class Shop { dbs = {}; constructor() { return { db: undefined }; } }
        new Shop().db.port;`,
    'a thenable': `async function load() { return { then: (done) => done({ usr: 1 }), users: 1 }; }
        load().then((data) => data.user.name);`,
    'a computed write to an instance': `class Shop { dbs = {}; }
        const shop = new Shop();
        for (const key of ['db']) shop[key] = undefined;
        shop.db.port;`,
    'a computed write in another function': `const config = { db: process.pid < 0 ? undefined : {} };
        const box = { config };
        for (const key of ['db']) box.config[key] = undefined;
        config.db.port;`,
    'a function that borrows this': `function clear() { this.db = undefined; }
        class Shop { constructor(db) { this.db = db; } }
        const shop = new Shop(process.pid < 0 ? undefined : {});
        clear.call(shop);
        shop.db.port;`,
    'a hole within the bounds of a loop': `const rows = [undefined];
        for (let i = 0; i <= rows.length; i++)
        rows[i].id;`,
    'a shadowed process': `const process = { env: { HOME_URL: undefined } };
        const url = process.env.HOME_URL;
        url.trim();`,
  });
  expect(trails).toMatchInlineSnapshot(`
  "a plain delete:
    app.js:2 «delete config.db» removes db
  an assignment in a try:
    app.js:2 «undefined» assigned to user
  a later turn of a loop: silent
  a var that is read early: silent
  a field that is read early: silent
  a property that the constructor reads early: silent
  an export that is read early: silent
  a catch parameter: silent
  a generator: silent
  a tagged template: silent
  a callback that a list calls through another: silent
  two emitters: silent
  an emit that adds an argument:
    app.js:1 «[][0]» is undefined when there is no such entry
  a constructor that returns another object: silent
  a thenable:
    app.js:1 «{ then: (done) => done({ usr: 1 }), users: 1 }» returned by load()
  a computed write to an instance:
    app.js:2 «new Shop()» assigned to shop
  a computed write in another function:
    app.js:1 «{ db: process.pid < 0 ? undefined : {} }» assigned to config
  a function that borrows this: silent
  a hole within the bounds of a loop: silent
  a shadowed process:
    app.js:1 «undefined» stored as HOME_URL"
`);
});

test.each([tsc, esbuild])('a stale build claims nothing about the newer source', async (compile) => {
  const build = (file) => {
    const built = compile(file);
    writeFileSync(file, readFileSync(file, 'utf8').replace('db: undefined', 'dbs: 1'));
    utimesSync(built, 0, Date.now() / 1000 - 60);
    return built;
  };
  const program = 'const config: any = { db: undefined };\n\nconfig.db.port;';
  expect(await trailsOf({ stale: program }, { entry: 'app.ts', build })).not.toContain('dbs');
});
