import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { applyFix, awkward, checkFixes } from '../support/fixes.mjs';
import { detailsOf } from '../support/mistakes.mjs';
import { folderWith, node } from '../support/processes.mjs';

const stripsTypes = (await node(['-p', 'process.features.typescript'])).stdout.includes('strip');
const json = JSON.stringify;
const kit = (exports, files = {}) => ({
  'node_modules/kit/package.json': json({ name: 'kit', type: 'module', exports }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`node_modules/kit/${path}`, text])),
});
/** The fix changes one text of the main file into another. Each row is run as saved in two ways. */
const mends = (name, source, [from, to], files, hint) =>
  [(text) => text, awkward].map((saved) => [
    { [name]: saved(source), ...files },
    saved(source.replaceAll(from, to)),
    hint,
  ]);
const ALIASES = {
  'tsconfig.json': '{ // the base\n "extends": "./config/base", }',
  'config/base.json':
    '{ "compilerOptions": { /* a */ "paths": { "@app/*": ["../src/*"], "@/*": ["../src/*"], } } }',
  'src/db.js': '',
};
const ALL = 'is an ES module, and this takes all its exports, not the default one.';
const PRINTS_DETAILS = `const errors = new (require('styled-error'))();
process.on('uncaughtException', (error) => console.log(JSON.stringify(errors.parse(error).details)));`;
const ROUTER = "const router = require('express').Router();\n";

// prettier-ignore
test('a fix mends the path of an import', () => checkFixes([
  ...mends('a.cjs', "require('./confg');\n", ['confg', 'config'], { 'config.js': '' }, 'Did you mean "./config"?'),
  ...mends('a.mjs', "import './db';\n", ['db', 'db.mjs'], { 'db.mjs': '' }, 'Did you mean "./db.mjs"?'),
  ...mends('a.mjs', "import './db';\n", ['db', 'db.js'], { 'db.js': '' }),
  ...mends('a.mjs', "import '@app/db';\n", ['@app/db', './src/db.js'], ALIASES, '"@app/db" relies on "paths" in tsconfig.json, which Node does not read. Write "./src/db.js".'),
  ...mends('a.cjs', "require('@/db');\n", ['@/db', './src/db'], ALIASES),
  ...mends('src/api/a.mjs', "import 'src/db.js';\n", ['src/db', '../db'], { 'package.json': '{}', 'src/db.js': '' }),
  ...mends('a.mjs', "import 'kit/server/mcp';\n", ['mcp', 'mcp.js'], kit({ './*': './dist/esm/*' }, { 'dist/esm/server/mcp.js': '' }), 'Did you mean "kit/server/mcp.js"?'),
  ...mends('a.mjs', "import 'kit/dist/sync.js';\n", ['dist/sync.js', 'sync'], kit({ './sync': './dist/sync.js' }, { 'dist/sync.js': '' }), 'Did you mean "kit/sync"?'),
]), 30_000);

