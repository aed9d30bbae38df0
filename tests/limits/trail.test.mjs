// A walk stays small, runs nothing of the app's, tells no secret, and is not made twice.
import { expect, test } from 'vitest';
import { CLI, PRELOAD } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';
import { trailsOf } from '../support/trails.mjs';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const chain = (files) =>
  `const { user } = require('./0');\nuser.name;\n` +
  times(
    files,
    (at) => `# ${at}.js\nexports.user = ${at < files - 1 ? `require('./${at + 1}').user` : 'null'};\n`,
  ).join('');
const renames = (count) =>
  `const v0 = null;\n${times(count, (at) => `const v${at + 1} = v${at};\n`).join('')}v${count}.name;`;

test('a walk ends on cycles and at its limits', async () => {
  const trails = await trailsOf({
    'eight files': chain(7),
    'twenty files': chain(20),
    'ten names': renames(10),
    'a thousand names': renames(1000),
    'functions that call each other': `const even = (n) => (n ? odd(n - 1) : null);
      const odd = (n) => even(n - 1);
      even(4).name;`,
    'an object that holds itself': `const ring = {};
      ring.next = ring;
      let at = ring;
      for (const _ of 'abc') at = at.next;
      at.user.name;`,
    'ways that double forty times': `const f0 = () => null;
      ${times(40, (at) => `const f${at + 1} = () => (process.pid ? f${at}() : f${at}());`).join('')}
      f40().name;`,
    'a file of nearly 1 MiB': `const { user } = require('./lib');
      user.name;
      # lib.js
      exports.user = null;
      ${'exports.other = [1, 2].map((n) => n + 1);\n'.repeat(24_000)}`,
  });
  expect(trails).toMatchInlineSnapshot(`
    "eight files:
      0.js:1 «require('./1').user» stored as user
      1.js:1 «require('./2').user» stored as user
      2.js:1 «require('./3').user» stored as user
      6.js:1 «null» stored as user
    twenty files:
      0.js:1 «require('./1').user» stored as user
      1.js:1 «require('./2').user» stored as user
    ten names:
      app.js:10 «v8» assigned to v9
      app.js:9 «v7» assigned to v8
      app.js:1 «null» assigned to v0
    a thousand names:
      app.js:1000 «v998» assigned to v999
      app.js:999 «v997» assigned to v998
      app.js:952 «v950» assigned to v951
    functions that call each other:
      app.js:1 «(n ? odd(n - 1) : null)» returned by even()
      app.js:2 «even(n - 1)» returned by odd()
    an object that holds itself: silent
    ways that double forty times:
      app.js:2 «(process.pid ? f39() : f39())» returned by f40()
    a file of nearly 1 MiB:
      lib.js:1 «null» stored as user"
  `);
});

test("a walk runs none of the app's code and prints no secret", async () => {
  const app = `const spy = () => console.log('ran');
    const shop = { get settings() { if (globalThis.isOver) spy(); return settings; } };
    const settings = { password: 'hunter2-hunter2', url: process.env.SHOP_URL };
    const { url } = shop.settings;
    globalThis.isOver = true;
    Object.defineProperty(globalThis, 'trap', { get: spy });
    const found = process.pid ? url : trap.url;

    url.trim(found);`;
  const cwd = folderWith({ 'app.js': app });
  const { stdout, stderr } = await node(['-r', PRELOAD, 'app.js'], {
    cwd,
    env: { SHOP_URI: 'private-value' },
  });
  expect(stdout).toBe('');
  expect(stderr).toContain('SHOP_URL is not set, but SHOP_URI is');
  expect(stderr).not.toMatch(/hunter2|private-value/);
});

const WATCHED = `const fs = require('node:fs');
  const counts = { reads: 0, lists: 0 };
  for (const [name, count] of [['openSync', 'reads'], ['readdirSync', 'lists'], ['opendirSync', 'lists']]) {
    const real = fs[name];
    fs[name] = (...args) => (String(args[0]).includes('pages') && counts[count]++, real(...args));
  }
  const errors = new (require('styled-error'))();
  const { settings } = require('./lib');
  const words = (read) => {
    try { read(); } catch (error) { return errors.parse(error).details.trail?.at(-1).text; }
  };`;
const LIB = 'exports.settings = { servr: {}, url: process.env.SHOP_URL };';

async function printedBy(program, files) {
  const cwd = folderWith({ 'package.json': '{}', 'lib.js': LIB, 'app.js': WATCHED + program, ...files });
  const { stdout, stderr } = await node(['app.js'], { cwd });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('a project of thousands of files is not read', async () => {
  const pages = Object.fromEntries(times(2000, (at) => [`pages/${at}.js`, 'x.server = 1;']));
  const program = 'words(() => settings.server.port); console.log(JSON.stringify(counts));';
  expect(await printedBy(program, pages)).toEqual({ reads: 0, lists: 1 });
});

test('a repeated error is walked once, and again when a file or the environment has changed', async () => {
  const program = `const walks = [];
    const changes = [() => {}, () => {}, () => fs.writeFileSync('lib.js', 'exports.settings = { sever: 1 };')];
    (async () => {
      for (const change of [() => {}, () => (process.env.SHOP_URI = 'x')]) {
        change();
        walks.push(words(() => settings.url.trim()));
      }
      for (const change of changes) {
        change();
        await new Promise((resolve) => setTimeout(resolve, 1100));
        counts.lists = 0;
        walks.push([words(() => settings.server.port), counts.lists]);
      }
      console.log(JSON.stringify(walks));
    })();`;
  expect(await printedBy(program, { 'pages/a.js': '' })).toMatchInlineSnapshot(`
    [
      "SHOP_URL is not set",
      "SHOP_URL is not set, but SHOP_URI is",
      [
        "has "servr", but no "server"",
        1,
      ],
      [
        "has "servr", but no "server"",
        0,
      ],
      [
        "read here",
        0,
      ],
    ]
  `);
});

test('the log filter draws a trail, and claims nothing about its own environment', async () => {
  const app = "const { settings } = require('./lib');\n\n\n\nsettings.url.trim();";
  const cwd = folderWith({ 'package.json': '{}', 'lib.js': LIB, 'app.js': app });
  const { stderr: input } = await node(['app.js'], { cwd });
  const { stdout } = await node([CLI], { cwd, input });
  expect(stdout.match(/ +Where it came from[^]*?(?=\n\n|$)/)?.[0]).toMatchInlineSnapshot(`
    "  Where it came from
        lib.js:1 │ exports.settings = { servr: {}, url: process.env.SHOP_URL };
                 │                                      -------------------- is undefined when SHOP_URL is not set"
  `);
});
