// An alias that says where a container's files are on this machine.
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { CLI, errorWith, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const CART = `function load() {\n  throw new Error('empty');\n}\n`;
const ROW = "> 2 │   throw new Error('empty');";

async function filtered(cwd, address, alias = '/container=.') {
  const input = `Error: empty\n    at load (${address})\n`;
  return (await node([CLI, '--alias', alias], { cwd, input })).stdout;
}

function linkOf(path, options) {
  const se = styled({ links: true, colors: 1, editor: 'vscode', ...options });
  return /vscode:\/\/file([^\x07\x1b]*)/.exec(se.render(errorWith('empty', [`load (${path}:2:9)`])))[1];
}

test("a container's log gets the local file's excerpt", async () => {
  const report = await filtered(folderWith({ 'src/cart.js': CART }), '/container/src/cart.js:2:9');
  expect(report).toContain(' ./src/cart.js:2:9\n');
  expect(report).toContain(ROW);
});

test('the local source map applies too', async () => {
  const cwd = folderWith({ 'src/cart.ts': `type Id = 1;\n\n${CART}` });
  buildSync({ absWorkingDir: cwd, entryPoints: ['src/cart.ts'], outdir: 'dist', sourcemap: true });
  const report = await filtered(cwd, '/container/dist/cart.js:2:9');
  expect(report).toContain(' src/cart.ts:4:9\n');
  expect(report).toContain(ROW.replace('2', '4'));
});

test.each(['2:11', '2:90', '40:1'])(
  'a frame at %s shows that the local file is another version',
  async (place) => {
    const report = await filtered(folderWith({ 'cart.js': CART }), `/container/cart.js:${place}`);
    expect(report).toContain(` ./cart.js:${place}\n`);
    expect(report).not.toContain('│');
  },
);

test('an alias does not let a log read outside the working directory', async () => {
  const folder = folderWith({ 'cart.js': CART, 'shop/a.js': '' });
  const report = await filtered(`${folder}/shop`, '/container/../cart.js:2:9');
  expect(report).toContain('cart.js:2:9\n');
  expect(report).not.toContain('│');
});

test('a link follows an alias to the same file, or to a folder of another machine, and not to a label', () => {
  const cwd = folderWith({ 'a/cart.js': CART, 'same/cart.js': CART, 'other/cart.js': `${CART}load();\n` });
  const own = `${cwd}/a/cart.js`;
  const to = (name) => linkOf(own, { cwd, aliases: { [`${cwd}/a`]: name } });
  expect(linkOf('/container/cart.js', { cwd, aliases: { '/container': './a' } })).toBe(`${own}:2:9`);
  expect(to(`${cwd}/same`)).toBe(`${cwd}/same/cart.js:2:9`);
  expect(to('/Users/ann/shop')).toBe('/Users/ann/shop/cart.js:2:9');
  expect(to('C:\\code\\shop')).toBe('/C:/code/shop/cart.js:2:9');
  for (const name of [`${cwd}/other`, '(Shop)', '~', '/shop']) expect(to(name)).toBe(`${own}:2:9`);
});
