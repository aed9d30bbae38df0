// What Node's own quotation adds to the report of a crash.
import { symlinkSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, test } from 'vitest';
import { picture, PRELOAD, require, ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const ts = require('typescript');
const DEEP = {
  'node_modules/deep/index.js':
    "module.exports = function f(n) { if (n) f(n - 1); else throw new Error('deep'); };",
};

/** The report, less the lines that differ between versions of Node. */
async function report(files, args = [Object.keys(files)[0]], env) {
  const cwd = folderWith(files);
  for (const name of ['ts-node', 'typescript'])
    symlinkSync(`${ROOT}/node_modules/${name}`, `${cwd}/node_modules/${name}`);
  const { stderr } = await node(['-r', PRELOAD, ...args], { cwd, env });
  return stderr.replace(/^.*(?:frames? in node|node:|Node\.js v).*\n/gm, '').replace(/^\n+|\s+$/g, '');
}
const times = (text, part) => text.split(part).length - 1;

describe.concurrent('the line that Node quotes', () => {
  test("is the app's only frame when a library's error is thrown again", async ({ expect }) => {
    const text = await report({
      'app.js': "try {\n  require('deep')(20);\n} catch (error) {\n  throw error;\n}",
      ...DEEP,
    });
    expect(text).toMatch(
      /^ {2}Error: deep\n\n {2}- app\.js:4 \(thrown here\)[^]*> 4 │ {3}throw error;\n +│ {3}\^{5}/,
    );
    expect(times(text, '> ')).toBe(1);
  });

  test('is found where the global object takes no new property', async ({ expect }) => {
    const app = `Object.preventExtensions(globalThis);\nconst error = new Error('m');${'\n'.repeat(6)}throw error;`;
    expect(await report({ 'app.js': app })).toMatch(/app\.js:8 \(thrown here\)[^]*> 8 │ throw error;/);
  });

  test('stands beside the place that made the error', async ({ expect }) => {
    const text = await report({ 'app.js': `const error = new Error('m');${'\n'.repeat(6)}throw error;` });
    expect(text).toMatch(/> 1 │ const error[^]*app\.js:7 \(thrown here\)[^]*> 7 │ throw error;/);
  });

  test.for([
    ['made and thrown in one line', "throw new Error('m');"],
    ['thrown in a line that the excerpt has', "const error = new Error('m');\nthrow error;"],
    ['a script with a syntax error', 'throw (;'],
  ])('is not shown twice: %s', async ([, code], { expect }) => {
    expect(times(await report({ 'app.js': code }), 'throw ')).toBe(1);
  });

  test("is a callback's throw, masked", async ({ expect }) => {
    const code =
      "require('fs').readFile('nope', (error) => {\n  const password = 'hunter2'; if (error) throw error;\n});";
    const text = await report({ 'app.js': code });
    expect(text).toMatch(
      /> 2 │ {3}const password = '\[redacted\]'; if \(error\) throw error;\n +│ {45}\^{5}/,
    );
    expect(text).not.toContain('hunter2');
  });

  test.for([
    ['a script', 'JSON.parse(process.env.TEXT);'],
    ['an async function', '(async () => { await 0; JSON.parse(process.env.TEXT); })();'],
  ])('is the text that JSON.parse refused in %s, masked', async ([, code], { expect }) => {
    const text = await report({ 'app.js': code }, undefined, { TEXT: '{\n"token": "hunter2", "b": 1,}' });
    expect(text).toContain(picture`
      ¦    > 2 │ "token": "[redacted]", "b": 1,}
      ¦        │                               ^
    `);
    expect(text).not.toContain('hunter2');
  });

  test('is cut where it is long', async ({ expect }) => {
    const text = await report({ 'app.js': "JSON.parse('[' + '1,'.repeat(400) + '?' + ',1'.repeat(1e6));" });
    expect(text).toMatch(/> 1 │ \.\.\.[1,]+\?[1,]+\.\.\.\n/);
    expect(text.length).toBeLessThan(1500);
  });

  test.for([
    ['a script with no extension', { tool: '\nnull.boom;' }],
    ['a vm function', { 'app.js': "setTimeout(require('vm').runInThisContext('\\n() => null' + '.boom'));" }],
    ['an async throw under -e', {}, ['-e', '\nsetTimeout(() => null.boom)']],
    ['eval with a sourceURL', { 'app.js': "eval('\\nnull' + '.boom\\n//# sourceURL=made.js');" }],
    [
      'a file that has changed',
      { 'app.js': "require('fs').writeFileSync(__filename, 'a\\nb\\nc');\nnull.boom;" },
    ],
    ['a file that is gone', { 'app.js': "require('fs').rmSync(__filename);\nnull.boom;" }],
  ])('is the source of %s', async ([, files, args], { expect }) => {
    const text = await report(files, args);
    expect(times(text, 'null.boom')).toBe(1);
    expect(text).toMatch(/> 2 │ .*null\.boom/);
  });

  test('blames the throw of an ES5 subclass, and not its constructor', async ({ expect }) => {
    const source = `class Gone extends Error { constructor() { super('m'); } }${'\n'.repeat(6)}throw new Gone();`;
    const { outputText } = ts.transpileModule(source, { compilerOptions: { target: 'es5' } });
    expect((await report({ 'app.js': outputText })).match(/> \d+ │.*/g)).toEqual([
      expect.stringMatching(/throw new Gone/),
    ]);
  });

  test('goes through a source map', async ({ expect }) => {
    const cwd = folderWith({
      'app.ts': `type A = 1;\nconst error: Error = new Error('m');${'\n'.repeat(6)}throw error as Error;`,
    });
    buildSync({ entryPoints: [`${cwd}/app.ts`], outfile: `${cwd}/out.js`, sourcemap: true });
    const { stderr } = await node(['-r', PRELOAD, 'out.js'], { cwd });
    expect(stderr).toMatch(/app\.ts:8 \(thrown here\)[^]*> +8 │ throw error as Error;/);
  });

  const typed =
    'interface Cart {\n  id: number;\n  note: string;\n}\nconst cart = {} as any;\ncart.owner.name;\n';
  const tsconfig = (module) =>
    JSON.stringify({ compilerOptions: { module, target: 'es2022' }, 'ts-node': { transpileOnly: true } });

  test("is the right code under ts-node's ES module loader", async ({ expect }) => {
    const files = {
      'app.ts': typed,
      'package.json': '{ "type": "module" }',
      'tsconfig.json': tsconfig('esnext'),
    };
    const text = await report(files, ['--no-warnings', '--loader', 'ts-node/esm', 'app.ts']);
    expect(text.match(/> \d+ │.*/g)).toEqual([expect.stringMatching(/│ cart\.owner\.name;$/)]);
  });

  test('is shown once under ts-node, which prints it too', async ({ expect }) => {
    const files = { 'app.ts': typed, 'tsconfig.json': tsconfig('commonjs') };
    const text = await report(files, ['-r', 'ts-node/register', 'app.ts']);
    expect([times(text, 'cart.owner.name'), times(text, '> 6 │ cart.owner.name')]).toEqual([1, 1]);
  });

  test('leaves the error as it was for onCrash', async ({ expect }) => {
    const code = `const error = new Error('m'), { stack } = error;
      require('styled-error').start({ onCrash: (parsed) => console.error('same:', error.stack === stack, parsed.thrownAt.line) });
      throw error;`;
    expect(await report({ 'app.js': code })).toMatch(/^same: true 3\n/);
  });
});
