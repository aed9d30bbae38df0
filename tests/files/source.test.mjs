import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { errorWith, findAll, picture, PRELOAD, require, styled, textOf } from '../support/package.mjs';
import { folderWith, node, SAVED_AS, serve } from '../support/processes.mjs';

/** The excerpt for a place in a new file. */
function excerpt(content, place, { name = 'a.js', ...options } = {}) {
  const cwd = folderWith({ [name]: content }, { linked: false });
  const error = errorWith('m', [`f (${cwd}/${name}:${place})`]);
  const instance = styled({ cwd, ...options });
  const tokens = findAll(instance.toDocument(error), 'token').map(
    (token) => `${token.attrs.type} ${textOf(token)}`,
  );
  return { text: instance.render(error).split('\n').slice(3).join('\n').replace(/^ {4}/gm, ''), tokens };
}

const USERS = `${'\n'.repeat(6)}// Users\nasync function load(req) {\n  const account = await get(req)\n  return db.find(account.user.id)\n}\n\nload()\n`;

describe('an excerpt', () => {
  test('has two lines either side, and marks the token', () => {
    expect(excerpt(USERS, '10:31').text).toBe(picture`
      ¦   8 │ async function load(req) {
      ¦   9 │   const account = await get(req)
      ¦> 10 │   return db.find(account.user.id)
      ¦     │                               ^^
      ¦  11 │ }
    `);
  });

  test.each(Object.entries(SAVED_AS))('is the same in a file with %s', (_, save) => {
    expect(excerpt(save(USERS), '10:31')).toEqual(excerpt(USERS, '10:31'));
    expect(excerpt(save('fail(here)\n'), '1:6')).toEqual(excerpt('fail(here)\n', '1:6'));
  });

  test('keeps the marker in place after tabs, wide characters and controls', () => {
    expect(excerpt('\tf("你好👍\x1b",\tboom)', '1:13').text).toBe(picture`
      ¦> 1 │     f("你好👍\\x1b", boom)
      ¦    │                     ^^^^
    `);
  });

  test('is a short window in a minified line', () => {
    const filler = 'a(b,c);'.repeat(15_000);
    expect(excerpt(`${filler}boom();${filler}`, `1:${filler.length + 1}`, { width: 60 }).text).toBe(picture`
      ¦> 1 │ ...;a(b,c);a(b,c);a(b,c);boom();a(b,c);a(...
      ¦    │                          ^^^^^^
    `);
  });

  test('is highlighted when it starts inside a template or a comment', () => {
    expect(excerpt('x = `\n\n\nif (a)\n${b}`', '5:3').tokens).toEqual([
      'template if (a)',
      'template ${',
      'name b',
      'template }`',
    ]);
    expect(excerpt('/*\n\n\nif (a)\n*/ null', '5:4').tokens).toEqual([
      'comment if (a)',
      'comment */',
      'literal null',
    ]);
  });

  test('knows JSX from a TypeScript cast', () => {
    expect(excerpt("x = <b>it's {1}</b>", '1:1', { name: 'a.tsx' }).tokens).toEqual(
      expect.arrayContaining(['tag b', 'number 1']),
    );
    expect(excerpt('x = <T>y as U', '1:1', { name: 'a.ts' }).tokens).toEqual(
      expect.arrayContaining(['name T', 'keyword as']),
    );
  });

  test('follows the file when it changes', () => {
    const cwd = folderWith({ 'a.js': 'first()' });
    const instance = styled();
    const error = errorWith('m', [`${cwd}/a.js:1:1`]);
    expect(instance.render(error)).toContain('first()');
    writeFileSync(`${cwd}/a.js`, 'second()');
    expect(instance.render(error)).toContain('second()');
    expect(instance.config({ source: false }).render(error)).not.toContain('second()');
  });

  test('is left out for all that is not a regular source file with that line', () => {
    const cwd = folderWith({
      'short.js': 'a()',
      '.env': 'KEY=1',
      passwd: 'root',
      'huge.js': ' '.repeat(10 * 2 ** 20 + 1),
      'ok.js': 'a()',
    });
    mkdirSync(`${cwd}/folder.js`);
    execFileSync('mkfifo', [`${cwd}/fifo.js`]);
    symlinkSync('/dev/zero', `${cwd}/device.js`);
    symlinkSync(`${cwd}/.env`, `${cwd}/link.js`);
    const sources = (place) =>
      findAll(styled().toDocument(errorWith('m', [`f (${cwd}/${place}:1)`])), 'source').length;
    const places = [
      'gone.js:1',
      'short.js:9',
      'folder.js:1',
      'fifo.js:1',
      'device.js:1',
      '.env:1',
      'passwd:1',
      'link.js:1',
      'huge.js:1',
      'ok.js:1',
    ];
    expect(places.filter(sources)).toEqual(['ok.js:1']);
  });
});