// prettier-ignore
test('a fix mends what is taken from a module', () => checkFixes([
  ...mends('a.mjs', "import log from './b.mjs';\n", ['log', '{ log }'], { 'b.mjs': 'export const log = 1;' }),
  ...mends('a.mjs', "import log, { b } from './b.mjs';\n", ['log, {', '{ log,'], { 'b.mjs': 'export const log = 1, b = 2;' }),
  ...mends('a.mjs', "import { log } from './b.mjs';\n", ['{ log }', 'log'], { 'b.mjs': 'export default function log() {}' }),
  ...mends('a.mjs', "import { fromat } from './b.mjs';\nfromat();", ['fromat', 'format'], { 'b.mjs': 'export function format() {}' }),
  ...mends('a.cjs', "const Queue = require('./b');\nnew Queue();", ['Queue =', '{ Queue } ='], { 'b.js': 'class Queue {}\nmodule.exports = { Queue };' }, "b.js exports an object that holds Queue. Write { Queue } = require('./b')."),
  ...mends('a.cjs', "const { Queue } = require('./b');\nnew Queue();", ['{ Queue }', 'Queue'], { 'b.js': 'class Queue {}\nmodule.exports = Queue;' }, "b.js exports Queue itself. Write Queue = require('./b'), without braces."),
  ...mends('a.cjs', "const kit = require('kit');\nkit.green();", ["('kit')", "('kit').default"], kit('./i.js', { 'i.js': 'export default { green() {} };' }), `"kit" ${ALL} Write require('kit').default.`),
  ...mends('a.mjs', "const run = await import('./b.mjs');\nrun();", ["await import('./b.mjs')", "(await import('./b.mjs')).default"], { 'b.mjs': 'export default () => {};' }),
  ...mends('a.mjs', "import * as run from './b.mjs';\nrun();", ['* as ', ''], { 'b.mjs': 'export default () => {};' }),
  ...mends('a.mjs', 'void [__dirname, __dirname];\n', ['__dirname', 'import.meta.dirname']),
  ...mends('a.mjs', "const os = require('os');\n", ["const os = require('os')", "import os from 'os'"]),
  ...mends('a.mjs', "require('./b.cjs');\n", ["require('./b", "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\nrequire('./b"], { 'b.cjs': '' }),
  [{ 'a.cjs': "const b = require('./b');\nb.run();", 'b.js': 'function run() {}\n' }, 'function run() {}\nmodule.exports = { run };\n'],
  [{ 'a.cjs': "const b = require('./b');\nnew b();", 'b.js': 'module.exports = { c: 1 };' }, undefined, ''],
  [{ 'a.cjs': "let b = require('./b');\nb = 1;\nb();", 'b.js': 'exports.b = () => {};' }, undefined, ''],
  [{ 'a.mjs': "import * as b from './b.mjs';\nb.gone();", 'b.mjs': 'export default {};' }, undefined, ''],
]), 30_000);

test('a mistake with no single mend gets its cause, and never a package to install', async () => {
  const workspace = {
    'package.json': json({ workspaces: ['packages/*'] }),
    'packages/ui/package.json': json({ name: '@acme/ui' }),
  };
  const express = `const app = require(${json(`${process.cwd()}/node_modules/express`)})();\n`;
  const mounts = `${express}const users = require('./users');\napp.use('/users', users);`;
  const router = ROUTER.replace("'express'", json(`${process.cwd()}/node_modules/express`));
  // prettier-ignore
  const rows = [
    [{ 'a.mjs': "import '@app/gone';", ...ALIASES }, 'tsconfig.json maps it to src/gone, where there is no module.'],
    [{ 'a.mjs': "import 'left-pad';", ...ALIASES }, 'install it with "npm install left-pad", or check its spelling.'],
    [{ 'a.mjs': "import 'src/gone.js';", 'src/b.js': '' }, 'no package src is installed. The project\'s own "./src" needs a relative path.'],
    [{ 'a.mjs': "import 'shop';", 'package.json': json({ name: 'shop' }) }, 'shop is this project\'s own name. Use a relative path, or give its package.json "exports".'],
    [{ 'packages/web/a.mjs': "import '@acme/ui';", ...workspace }, '@acme/ui is this workspace\'s packages/ui. Add "@acme/ui": "*" to the dependencies, and run "npm install".'],
    [{ 'packages/web/a.mjs': "import '@acme/ui';", ...workspace, 'node_modules/@acme/ui/package.json': json({ exports: './dist/i.js' }) }, '@acme/ui has no dist folder in packages/ui. Build it first.'],
    [{ 'a.cjs': "require('./dist/app');", 'package.json': json({ scripts: { build: 'tsc' } }) }, 'dist has not been built. Run "npm run build".'],
    [{ 'a.cjs': "require('preact');", 'package.json': json({ dependencies: { react: '1' } }) }, 'Did you mean "react"? If preact is right, install it with "npm install preact".'],
    [{ 'a.mjs': "import '#db/user';", 'package.json': json({ imports: { '#db/*': './db/*' } }), 'db/user.mjs': '' }, 'Did you mean "#db/user.mjs"?'],
    [{ 'a.mjs': "import './View';", 'View.tsx': '' }, 'Node cannot load View.tsx. Compile it first, or run the program with a tool such as tsx.'],
    [{ 'a.cjs': "require('kit/v4');", ...kit('./i.js', { 'i.js': "export { default as v4 } from './v4.js';" }) }, "kit exports v4 from its main entry: const { v4 } = require('kit');"],
    [{ 'a.cjs': "require('kit/v9');", ...kit('./i.js', { 'i.js': '' }) }, 'this version of kit offers only "kit".'],
    [{ 'a.cjs': "require('kit');", ...kit({ import: './i.js' }) }, 'kit offers this only to import. Load it with "import" or "await import(...)".'],
    [{ 'a.mjs': 'exports.delete = 1;' }, '"delete" cannot name a variable. Give it another name, and write "export { name as delete }".'],
    [{ 'a.cjs': mounts, 'users.js': router }, 'users.js exports nothing. Add "module.exports = router;" at its end.'],
    [{ 'a.cjs': mounts, 'users.js': `${router}module.exports = { router };` }, "users.js exports an object that holds router. Write { router: users } = require('./users')."],
    [{ 'a.cjs': `${express}const users = require('./users');\napp.get('/', users.list);`, 'users.js': 'exports.show = () => {};' }, 'users.js does not export list.'],
    [{ 'a.cjs': "require('./base');", 'base.js': "const Admin = require('./admin');\nmodule.exports = class { f() { return Admin; } };", 'admin.js': "const Base = require('./base');\nmodule.exports = class extends Base {};" },
      "base.js requires admin.js, which requires base.js before it has finished loading. In base.js, move require('./admin') into the function that uses it."],
    [{ 'a.mjs': "import './b.mjs';\nexport class A {}", 'b.mjs': "import './c.mjs';", 'c.mjs': "import { A } from './a.mjs';\nnew A();" },
      'a.mjs imports b.mjs, which imports c.mjs, which imports a.mjs before it has finished loading. Break the cycle: move the code that needs one of these imports to a file of its own.'],
    [{ 'a.mjs': "import './b.mjs';\nx;\nlet x;", 'b.mjs': "import './a.mjs';" }, undefined],
  ];
  const { details } = await detailsOf(rows.map(([files]) => files));
  expect(details.map(({ hints, notices }) => notices ?? hints?.join('\n'))).toEqual(
    rows.map(([, hint]) => hint),
  );
}, 30_000);

