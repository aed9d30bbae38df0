// An app that is bundled with us in it, and run where there is neither its source nor a node_modules.
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, node } from '../support/processes.mjs';

const SOURCES = {
  'cart.mjs': `import assert from 'node:assert';
export function checkOut() {
  assert.deepStrictEqual({ item: '你好', total: 41 }, { item: '你好', total: 42 });
}`,
  'preload.mjs': `import 'styled-error/start';
import { checkOut } from './cart.mjs';
checkOut();`,
  'library.mjs': `import StyledError, { css, start } from 'styled-error';
import PrettyError from 'styled-error/pretty-error';
import { checkOut } from './cart.mjs';
const style = css\`message:nth-child(n)::before { content: 'Mine: '; color: tomato }\`;
const se = new StyledError().appendStyle(style);
const uses = {
  render: (error) => se.render(error),
  colors: (error) => se.config({ colors: 3 }).render(error),
  page: (error) => se.toHTML(error),
  renderKid: (error) => new PrettyError().withoutColors().render(error),
  engine: (error) => se.config({ engine: 'renderkid' }).render(error),
  globals: (error) => se.render(error) && 'require' in globalThis,
};
if (process.argv[2] === 'start') {
  start();
  checkOut();
}
try {
  checkOut();
} catch (error) {
  console.log(uses[process.argv[2]](error));
}`,
};

const SAVED = {
  'package.json': JSON.stringify({ 'styled-error': { theme: './look.css' } }),
  'look.css': "@import 'default'; message::before { content: 'Mine: ' }",
};

function expectWholeReport(text) {
  expect(text).toContain('Mine: ');
  expect(text).toMatch(/- +total: 42\n +\+ +total: 41/);
  expect(text).toContain('cart.mjs:3:10');
  expect(text).toContain("> 3 │   assert.deepStrictEqual({ item: '你好', total: 41 }");
  expect(text).not.toMatch(/with its defaults|could not style|ignored a setting/);
}

describe.each([
  ['esm', '.mjs'],
  ['cjs', '.cjs'],
])('bundled by esbuild as %s', (format, extension) => {
  let cwd;
  const run = (entry, ...args) => node([entry + extension, ...args], { cwd });

  beforeAll(async () => {
    const { outputFiles, warnings } = await build({
      absWorkingDir: folderWith(SOURCES),
      entryPoints: ['preload.mjs', 'library.mjs'],
      bundle: true,
      platform: 'node',
      format,
      sourcemap: true,
      outdir: 'out',
      outExtension: { '.js': extension },
      write: false,
    });
    expect(warnings).toEqual([]);
    const built = outputFiles.map(({ path, text }) => [`out/${path.split(/[/\\]/).at(-1)}`, text]);
    cwd = `${folderWith({ ...SAVED, ...Object.fromEntries(built) }, { linked: false })}/out`;
  });

  test.each([['preload'], ['library', 'start']])('a crash is styled: %s', async (...command) => {
    const { code, stderr } = await run(...command);
    expect(code).toBe(1);
    expectWholeReport(stderr);
  });

  test("render() has the user's CSS, the diff and the mapped excerpt", async () => {
    expectWholeReport((await run('library', 'render')).stdout);
  });

  test.each([
    ['colors', /38;2;255;99;71m\S*Mine: /],
    ['page', /^<!doctype html>[^]*Mine: [^]*cart\.mjs:3:10/i],
    ['renderKid', /^ {2}AssertionError: Expected values(?![^]*(?:with its defaults|could not style))/],
    ['engine', /^ {2}AssertionError: Mine: (?![^]*(?:with its defaults|could not style))/],
    ['globals', /^false\n$/],
  ])('%s', async (use, stdout) => {
    expect(await run('library', use)).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringMatching(stdout),
    });
  });
});

test('the default engine works with RenderKid left out, and nothing of the command is taken in', async () => {
  const { outputFiles, metafile } = await build({
    absWorkingDir: folderWith(SOURCES),
    entryPoints: ['library.mjs'],
    bundle: true,
    platform: 'node',
    external: ['renderkid'],
    sourcemap: 'inline',
    metafile: true,
    write: false,
  });
  const unwanted = /renderkid|lodash|cross-spawn|dist\/cli|postcss\/lib\/processor/;
  expect(Object.keys(metafile.inputs).filter((path) => unwanted.test(path))).toEqual([]);
  const cwd = folderWith({ 'app.cjs': outputFiles[0].text }, { linked: false });
  expectWholeReport((await node(['app.cjs', 'render'], { cwd })).stdout);
});
