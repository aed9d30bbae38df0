// Source maps as ECMA-426 defines them, and as real tools write them.
import { readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { errorWith, PRELOAD, require, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const LIB = `// The cart.\n\nexports.load = function load() {\n  throw new Error('empty');\n};\n`;
const ROW = "> 4 │   throw new Error('empty');";

const crash = async (cwd, ...args) => (await node(['-r', PRELOAD, ...args], { cwd })).stderr;
const stackOf = async (cwd, script) =>
  (await node(['-e', `try { require('./${script}') } catch (e) { console.log(e.stack) }`], { cwd })).stdout;

test('tsc with a sourceRoot that ends in a slash', async () => {
  const cwd = folderWith({ 't.ts': `type A = 1;\n\n\n  throw new Error('empty');\n` });
  const flags = ['--sourceMap', '--inlineSources', '--sourceRoot', '/', '--noCheck'];
  await node([require.resolve('typescript/bin/tsc'), ...flags, 't.ts'], { cwd });
  const report = await crash(cwd, 't.js');
  expect(report).toMatch(/ \/t\.ts:4:9\n/);
  expect(report).toContain(ROW);
});

describe('webpack', () => {
  async function packed(devtool, { name = 'shop', folder = '.', files } = {}) {
    const cwd = folderWith({
      [`${folder}/package.json`]: JSON.stringify({ name }),
      [`${folder}/src/index.js`]: `require('./lib').load();\n`,
      [`${folder}/src/lib.js`]: LIB,
      ...files,
    });
    const context = folder === '.' ? cwd : `${cwd}/${folder}`;
    const output = { path: `${context}/dist` };
    await promisify(require('webpack'))({ context, output, mode: 'development', target: 'node', devtool });
    return cwd;
  }

  test.each(['source-map', 'nosources-source-map'])(
    '%s leads to the file in the project',
    async (devtool) => {
      const cwd = await packed(devtool, { files: { 'dist/package.json': '{"type":"commonjs"}' } });
      for (const flags of [[], ['--enable-source-maps']]) {
        const report = await crash(cwd, ...flags, 'dist/main.js');
        expect(report).toMatch(/ src\/lib\.js:4:\d+\n/);
        expect(report).toContain(ROW);
      }
    },
  );

  test('links, skips and aliases take the file, and rules may still name its URL', async () => {
    const cwd = await packed('nosources-source-map', { name: '@acme/shop' });
    const stack = await stackOf(cwd, 'dist/main.js');
    const first = (options) => styled({ cwd, ...options }).parse(stack).trace[0];
    expect(styled({ cwd, links: true, colors: 1 }).render(stack)).toContain(`file://${cwd}/src/lib.js`);
    expect(first({ skipPaths: 'src/lib.js' }).file).toBe('index.js');
    expect(first({ skipPaths: 'webpack://@acme/shop/src/lib.js' }).file).toBe('index.js');
    expect(first({ aliases: { [cwd]: '~' } }).shortenedPath).toBe('~/src/lib.js');
    expect(first({ aliases: { 'webpack://@acme/shop': '~' } }).shortenedPath).toBe('~/src/lib.js');
  });

  test("a file with other text than the map's is not taken", async () => {
    const cwd = await packed('source-map');
    writeFileSync(`${cwd}/src/lib.js`, 'other();\n'.repeat(9));
    const report = await crash(cwd, 'dist/main.js');
    expect(report).toContain('webpack://shop/src/lib.js:4');
    expect(report).toContain(ROW);
  });

  test("a package's source is not looked for in the app", async () => {
    const cwd = await packed('nosources-source-map', { folder: 'packages/db', files: { 'src/app.js': LIB } });
    const map = `${cwd}/packages/db/dist/main.js.map`;
    writeFileSync(map, readFileSync(map, 'utf8').replace('src/lib.js', 'src/app.js'));
    const { trace } = styled({ cwd }).parse(await stackOf(cwd, 'packages/db/dist/main.js'));
    expect(trace[0].path).toBe('webpack://shop/src/app.js');
  });
});

test('maps that are switched on at run time apply once, to files loaded before and after', async () => {
  const cwd = folderWith({
    'src/main.js': `// Starts.\n\n\nprocess.setSourceMapsEnabled(true);\nrequire('./lib').load();\n`,
    'src/lib.js': LIB,
  });
  buildSync({
    absWorkingDir: cwd,
    entryPoints: ['src/main.js', 'src/lib.js'],
    outdir: 'out',
    sourcemap: true,
  });
  const addresses = (await crash(cwd, 'out/main.js')).match(/(?:src|out)\/\w+\.js:\d+/g);
  expect(addresses).toEqual(['src/lib.js:4', 'src/main.js:5']);
});

/** Where `a.js:1:1` is shown, given the rest of that script and its map. */
function addressWith(trailer, fields) {
  const map = { version: 3, sources: ['a.ts'], names: [], mappings: 'AAEE', ...fields };
  const cwd = folderWith({ 'a.js': `fail();\n${trailer}`, 'a.map': JSON.stringify(map) }, { linked: false });
  return styled({ cwd }).parse(errorWith('m', [`${cwd}/a.js:1:1`])).trace[0].shortenedAddr;
}

test.each([
  ['//#sourceMappingURL=a.map', 'a.ts:3:3'],
  ['//#  sourceMappingURL=a.map', 'a.ts:3:3'],
  ['//@\tsourceMappingURL=a.map\r\n', 'a.ts:3:3'],
  ['/*# sourceMappingURL=a.map*/ // built', 'a.ts:3:3'],
  ['//# sourceMappingURL=a.map\n  // built\n/* by\n us */\n', 'a.ts:3:3'],
  ['//# sourceMappingURL=a.map\n// See sourceMappingURL= above.', 'a.ts:3:3'],
  ['//# sourceMappingURL=old.map\n//# sourceMappingURL=a.map', 'a.ts:3:3'],
  ['//# sourceMappingURL=a.map\n/* built */ more();', 'a.js:1:1'],
  ['x = "//# sourceMappingURL=a.map";', 'a.js:1:1'],
])('the comment %j gives %s', (trailer, address) => {
  expect(addressWith(trailer)).toBe(address);
});

const section = (line, map) => ({ offset: { line, column: 0 }, map: { version: 3, names: [], ...map } });

test.each([
  [{ sourceRoot: 'src' }, 'src/a.ts:3:3'],
  [{ sourceRoot: 'src/' }, 'src/a.ts:3:3'],
  [{ sections: [section(0, { sourceRoot: '/', sources: ['b.ts'], mappings: 'AACA' })] }, '/b.ts:2:1'],
  [{ sources: [null] }, 'a.js:1:1'],
  [{ sources: [null], sourceRoot: 'src' }, 'a.js:1:1'],
  [{ sources: [] }, 'a.js:1:1'],
  ...['AAFA', 'AAAF', 'ACAA', 'A', 'AA', 'AAE', 'AAEEAA', 'AA!E', 'AAEg'].map((mappings) => [
    { mappings },
    'a.js:1:1',
  ]),
])('a map with %j gives %s', (fields, address) => {
  expect(addressWith('//# sourceMappingURL=a.map', fields)).toBe(address);
});

test('a script too large to excerpt is mapped by its inline map', async () => {
  const cwd = folderWith({ 'lib.js': `${LIB}exports.load();\n// ${'x'.repeat(10 * 2 ** 20)}` });
  buildSync({ absWorkingDir: cwd, entryPoints: ['lib.js'], outfile: 'out.js', sourcemap: 'inline' });
  expect(readFileSync(`${cwd}/out.js`).length).toBeGreaterThan(13 * 2 ** 20);
  expect(styled({ cwd }).parse(await stackOf(cwd, 'out.js')).trace[0].shortenedAddr).toBe('lib.js:4:9');
});
