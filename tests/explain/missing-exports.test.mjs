import { builtinModules } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { detailsOf } from '../support/mistakes.mjs';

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
