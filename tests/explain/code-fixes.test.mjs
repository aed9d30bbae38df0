// In a program, «old→new» is what the first fix must change. The fixed program must then run clean.
import { expect, test } from 'vitest';
import { afterFixes, applyFix, awkward, checkFixes } from '../support/fixes.mjs';
import { DEBUG_PRELOAD, PRELOAD } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const CHANGE = /«([^«»]*)→([^«»]*)»/g;
const LOAD = 'const load = async () => ({ rows: [1] });\n';

function rowOf([marked, hints]) {
  const fixed = marked.includes('«') ? marked.replace(CHANGE, '$2') : undefined;
  return [marked.replace(CHANGE, '$1'), fixed, hints];
}

/** Each program is also run as it may be saved on Windows, where its hints name other lines. */
function check(rows, extension) {
  const saved = rows.filter(([marked]) => !marked.startsWith('#!')).map(([marked]) => [awkward(marked)]);
  return checkFixes([...rows, ...saved].map(rowOf), extension);
}

test('a name, a method, an import, a semicolon and a const', () =>
  check([
    ['const total = 1; "名😀" + «totl→total»; «totl→total» + 1'],
    ['const total = 1; ({ «totl→totl: total» })'],
    ['class A { items = []; has() { return «items→this.items».length } } new A().has()'],
    ['"a".«toUppercase→toUpperCase»()'],
    ['const o = { save() {} }; o["«svae→save»"]()'],
    ["'use strict';\n«→const path = require('node:path');\n»path.join('a')"],
    [
      "#!/usr/bin/env node\n«→const os = require('node:os');\n»/** Runs. */\nfunction f() { os.tmpdir() }\nf()",
    ],
    ['const a = 1\nconst b = a«→;» // one\n[1, 2].forEach(String)'],
    ['«const→let» n = 0; n += 1', 'if n is meant to change, declare it with "let".'],
    ['for («const→let» i = 0; i < 2; i++);'],
    ['nothingLikeIt + 1', ''],
  ]));

test('in an ES module', () =>
  check(
    [
      ["«→import fs from 'node:fs';\n»fs.existsSync('.')\n"],
      [`${LOAD}const result = «→await »load(); result.rows.length`],
      ["import { sep } from 'node:path'; sep = 1", ''],
    ],
    'mjs',
  ));

test('a missing await', () =>
  check(
    [
      ['module.exports = async () => { const { rows } = «→await »load(); rows.length }'],
      ['module.exports = async () => «→(await »load()«→)».rows.length'],
      ['module.exports = async () => {\n  const a = 1\n  «→;(await »load()«→)».rows.push(a)\n}'],
      ['«→async »function f() { const r = «→await »load(); r.rows.length } module.exports = f'],
      [
        'class A { static «→async »f() { const r = «→await »load(); r.rows.length } } module.exports = () => A.f()',
      ],
      [
        'const f = «→async »() => «→(await »load()«→)».rows.length; module.exports = async () => 1 + await f()',
      ],
      ['load().rows.length'],
      ['class A { constructor() { load().rows.length } } new A()'],
      ['function f() { return load().rows.length } f().toFixed()'],
      ['[1].forEach(() => { load().rows.length })'],
      ['module.exports = async () => { const p = load(); p.then(String); p.rows.length }'],
    ].map(([source]) => [LOAD + source]),
  ));

test('a method of another language or type', () =>
  check([
    ['const seen = new Set(); seen.«push→add»(1)', 'Did you mean "add"? A Set has no push() method.'],
    ['const list = []; list.«append→push»(1)', 'Did you mean "push"? An array has no append() method.'],
    ['const list = []; list.«add→push»(1)'],
    ['const has = (list) => list.«contains→includes»(1); has([])'],
    ['const map = new Map(); map.«includes→has»(1)'],
    ['const map = new Map(); map.«put→set»(1, 2)'],
    [
      'const list = []; list.«extend(→push(...»[1])',
      'Did you mean "push(...items)"? An array has no extend() method.',
    ],
    ['const list = [1]; list.«last(→at(-1»)'],
    [
      'const list = []; list.«size()→length»',
      'Did you mean "length"? It is a property, so it takes no brackets.',
    ],
    ['const text = "a"; text.«length()→length» + 1'],
    ['const map = new Map(); map.«size()→size»'],
    ['const text = " a"; text.«strip→trim»()'],
    ['JSON.parse(\'"a"\').«padRight→padEnd»(3)'],
    ['const set = new Set([1])\n«→;[...»set«→]».map(String)'],
    [
      'const map = new Map(); map.map(String)',
      'a Map has no map() method. Make an array of it first, as in [...map.values()].map(...).',
    ],
    ['const text = "a"; text.equals("a")', 'a string has no equals() method. Compare strings with ===.'],
    ['const list = []; list.add(0, 1)', ''],
    ['const text = "a"; text.strip("a")', ''],
    ['JSON.parse("{}").append(1)', ''],
    ['const form = {}; form.append(1)', ''],
    ['const cell = {}; cell.padRight(1)', ''],
  ]));