describe('source maps', () => {
  const SOURCE = `interface Cart {\n  items: string[];\n}\n\nfunction load(cart: Cart): never {\n  throw new Error('empty: ' + cart.items.length);\n}\nload({ items: [] });\n`;
  const MAPPED = picture`
    ¦  - cart.ts:6 load  src/cart.ts:6:9
    ¦      5 │ function load(cart: Cart): never {
    ¦    > 6 │   throw new Error('empty: ' + cart.items.length);
    ¦        │         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
  `;
  const crash = async (cwd, ...args) => (await node(['-r', PRELOAD, ...args], { cwd })).stderr;
  const bundled = (options, files) => {
    const cwd = folderWith({ 'src/cart.ts': SOURCE, ...files });
    buildSync({
      absWorkingDir: cwd,
      entryPoints: ['src/cart.ts'],
      outfile: 'out/cart.js',
      bundle: true,
      platform: 'node',
      sourcemap: true,
      ...options,
    });
    return cwd;
  };

  test.each(['--sourceMap', '--inlineSourceMap'])('tsc %s, with and without the flag', async (flag) => {
    const cwd = folderWith({ 'src/cart.ts': SOURCE });
    await node([require.resolve('typescript/bin/tsc'), flag, '--noCheck', '--outDir', 'out', 'src/cart.ts'], {
      cwd,
    });
    expect(await crash(cwd, 'out/cart.js')).toContain(MAPPED);
    expect(await crash(cwd, '--enable-source-maps', 'out/cart.js')).toContain(MAPPED);
  });

  test.each([true, 'inline'])(
    'esbuild (%s), from sourcesContent when the source is gone',
    async (sourcemap) => {
      const cwd = bundled({ sourcemap, minifyWhitespace: true });
      rmSync(`${cwd}/src`, { recursive: true });
      expect(await crash(cwd, 'out/cart.js')).toContain(MAPPED);
      expect(await crash(cwd, '--enable-source-maps', 'out/cart.js')).toContain(MAPPED);
    },
  );

  test('under tsx and source-map-support, once', async () => {
    expect(
      await crash(folderWith({ 'src/cart.ts': SOURCE }), '-r', require.resolve('tsx/cjs'), 'src/cart.ts'),
    ).toContain(MAPPED);
    expect(
      await crash(bundled(), '-r', require.resolve('source-map-support/register'), 'out/cart.js'),
    ).toContain(MAPPED);
  });

  test.each([
    ['missing', (map) => rmSync(map)],
    ['not JSON', (map) => writeFileSync(map, '<html>')],
    ['nonsense', (map) => writeFileSync(map, '{"version":3,"sources":7,"mappings":{}}')],
  ])('a map that is %s leaves the generated position', async (_, spoil) => {
    const cwd = bundled();
    spoil(`${cwd}/out/cart.js.map`);
    expect(await crash(cwd, 'out/cart.js')).toMatch(
      /Error: empty: 0\n\n {2}- cart\.js:3 load [^]*> 3 │ {3}throw/,
    );
  });

  test('both positions are in the model, and sourceMaps: false keeps the generated one', () => {
    const error = errorWith('m', [`load (${bundled()}/out/cart.js:3:9)`]);
    expect(styled().parse(error).trace[0]).toMatchObject({
      file: 'cart.ts',
      line: 6,
      col: 9,
      jsLine: 3,
      jsCol: 9,
    });
    expect(styled({ sourceMaps: false }).parse(error).trace[0]).toMatchObject({ file: 'cart.js', line: 3 });
  });

  test('bundled packages and the ignoreList are package frames', async () => {
    const cwd = bundled(
      {},
      {
        'src/cart.ts': `import { query } from 'db';\nimport { call } from './vendor';\ncall(query);`,
        'src/vendor.js': 'export function call(f) { f(); }',
        'node_modules/db/index.js': 'export function query() { throw new Error("m"); }',
      },
    );
    const map = JSON.parse(readFileSync(`${cwd}/out/cart.js.map`, 'utf8'));
    writeFileSync(
      `${cwd}/out/cart.js.map`,
      JSON.stringify({ ...map, ignoreList: [map.sources.indexOf('../src/vendor.js')] }),
    );
    const { stdout } = await node(
      ['-e', 'try { require("./out/cart.js") } catch (e) { console.log(e.stack) }'],
      { cwd },
    );
    expect(styled().parse(stdout).trace.slice(0, 3)).toMatchObject([
      { origin: 'package', packageName: 'db' },
      { origin: 'package', file: 'vendor.js' },
      { origin: 'app' },
    ]);
  });

  test('a map on a server is not fetched', async () => {
    let requests = 0;
    const url = await serve((_, response) => response.end(String(++requests)));
    const cwd = folderWith({ 'a.js': `throw new Error('m');\n//# sourceMappingURL=${url}/a.js.map` });
    expect(await crash(cwd, 'a.js')).toContain('a.js:1:7');
    expect(requests).toBe(0);
  });
});

