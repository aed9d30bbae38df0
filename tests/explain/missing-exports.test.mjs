import { builtinModules, createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { detailsOf } from '../support/mistakes.mjs';
import { ROOT } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const from = (clause, source, more) => ({
  'app.mjs': `import ${clause} from './lib.mjs';`,
  'lib.mjs': source,
  ...more,
});
const fromCommonJs = (clause, source) => ({
  'app.mjs': `import ${clause} from './lib.cjs';`,
  'lib.cjs': source,
});
const fromNode = (name, module) => ({ 'app.mjs': `import { ${name} } from '${module}';` });
const barrelOf = (count) => {
  const names = Array.from({ length: count }, (_, at) => `part${at}.mjs`);
  const stars = names.map((name) => `export * from './${name}';`).join('\n');
  return from(
    '{ x }',
    `export let a;\n${stars}`,
    Object.fromEntries(names.map((name) => [name, 'export {};'])),
  );
};
const meant = (name) => `Did you mean "${name}"?`;
const only = (names) => `that file exports only ${names}.`;

// prettier-ignore
const CASES = [
  ['a function', from('{ laod }', 'export async function* load() {}\nprocess.exit(9);'), meant('load')],
  ['a list', from('{ Total as t }', 'const a = 1;\nexport { a as total };'), meant('total')],
  ['bindings', from('{ x }', 'export const a = f(1, z), { b, c: d = y, ...e } = {}, [g] = []\nlet h, i'), only('a, b, d, e, g')],
  ['no semicolons', from('{ x }', 'export let a\nexport const b = () => {}\nexport class C {}\nexport * as d from "fs"'), only('a, b, C, d')],
  ['export *, in a loop', from('{ totl }', "export * from './b.mjs';", { 'b.mjs': "export * from './lib.mjs';\nexport let total;" }), meant('total')],
  ['export * that cannot be followed', from('{ x }', "export * from 'fs';\nexport let a;"), undefined],
  ['comments and strings', from('{ totl }', '// export let total\nexport const a = `export let total`;'), only('a')],
  ['one of a family', from('{ updateUserName }', 'export let updatePostName;'), only('updatePostName')],
  ['not exported', from('{ user }', 'function user() {}\nexport let users;'), 'that file declares user, but does not export it by that name.'],
  ['the default, in braces', from('{ load }', 'export default function load() {}'), 'load is the default export. Import it without braces.'],
  ['only a default', from('{ load }', 'export default {};'), 'that file has only a default export, which is imported without braces.'],
  ['no default', from('load', 'export function load() {}'), `${meant('{ load }')} A named export is imported in braces.`],
  ['no default, and no such name', from('lib', 'export let a, b;'), only('a, b')],
  ['a regular expression after a bracket', from('{ x }', 'if (1) /{/.test("");\nexport let a;'), only('a')],
  ['declared only in a function', from('{ user }', 'export function load() { const user = 1; }'), only('load')],
  ['only imported there', from('{ join }', "import { join } from 'path';\nexport let a;"), only('a')],
  ['CommonJS in an ES module', from('{ a }', 'exports.a = 1;'), 'that file sets CommonJS exports, which an ES module does not have. Use "export" there.'],
  ['a variable named exports', from('{ a }', 'const exports = {};\nexports.a = 1;'), undefined],
  ['as many files as are parsed', barrelOf(7), only('a')],
  ['more files than are parsed', barrelOf(8), undefined],
  ["Node's", fromNode('readFlie', 'node:fs/promises'), meant('readFile')],
  ["in Node's other module", fromNode('readFileSync', 'fs/promises'), 'readFileSync is exported by "fs".'],
  ["nothing near in Node's", fromNode('blobSync', 'node:os'), undefined],
  ['a slip in CommonJS', fromCommonJs('{ laod }', 'module.exports = { a: { b: 1 }, load() {} };'), meant('load')],
  ['a name that Node cannot see', fromCommonJs('{ user }', 'exports.users = 1;\nObject.assign(exports, { user: 1 });'), undefined],
  ['the line that Node leaves out', fromCommonJs('{\nuser,\n}', 'Object.assign(exports, { user: 1 });'), 'after that import, take the name with "const { user } = pkg;".'],
];

describe('the hint for a missing export', () => {
  let details;
  beforeAll(async () => void ({ details } = await detailsOf(CASES.map(([, files]) => files))), 30_000);

  test.each(CASES.map(([name, , hint], at) => [name, hint, at]))('%s', (_, hint, at) => {
    const { hints, notices, message } = details[at];
    expect(message).toMatch(/export/);
    expect({ hints, notices }).toEqual({ hints: hint && [hint] });
  });
});

test("none of Node's modules is made to warn", async () => {
  // Thrown by hand, since a real import of some of them warns by itself.
  const projects = [...builtinModules, 'node:test', 'node:sqlite'].map((name) => ({
    'app.mjs': `throw new SyntaxError("The requested module '${name}' does not provide an export named 'joim'");`,
  }));
  const { details, stderr } = await detailsOf(projects);
  expect(stderr).toBe('');
  expect(details[builtinModules.indexOf('path')].hints).toEqual([meant('join')]);
});

describe('an error in the words of a later Node', () => {
  const StyledError = createRequire(import.meta.url)(ROOT);
  const TYPE = 'User is a type. Import it with "import type".';
  const USER = 'export interface User {}\nexport const user = 1;';
  const others = Array.from({ length: 12 }, (_, at) => `part${at}.ts`);
  const wide = {
    'lib.ts': [...others, 'b.ts'].map((name) => `export * from './${name}';`).join('\n'),
    ...Object.fromEntries(others.map((name) => [name, 'export {};'])),
  };

  // prettier-ignore
  test.each([
    ['an interface', { 'lib.ts': USER }, TYPE],
    ['an interface in a list', { 'lib.ts': 'interface User {}\nexport { User };' }, TYPE],
    ['an interface behind export *', { 'lib.ts': "export * from './b.js';", 'b.ts': USER }, TYPE],
    ['an interface behind the last of many', { ...wide, 'b.ts': USER }, TYPE],
    ['a class behind export type *', { 'lib.ts': "export type * from './b.ts';", 'b.ts': 'export class User {}' }, TYPE],
    ['what may be a type in a package', { 'lib.ts': "export * from 'kit';\nexport let user;" }, undefined],
    ['a value with the name of a type', { 'lib.ts': 'export type User = 1;\nexport const User = 1;' }, undefined],
    ['an ambient value', { 'lib.ts': 'export declare const User: 1;' }, undefined],
    ['an interface that is not exported', { 'lib.ts': 'interface User {}\nexport let user;' }, 'that file declares User, but does not export it by that name.'],
    ['a file that does not parse', { 'lib.ts': 'export let user; }{' }, undefined],
    ['CommonJS under require()', { 'lib.cjs': 'Object.assign(module.exports = {}, { User: 1 });' }, 'that file is CommonJS. Import its default, and take User from that.'],
    ['a slip in CommonJS under require()', { 'lib.cjs': 'exports.user = 1;' }, meant('user')],
  ])('%s', (_, files, hint) => {
    const specifier = `./${Object.keys(files)[0]}`;
    const line = `import { User } from '${specifier}';`;
    const cwd = folderWith({ 'app.ts': line, ...files }, { linked: false });
    const error = new SyntaxError(`The requested module '${specifier}' does not provide an export named 'User'`);
    error.stack = `${cwd}/app.ts:1\n${line}\n         ^^^^\nSyntaxError: ${error.message}\n    at ModuleJob._instantiate (node:internal/modules/esm/module_job:1:1)`;
    const { site, details } = new StyledError({ cwd }).parse(error);
    expect(site.line).toBe(1);
    expect(details?.hints).toEqual(hint && [hint]);
  });
});
