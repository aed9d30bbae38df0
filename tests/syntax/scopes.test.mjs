import { parse } from '@babel/parser';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { require, ROOT, runs } from '../support/package.mjs';
import { sampleOf, syntax } from '../support/syntax.mjs';

const traverse = require('@babel/traverse').default;
const { bindingOf, isReference, parseTree } = syntax;

const PACKAGES = `@babel/core @babel/traverse @jridgewell ajv axios chai commonmark ejs eslint execa express fastify got
  graphql handlebars joi knex markdown-it mongoose nunjucks pino postcss pug rxjs/src semver undici webpack yaml zod/src`;

const FILES = PACKAGES.split(/\s+/)
  .map((name) => join(ROOT, 'node_modules', name))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.|fixtures/.test(path.slice(ROOT.length)))
  .sort();

const isType = (path) =>
  path.isTSType() || /^TS(?:Interface|TypeAlias|Declare|IndexSig|TypeParameter)/.test(path.type);

/** The offset of each variable that is read or written, with its binding. */
function resolvedByBabel(path, text) {
  const plugins = [/\.[cm]?ts$/.test(path) ? 'typescript' : 'jsx', 'decorators-legacy'];
  const ast = parse(text, { sourceType: 'unambiguous', allowReturnOutsideFunction: true, plugins });
  const found = new Map();
  const add = ({ name, start }, scope) => found.set(start, scope.getBinding(name));
  const addWritten = (target) => {
    for (const name of Object.values(target.getBindingIdentifiers(true)).flat()) add(name, target.scope);
  };
  traverse(ast, {
    enter: (at) => void ((isType(at) || at.node.exportKind === 'type') && at.skip()),
    ReferencedIdentifier(at) {
      // Babel counts the name that a namespace, an enum or an `import a =` declares as a use of it.
      // It does the same for a parameter property.
      const declares =
        at.key === 'id' || at.key === 'parameter' || (at.key === 'left' && at.parentPath.key === 'parameter');
      if (!declares && !at.parentPath.isTSQualifiedName({ right: at.node })) add(at.node, at.scope);
    },
    'AssignmentExpression|ForXStatement'(at) {
      if (!at.get('left').isVariableDeclaration()) addWritten(at.get('left'));
    },
  });
  return found;
}

/** The tables below hold the right answer for each of these. */
function isBabelWrong(ours, theirs) {
  // It keeps no binding for an enum, a namespace or a parameter property.
  if (ours.kind === 'enum') return !theirs;
  if (syntax.pathInPattern(ours.identifier).root.type === 'TSParameterProperty') return true;
  // In `(function a() { var a; })`, it lets the function's name win over the variable.
  return theirs?.kind === 'local' && ours.scope.start === theirs.path.node.body.start;
}

test('each variable of real files resolves as it does in Babel', () => {
  const typed = FILES.filter((path) => /ts$/.test(path));
  const plain = FILES.filter((path) => !/ts$/.test(path));
  const paths = [...sampleOf(plain, runs(240)), ...sampleOf(typed, runs(80))].filter(
    (path) => statSync(path).isFile() && statSync(path).size < 40_000,
  );
  const differences = [];
  let compared = 0;
  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    const theirs = resolvedByBabel(path, text);
    const differ = (start, what) =>
      differences.push(`${path}@${start} ${what}: ${text.slice(start, start + 40)}`);
    for (const name of parseTree({ path, text }).nodes.filter(isReference)) {
      const binding = bindingOf(name);
      const declared = binding
        ? [binding.identifier, ...binding.redeclared].map(({ start }) => start)
        : [undefined];
      const expected = theirs.get(name.start)?.identifier.start;
      const isExcused = binding && isBabelWrong(binding, theirs.get(name.start));
      if (!theirs.delete(name.start)) differ(name.start, 'is no variable');
      else if (!declared.includes(expected) && !isExcused)
        differ(name.start, `is declared at ${expected}, not ${declared}`);
      compared += 1;
    }
    for (const start of theirs.keys()) differ(start, 'is a variable');
  }
  expect(differences).toEqual([]);
  expect(paths.length).toBeGreaterThan(280);
  expect(compared).toBeGreaterThan(20_000);
});