test.each(['bad.cjs', 'bad.mjs'])('a syntax error in %s points at its own place', async (name) => {
  const { stderr } = await node(['-r', PRELOAD, name], {
    cwd: folderWith({ [name]: 'const a = 1;\nconst b = a +* 2;\n' }),
  });
  expect(stderr).toContain(picture`
    ¦  SyntaxError: Unexpected token '*'
    ¦
    ¦  - ${name}:2  ${name}:2:14
    ¦      1 │ const a = 1;
    ¦    > 2 │ const b = a +* 2;
    ¦        │              ^
  `);
});

describe.each([
  ["const a = 1; throw new Error('x')", 20],
  ['const a = {}; a.b.c.d', 19],
  ['const a = {}; a.delete(a)', 23],
])('after a BOM, %s', (code, col) => {
  const reportOf = async (name, text, args) =>
    (await node(['-r', PRELOAD, ...args], { cwd: folderWith({ [name]: text }) })).stderr;
  const excerptIn = (report) => report.match(/a\.[cm]js:1:\d+\n[^]*?\^+/)[0];

  test.each(['a.cjs', 'a.mjs'])('is marked in %s as it is without one', async (name) => {
    const [marked, plain] = await Promise.all(
      [`\ufeff${code}`, code].map((text) => reportOf(name, text, [name])),
    );
    expect(excerptIn(marked)).toBe(excerptIn(plain));
    expect(marked).toContain(`${name}:1:${col}\n`);
  });
});

test('after a BOM, a CommonJS file that is imported is marked alike on every Node', async () => {
  const cwd = folderWith({
    'a.cjs': "\ufeffconst a = 1; throw new Error('x')",
    'main.mjs': "import './a.cjs';",
  });
  expect((await node(['-r', PRELOAD, 'main.mjs'], { cwd })).stderr).toContain('a.cjs:1:20\n');
});
