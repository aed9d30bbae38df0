// Node loads each file, and what it really exports is compared with what the tree says.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runs } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';
import { sampleOf, syntax } from '../support/syntax.mjs';

const LOADER = `(async () => {
  const keys = [];
  for (const path of JSON.parse(require('node:fs').readFileSync(0, 'utf8')))
    keys.push(Object.keys(process.argv[1] === 'import' ? await import(require('node:url').pathToFileURL(path)) : require(path)));
  console.log(JSON.stringify(keys));
})()`;

const exportsAt = (path) => syntax.exportsOf(syntax.parseTree({ path, text: readFileSync(path, 'utf8') }));

function filesIn(...folders) {
  return folders
    .map((folder) => join(ROOT, 'node_modules', folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => /\.m?js$/.test(path))
    .sort();
}

async function loaded(how, paths) {
  const { stdout, stderr } = await node(['-e', LOADER, how], { input: JSON.stringify(paths) });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout).map((keys, at) => ({
    path: paths[at],
    keys: keys.sort(),
    ...exportsAt(paths[at]),
  }));
}

const isWhollyKnown = ({ isComplete, wholes, stars }) => isComplete && wholes.length + stars.length === 0;

test('real ES modules export the names that are found', async () => {
  const paths = sampleOf(filesIn('execa/lib', 'axios/lib/helpers', 'hono/dist/utils'), runs(100));
  const files = await loaded('import', paths);
  for (const file of files) {
    const names = [...file.names.keys()].sort();
    if (file.stars.length > 0) expect(file.keys, file.path).toEqual(expect.arrayContaining(names));
    else expect(names, file.path).toEqual(file.keys);
  }
  expect(files.filter(isWhollyKnown).length).toBeGreaterThan(80);
});

test('real CommonJS files export no other names, where the list is called complete', async () => {
  const paths = sampleOf(
    filesIn('ajv/dist/compile', 'ajv/dist/vocabularies', 'yaml/dist/nodes', 'joi/lib'),
    runs(100),
  );
  const known = (await loaded('require', paths)).filter(isWhollyKnown);
  for (const { path, names, keys } of known) expect([...names.keys()].sort(), path).toEqual(keys);
  expect(known.length).toBeGreaterThan(15);
});

test('a name that is exported in a roundabout way is found, or the list is not called complete', async () => {
  const programs = [
    'exports.a = exports.b = 1;',
    'module.exports["a"] = 1;',
    'exports["a" + 1] = 1;',
    'Object.assign(exports, { a: 1 });',
    'Object.defineProperty(exports, "a", { enumerable: true, value: 1 });',
    'const it = module.exports; it.a = 1;',
    'const it = (module.exports = {}); it.a = 1;',
    'exports = module.exports; exports.a = 1;',
    'const it = (exports = module.exports); it.a = 1;',
    'this.a = 1;',
    '(function (it) { it.a = 1; })(this);',
    '(function (it) { it.exports.a = 1; })(module);',
    'module["exp" + "orts"].a = 1;',
    'var exports = module.exports; exports.a = 1;',
    'var exports; exports.a = 1;',
    '({ a: exports.a } = { a: 1 });',
    'exports.add = function () { this.a = 1; }; exports.add();',
  ];
  const folder = folderWith(Object.fromEntries(programs.map((text, at) => [`${at}.cjs`, text])));
  const files = await loaded(
    'require',
    programs.map((_, at) => join(folder, `${at}.cjs`)),
  );
  const missed = (file) => isWhollyKnown(file) && file.keys.some((key) => !file.names.has(key));
  expect(programs.filter((_, at) => missed(files[at]))).toEqual([]);
});

test('types are told from values', () => {
  const text = `export interface A {} export type B = 1; export const B = 1; export enum C {} export declare const d: 1;
    type E = 1; export { E, C as F }; export type { G } from 'g'; export { type H, i } from 'h';`;
  const { names } = syntax.exportsOf(syntax.parseTree({ path: 'a.ts', text }));
  const where = (wanted) => [...names].filter(([, { isType }]) => isType === wanted).map(([name]) => name);
  expect({ types: where(true), values: where(false) }).toEqual({
    types: ['A', 'd', 'E', 'G', 'H'],
    values: ['B', 'C', 'F', 'i'],
  });
});
