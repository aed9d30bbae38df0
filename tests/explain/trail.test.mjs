import { expect, test } from 'vitest';
import { trailsOf } from '../support/trails.mjs';

test('parameters, variables and results', async () => {
  const trails = await trailsOf({
    'an argument in another file': `const { tax } = require('./tax');
        const regions = [{ name: 'eu', rate: 1 }];
        const find = (code) => regions.find((region) => region.name === code);
        tax(1, find('us'));
        # tax.js
        exports.tax = (net, region) => net * region.rate;`,
    'an argument that is left out': `function greet(word, user) { return user.name; }
        greet('hi');`,
    'a destructured parameter': `function open({ server }) { return server.port; }
        open({ servr: {} });`,
    'a default parameter': `function open(options = null) { return options.port; }
        open();`,
    'a callback of map': `const rows = [{ user: {} }, { usr: {} }];
        rows.map((row) => row.user.name);`,
    'a variable with no value': `let user;
        user.name;`,
    'the assignment that reaches the place': `let user = {};
        user = null;
        user.name;`,
    'the index of a loop': `const rows = [{}];
        for (let i = 0; i <= rows.length; i++)
        rows[i].id;`,
    'an empty return': `function load(id) { if (!id) return; return {}; }
        load(0).name;`,
    'no return': `function load(rows) { rows.concat(1); }
        load([]).length;`,
    'no await': `async function load() { return { user: {} }; }
        const data = load();
        data.user.name;`,
    await: `async function load() { return null; }
        (async () => { const user = await load();
        user.name; })();`,
    get: `const users = new Map();
        users.set('ada', {});
        const user = users.get('bob');
        user.name;`,
    match: `const found = 'abc'.match(/\\d/);
        found[0];`,
    'match, with a pattern from elsewhere': `const DIGIT = /\\d/;
        const text = 'abc';
        const found = text.match(DIGIT);
        found[0];`,
  });
  expect(trails).toMatchInlineSnapshot(`
    "an argument in another file:
      app.js:4 «find('us')» passed as region
      app.js:3 «find» gives undefined when nothing matches
      app.js:2 «[{ name: 'eu', rate: 1 }]» the entries come from here
    an argument that is left out:
      app.js:2 «greet('hi')» passes nothing for user
    a destructured parameter:
      app.js:2 «servr» has "servr", but no "server"
    a default parameter:
      app.js:1 «null» the default for options
    a callback of map:
      app.js:1 «usr» has "usr", but no "user"
    a variable with no value:
      app.js:1 «user» declared with no value
    the assignment that reaches the place:
      app.js:2 «null» assigned to user
    the index of a loop:
      app.js:2 «i <= rows.length» lets i go one past the end
      app.js:1 «[{}]» the entries come from here
    an empty return:
      app.js:1 «return;» load() returns nothing here
    no return:
      app.js:1 «rows.concat(1)» load() ends here, and does not return this
    no await:
      app.js:2 «load()» gives a promise, which is not awaited
    await:
      app.js:1 «null» returned by load()
    get:
      app.js:3 «get» gives nothing for a missing key
      app.js:2 «{}» the entries are added here
    match:
      app.js:1 «match» gives null when the text does not match
    match, with a pattern from elsewhere:
      app.js:3 «match» gives null when the text does not match
      app.js:2 «'abc'» assigned to text
      app.js:1 «/\\d/» is the pattern"
  `);
});

test('properties, imports and built-ins', async () => {
  const trails = await trailsOf(
    {
      'a constructor with a near key': `class Cart { constructor() { this.item = []; } }
        new Cart().items.length;`,
      'a class field': `class Cart { items = null;
        size() { return this.items.length; } }
        new Cart().size();`,
      'a missing export': `const { limits } = require('./lib');
        limits.most;
        # lib.js
        exports.limit = {};`,
      'a cycle': `const { run } = require('./lib');
        exports.config = {};
        run();
        # lib.js
        const { config } = require('./app');
        exports.run = () => config.port;`,
      'a variable of the environment': `const url = process.env.SHOP_URL;
        url.trim();`,
      'a lost this': `class Cart { size() { return this.items; } }
        const run = (action) => action();
        run(new Cart().size);`,
      'path.join': `const folder = require('./settings.json').foldr;
        require('node:path').join(folder, 'a');
        # settings.json
        { "folder": "x" }`,
      'a template string': `const settings = { name: 'a' };
        const file = \`\${__dirname}/\${settings.nme}.txt\`;
        require('node:fs').readFileSync(file);`,
      'a JSON record': `const users = require('./users.json');
        for (const user of users) user.address.city;
        # users.json
        [{ "address": {} },
        { "adress": {} }]`,
      'an emitter': `const bus = new (require('node:events'))();
        bus.on('order', (order) => order.id);
        bus.emit('order');`,
      'a Node-style callback': `function load(done) { setImmediate(() => done(null)); }
        load((error, user) => user.name);`,
    },
    { env: { SHOP_URI: 'not-to-be-printed' } },
  );
  expect(trails).toMatchInlineSnapshot(`
  "a constructor with a near key:
    app.js:1 «this.item» has "item", but no "items"
  a class field:
    app.js:1 «null» stored as this.items
  a missing export:
    lib.js:1 «exports.limit» exports "limit", but no "limits"
  a cycle:
    lib.js:1 «require('./app')» app.js requires this file before it sets its own exports
  a variable of the environment:
    app.js:1 «process.env.SHOP_URL» SHOP_URL is not set, but SHOP_URI is
  a lost this:
    app.js:3 «new Cart().size» passed without its object, so "this" is lost
  path.join:
    settings.json:1 «"folder"» has "folder", but no "foldr"
  a template string:
    app.js:2 «\`\${__dirname}/\${settings.nme}.txt\`» computed here
    app.js:1 «name» has "name", but no "nme"
  a JSON record:
    users.json:2 «"adress"» has "adress", but no "address"
  an emitter:
    app.js:3 «bus.emit('order')» passes nothing for order
  a Node-style callback:
    app.js:1 «done(null)» passes nothing for user"
`);
});