test('a key that is misspelt, or one level down', () =>
  check([
    ['const o = { server: { port: 1 } }; o.server.port; o.«sever→server».port', ''],
    ['const o = { «sever→server»: { port: 1 } }; o.server.port; o.server.host', ''],
    ['const o = { server: {} }; o.server; const { «sever→server: sever» } = o; sever.port'],
    ['const o = { item: {} }, p = { items: {} }; o.item; p.items; o.items.a', ''],
    ['const res = { data: { items: [] } }; res.«→data.»items.length', 'Did you mean "res.data.items"?'],
    ['const users = { data: [1], total: 1 }; users.«→data.»map(String)', 'Did you mean "users.data.map"?'],
    [
      'const f = (res) => res.items.length; f({ data: { items: [] } })',
      'res has no "items", but res.data does.',
    ],
    ['const res = { a: { items: [] }, b: { items: [] } }; res.items.length', ''],
    ['const user = { name: "a" }; user.trim()', ''],
  ]));

test('where each spelling of a key is written once, either side can be changed', async () => {
  const [{ fixes }] = await afterFixes(['const o = { server: {} }; o.sever.port']);
  expect(fixes.map(({ title }) => title)).toEqual([
    'Change "sever" to "server"',
    'Change "server" to "sever"',
  ]);
});

test('an empty reduce, and a shadowed name', () => {
  const general = 'pass a starting value as the second argument, or check for an empty array first.';
  return check([
    [
      '[1].filter((n) => n > 1).reduce((a, b) => a + b«→, 0»)',
      'pass 0 as the second argument, to start from.',
    ],
    ['[].reduce(function (a, b) { return a * b }«→, 1»,)'],
    ['["a"].filter((s) => !s).reduce((a, b) => a + b)', general],
    ['[].reduce((a, b) => (a > b ? a : b))', general],
    [
      'const config = {};\nfunction f() { const «config→localConfig» = { ...config }; return { «config→config: localConfig» } } f()',
      'the config on line 2 hides the one on line 1. Give it another name.',
    ],
    ['function f() { const «URL→LocalURL» = new URL("a:b"); return «URL→LocalURL».href } f()'],
    ['const a = 1; { const f = () => a; f(); const a = 2 }'],
    ['a; const a = 1', ''],
  ]);
});

test('the JSON format has the fix, and a package and the options that turn hints off have none', async () => {
  const mistake = 'const total = 1; totl';
  const cwd = folderWith({
    'app.js': mistake,
    'node_modules/other/index.js': mistake,
    'count.js': `const StyledError = require('styled-error');
      const count = (file, options) => {
        try { require(file) } catch (error) { return new StyledError(options).parse(error).details?.fixes?.length ?? 0 }
      };
      console.log(count('./app'), count('./app', { hints: false }), count('./app', { source: false }), count('other'));`,
  });
  const env = { STYLED_ERROR_FORMAT: 'json' };
  const { stderr } = await node(['-r', PRELOAD, 'app.js'], { cwd, env });
  const edit = {
    path: `${cwd}/app.js`,
    start: { line: 1, col: 18 },
    end: { line: 1, col: 22 },
    text: 'total',
  };
  expect(JSON.parse(stderr).details.fixes).toEqual([{ title: 'Change "totl" to "total"', edits: [edit] }]);
  expect((await node(['count.js'], { cwd })).stdout).toBe('1 0 0 0\n');
});

test('a whole JSON body that is taken for a list gets a hint, and no fix', () => {
  const hint =
    'users is parsed JSON that is not an array. Print it: the list may be under a key, such as users.data.';
  return checkFixes(
    [
      ['const users = JSON.parse("{}"); users.map(String)', hint],
      [
        'module.exports = async () => { const users = await new Response("{}").json(); users.map(String) }',
        hint,
      ],
      ['const { users } = JSON.parse(\'{"users":1}\'); users.map(String)', ''],
      ['const users = JSON.parse("[1]")[0]; users.map(String)', ''],
      ['for (const user of JSON.parse("[1]")) user.map(String)', ''],
      ['JSON.parse("[1]").forEach((user) => user.map(String))', ''],
      ['const users = JSON.parse("{}"); users.save()', ''],
    ].map(rowOf),
  );
});

test('with captured values, a key of data that the source does not show is mended', async () => {
  const cwd = folderWith({ 'app.js': `const config = JSON.parse('{"server":{}}');\nconfig.sever.port;` });
  const { stderr } = await node(['-r', DEBUG_PRELOAD, 'app.js'], {
    cwd,
    env: { STYLED_ERROR_FORMAT: 'json' },
  });
  applyFix(JSON.parse(stderr).details.fixes[0]);
  expect(await node(['app.js'], { cwd })).toMatchObject({ code: 0, stderr: '' });
});
