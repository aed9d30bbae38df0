// Values that change on their way. No step may blame the place where they were still good.
import { expect, test } from 'vitest';
import { trailsOf } from '../support/trails.mjs';

test('objects and lists', async () => {
  const trails = await trailsOf({
    delete: `const config = { db: process.pid < 0 ? undefined : {} };
        delete config.db;
        config.db.port;`,
    'delete from an instance': `class Shop { constructor(db) { this.db = db; } }
        const shop = new Shop(process.pid < 0 ? undefined : {});
        delete shop.db;
        shop.db.port;`,
    'delete by a computed key': `const config = { db: process.pid < 0 ? undefined : {} };
        for (const key in config) delete config[key];
        config.db.port;`,
    'a write through an alias': `const config = { db: {} };
        const alias = config;
        alias.db = undefined;
        config.db.port;`,
    'Object.assign': `const config = { dbs: {} };
        Object.assign(config, { db: undefined });
        config.db.port;`,
    'Object.assign on an instance': `class Shop { dbs = {}; }
        const shop = new Shop();
        Object.assign(shop, { db: undefined });
        shop.db.port;`,
    'a getter on the prototype': `class Shop { dbs = {}; }
        Object.defineProperty(Shop.prototype, 'db', { get() {} });
        new Shop().db.port;`,
    'a new prototype': `const config = { dbs: {} };
        Object.setPrototypeOf(config, { db: undefined });
        config.db.port;`,
    'a setter that drops the value': `class Shop { set db(db) {} get db() { return [][0]; }
        constructor(db) { this.db = db; } }
        new Shop(process.pid < 0 ? undefined : {}).db.port;`,
    'a field of a subclass': `class Base { db = undefined; port() { return this.db.port; } }
        class Child extends Base { db = [][0]; }
        new Child().port();`,
    'a write in a parent class': `class Base { clear() { this.db = undefined; } }
        class Child extends Base { constructor(db) { super(); this.db = db; } }
        const child = new Child(process.pid < 0 ? undefined : {});
        child.clear();
        child.db.port;`,
    'a list that an alias empties': `const rows = [process.pid < 0 ? undefined : {}];
        const box = { rows };
        box.rows.pop();
        rows[0].id;`,
    'a list that a function fills': `const rows = [{}];
        const add = (list) => list.push(undefined);
        add(rows);
        for (const row of rows) row.id;`,
    'an entry that is found but undefined': `const users = new Map([['ada', undefined]]);
        const user = users.get('ada');
        user.name;`,
    'a variable that a closure resets': `let user = process.pid < 0 ? undefined : {};
        const reset = () => { user = undefined; };
        reset();
        user.name;`,
    'a variable that eval resets': `let user = process.pid < 0 ? undefined : {};
        eval('user = undefined');
        user.name;`,
    'a guard that no longer holds': `const state = { user: process.pid < 0 ? undefined : {} };
        if (state.user) { state.user = undefined;
        state.user.name; }`,
    'an export that another file sets': `const lib = require('./lib');
        lib.db = undefined;
        lib.db.port;
        # lib.js
        exports.dbs = {};`,
  });
  expect(trails).toMatchInlineSnapshot(`
    "delete: silent
    delete from an instance: silent
    delete by a computed key:
      app.js:1 «{ db: process.pid < 0 ? undefined : {} }» assigned to config
    a write through an alias:
      app.js:3 «undefined» stored as db
    Object.assign:
      app.js:1 «{ dbs: {} }» assigned to config
    Object.assign on an instance:
      app.js:2 «new Shop()» assigned to shop
    a getter on the prototype: silent
    a new prototype:
      app.js:1 «{ dbs: {} }» assigned to config
    a setter that drops the value:
      app.js:1 «[][0]» is undefined when there is no such entry
    a field of a subclass:
      app.js:2 «[][0]» is undefined when there is no such entry
    a write in a parent class:
      app.js:3 «new Child(process.pid < 0 ? undefined : {})» assigned to child
    a list that an alias empties:
      app.js:1 «[process.pid < 0 ? undefined : {}]» the entries come from here
    a list that a function fills:
      app.js:2 «undefined» added to rows
    an entry that is found but undefined:
      app.js:2 «get» looked up here
      app.js:1 «new Map([['ada', undefined]])» the entries come from here
    a variable that a closure resets: silent
    a variable that eval resets: silent
    a guard that no longer holds: silent
    an export that another file sets:
      app.js:1 «require('./lib')» assigned to lib"
  `);
});

test('the environment and the disk', async () => {
  const trails = await trailsOf({
    'a variable that is set later': `const url = process.env.LATE_URL;
        process.env.LATE_URL = 'x';
        url.trim();`,
    'a variable whose text is refused': `process.env.BAD_BASE = 'nonsense';
        const base = process.env.BAD_BASE;
        new URL('/orders', base);`,
    'a variable that is deleted later': `process.env.GONE_URL = 'nonsense';
        const url = process.env.GONE_URL;
        delete process.env.GONE_URL;
        new URL(url);`,
    'a changed file on the stack': `const { show } = require('./lib');
        require('node:fs').writeFileSync(__filename, '\\n\\nshow(   );');
        show([][0]);
        # lib.js
        exports.show = (user) => user.name;`,
    'a changed file off the stack': `const { config } = require('./lib');
        require('node:fs').writeFileSync(__dirname + '/lib.js', 'exports.config = { dbs: 1 };');
        config.db.port;
        # lib.js
        exports.config = { db: undefined };`,
    'a changed JSON file': `const config = require('./config.json');
        require('node:fs').writeFileSync(__dirname + '/config.json', '{ "dbs": 1 }');
        config.db.port;
        # config.json
        {}`,
  });
  expect(trails).toMatchInlineSnapshot(`
    "a variable that is set later:
      app.js:1 «process.env.LATE_URL» LATE_URL is set now, but may not have been when this ran
    a variable whose text is refused:
      app.js:2 «process.env.BAD_BASE» read from the environment
    a variable that is deleted later: silent
    a changed file on the stack: silent
    a changed file off the stack:
      app.js:1 «config» read here
    a changed JSON file:
      app.js:1 «require('./config.json')» assigned to config"
  `);
});
