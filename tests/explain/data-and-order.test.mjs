import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { awkward, checkFixes } from '../support/fixes.mjs';

const load = (name) => `require(${JSON.stringify(createRequire(import.meta.url).resolve(name))})`;
const hinted = (rows) => checkFixes(rows.map(([program, hint]) => [program, undefined, hint]));
const without = (words) => expect.not.stringContaining(words);

test('offers the path that resolves from another folder', () => {
  const project = (specifier, ...files) => ({
    'a/b/main.cjs': awkward(`require('${specifier}');\n`),
    'package.json': '{}',
    ...Object.fromEntries(files.map((file) => [file, ''])),
  });
  const row = (specifier, file, meant) => [project(specifier, file), awkward(`require('${meant}');\n`)];
  return checkFixes([
    row('./lib/money', 'lib/money.js', '../../lib/money'),
    row('./money', 'a/money.js', '../money'),
    row('./money', 'a/b/lib/money.js', './lib/money'),
    row('../money', 'a/b/money.js', './money'),
    [project('./money', 'money.js', 'a/money.js'), undefined, without('Did you mean')],
    [project('./money', 'money.js', 'a/b/money.ts'), undefined, without('../money')],
    [{ 'main.mjs': "import './text';", 'text.js': '' }, "import './text.js';"],
  ]);
});

test('takes names from the default export of a CommonJS module that sets them', () => {
  const library = 'const all = {};\nall.group = all.sort = () => {};\nmodule.exports = all;';
  const program = (source) => ({ 'main.mjs': source, 'all.cjs': library });
  return checkFixes([
    [
      program(awkward("import { group, sort as by } from './all.cjs';\ngroup(by());")),
      awkward("import pkg from './all.cjs';\nconst { group, sort: by } = pkg;\ngroup(by());"),
    ],
    [
      { 'main.mjs': "import { group } from 'all';\ngroup();", 'node_modules/all/index.js': library },
      "import pkg from 'all';\nconst { group } = pkg;\ngroup();",
    ],
    [program("import { absent } from './all.cjs';"), undefined],
    [program("group();\nimport { group } from './all.cjs';"), undefined],
  ]);
});

test('says which line to move', () =>
  hinted([
    [
      'run();\nconst a = 1;\nfunction run() { return a; }',
      'the call on line 1 runs too early. Move it below the declaration of a on line 2.',
    ],
    [
      'const b = run();\nconst a = 1;\nfunction run() { return a; }',
      'the code on line 1 needs a. Move the declaration on line 2 above it.',
    ],
    ['const b = run();\nconst a = b;\nfunction run() { return a; }', ''],
    ['const a = run();\nfunction run() { return a; }', ''],
  ]));

test('names the JSON file that was parsed', () => {
  const read =
    "const fs = require('fs'), path = require('path');\nconst text = fs.readFileSync(path.join(__dirname, 'a.json'), 'utf8');\n";
  const program = (source) => ({ 'main.cjs': read + source, 'a.json': '{\r\n  "a": 1,\r\n}' });
  return hinted([
    [program('JSON.parse(text);'), expect.stringMatching(/stopped at .*a\.json:3\.$/)],
    [program('JSON.parse(text.trim());'), without('a.json')],
    [program("fs.writeFileSync(__dirname + '/a.json', '{}');\nJSON.parse(text);"), without('a.json')],
  ]);
});

test('advises on data that was refused, and not on look-alikes', () => {
  const sql = (query) =>
    `new (${load('node-sqlite3-wasm')}.Database)().exec('create table t (a unique not null); ${query}');`;
  const thrown = (message, code) => `throw Object.assign(new Error('${message}'), { code: '${code}' });`;
  const socket = (action) => `module.exports = async () => {
    const server = require('net').createServer((one) => one.destroy()).listen(0, '127.0.0.1');
    await require('events').once(server, 'listening');
    const ws = new (${load('ws')})('ws://127.0.0.1:' + server.address().port).on('error', () => {});
    try { ${action} } finally { ws.terminate(); server.close(); }
  };`;
  return hinted([
    [sql('insert into t values (1), (1)'), expect.stringContaining('ON CONFLICT')],
    [sql('insert into t values (null)'), ''],
    [
      thrown('duplicate key value violates unique constraint "t_a_key"', '23505'),
      expect.stringContaining('ON CONFLICT'),
    ],
    [thrown('duplicate key value violates unique constraint "pg_type_typname_nsp_index"', '23505'), ''],
    [thrown('Duplicate entry', 'ER_DUP_ENTRY'), expect.stringContaining('ON DUPLICATE KEY UPDATE')],
    ["new URL('/a', '127.0.0.1:8080');", expect.stringContaining('the base URL has no scheme')],
    ["new URL('/a', 'localhost:8080');", expect.stringContaining('the base URL has no scheme')],
    ["new URL('//[', 'http://localhost');", ''],
    [`${load('bcryptjs')}.hashSync('a', '10');`, expect.stringContaining('Number()')],
    [`${load('bcryptjs')}.hashSync('a', 'salt');`, ''],
    [socket("ws.send('a');"), expect.stringContaining('"open" event')],
    ["throw new Error('WebSocket is not open: readyState 3 (CLOSED)');", ''],
    ["require('zlib').gunzipSync('plain text');", expect.stringContaining('It may be plain')],
    ["const zlib = require('zlib');\nzlib.gunzipSync(zlib.gzipSync('a').subarray(0, 12));", ''],
    [
      'function parse(line) { const [, a] = line.match(/(x)/); }\n[process.version].map(parse);',
      expect.stringContaining('match() on line 1 found nothing'),
    ],
    ['const none = null;\nconst [a] = none;', ''],
  ]);
});