test.runIf(stripsTypes)(
  'a fix imports types as types',
  () => {
    const commonJs = {
      'node_modules/web/package.json': '{}',
      'node_modules/web/index.js': 'module.exports = 1;',
    };
    // prettier-ignore
    return checkFixes([
    ...mends('a.mts', "import web, { Req, Res } from 'web';\nlet a: [Req, Res], b = web;", ['{ Req, Res', '{ type Req, type Res'], commonJs, 'Req is used only as a type. Import it with "import type".'),
    ...mends('a.mts', "import { User } from './b.mts';\nlet a: User;", ['import', 'import type'], { 'b.mts': 'export interface User {}' }),
    [{ 'a.mts': "import { Req } from 'web';\nlet a: Req = new Req();", ...commonJs }, undefined],
  ].map(([files, ...rest]) => [{ 'main.mjs': "import './a.mts';", ...files }, ...rest]));
  },
  30_000,
);

test('a fix gives the import of a JSON file its attribute', async () => {
  const source = "import data from './data.json';\nconsole.log(data.a);";
  const cwd = folderWith({ 'a.mjs': awkward(source), 'data.json': '{"a":1}', 'hook.cjs': PRINTS_DETAILS });
  const { hints, fixes } = JSON.parse((await node(['-r', './hook.cjs', 'a.mjs'], { cwd })).stdout);
  expect(hints).toEqual(["write './data.json' with { type: 'json' }."]);
  applyFix(fixes[0]);
  expect((await node(['a.mjs'], { cwd })).stdout).toBe('1\n');
}, 30_000);

test('what this Node cannot load is not offered', async () => {
  const hasSqlite = (await node(['-p', "require('module').isBuiltin('node:sqlite')"])).stdout.includes(
    'true',
  );
  const [{ text }] = buildSync({
    stdin: { contents: "require('os');" },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  }).outputFiles;
  const { details } = await detailsOf([{ 'a.cjs': "require('sqlite');" }, { 'a.mjs': text }]);
  expect(details.map(({ hints }) => hints)).toEqual([
    [
      hasSqlite
        ? 'Did you mean "node:sqlite"?'
        : 'no package sqlite is installed, and this version of Node has no "node:sqlite".',
    ],
    [expect.stringContaining('--format=cjs')],
  ]);
}, 30_000);