// The name after « is used, and the one after ‹ declares it. With no ‹, it is a global or unknown.
describe.each(
  Object.entries({
    'a.js': [
      'const ‹a = 1; function f(b = «a) { var a; }',
      'function f(‹a) { var a; return «a; }',
      'const f = function a(‹a) { return «a; };',
      'const f = function a() { var ‹a; return «a; };',
      'const f = function ‹a() { return «a; };',
      'const f = function a() {}; «a;',
      'const M = class A {}; new «A();',
      'const ‹a = 1; ({ [«a](a) {} });',
      'const ‹a = 1; switch («a) { case 1: let a; }',
      'try {} catch ({ ‹a }) { «a; }',
      'try {} catch (a) {} «a;',
      '{ let a; } «a;',
      '{ var ‹a; } «a;',
      '{ function ‹a() {} } «a();',
      '"use strict"; { function a() {} } «a();',
      'export {}; { function a() {} } «a();',
      'let ‹a; { function a() {} } «a;',
      '{ async function a() {} } «a();',
      'class A { static { var a; } } «a;',
      'for (const ‹a of «a);',
      'const ‹a = 1; ({ «a });',
      'let ‹a; ({ «a = 1 } = {});',
      'const ‹await = 1; «await;',
      'const ‹a = await 1; «a;',
      'using ‹a = f(); «a;',
      'import ‹a from "a" with { type: "json" }; export { «a as b };',
      'const ‹a = 1; @«a export class A {}',
      'const ‹a = 1; export @«a class A { @a accessor b; }',
      'const ‹a = 1; class A { @«a m(a) {} }',
    ],
    'a.jsx': ['const ‹A = 1; <«A b="c" />;', 'const ‹a = 1; <«a.B></a.B>;', '(‹a) => <><b a={«a} /></>;'],
    'a.ts': [
      'const ‹a = 1; ({ b: «a }) satisfies T;',
      'const ‹a = 1; <T>«a;',
      'let ‹a; («a as T) = 1;',
      'const ‹a = 1; class A { constructor(@«a() private a: T) {} }',
      'class A { constructor(@b() private ‹a: T) { «a; } }',
      'const ‹a = 1; @«a export class A { @a() accessor b = 1; }',
      'const ‹a = 1; export @«a class A {}',
      'interface A {} «A;',
      'import type { A } from "a"; «A;',
      'declare const a: 1; «a;',
      'type A = 1; const ‹A = 1; «A;',
      'function a(): void; function ‹a() {} «a();',
      'enum ‹A { b } «A.b;',
      'enum A { ‹b, c = «b }',
      'namespace ‹A.B { export const c = 1; } «A;',
      'namespace A.B { export const c = 1; } «B;',
      'import ‹a = require("a"); «a;',
    ],
    'a.tsx': ['const ‹A = <T,>(b: T) => b; <«A<string> />;'],
    'a.vue': [
      '<template><p>{{ a }}</p></template>\n<script setup lang="ts">\nconst ‹a: T = 1;\n«a;\n</script>',
      '<script>const ‹a = 1;</script>\n<script setup>«a;</script>',
      '<script setup lang="ts" generic="T extends Array<string>">const ‹a = 1; «a;</script>',
    ],
  }),
)('in %s', (path, programs) => {
  test.each(programs)('%s', (program) => {
    const tree = parseTree({ path, text: program.replace(/[«‹]/g, '') });
    const used = program.replace('‹', '').indexOf('«');
    const name = tree.nodes.find((node) => node.start === used && isReference(node));
    expect(bindingOf(name)?.identifier.start ?? -1).toBe(program.replace('«', '').indexOf('‹'));
  });
});

test.each([
  ['a.js', 'a: for (;;) { b.a; ({ a: 1, a() {} }); class B { a; #a; } continue a; }'],
  ['a.js', 'import { a as b } from "c"; export { b as a }; export { a as c } from "c";'],
  ['a.jsx', '<a a="1"><B.a /></a>'],
  ['a.ts', 'let b: typeof a; function f<a>(c: a): a {} interface B { a: a } enum C { a }'],
  ['a.ts', 'abstract class B { abstract m(a: T): void; [a: string]: T } export as namespace a;'],
])('keys, labels and types are no variables: %s %s', (path, text) => {
  const names = parseTree({ path, text }).nodes.filter(isReference);
  expect(names.filter(({ name }) => name === 'a').map(({ start }) => start)).toEqual([]);
});
