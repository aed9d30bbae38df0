// Frames in node_modules: maps whose originals were not published, and a command that is the app.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { errorWith, PRELOAD, require, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const LIB = `type Id = number;\n\n\nexport function load(id: Id) {\n  throw new Error('empty');\n}\n`;

const crash = async (cwd, ...args) => (await node(['-r', PRELOAD, ...args], { cwd })).stderr;
const addressesIn = (report) => report.match(/\S+:\d+:\d+$/gm);

/** `source` is where the package's original stands while it is built. */
function project({ source = 'node_modules/db/src/db.ts', shipped = false, format = 'esm', files } = {}) {
  const extension = format === 'esm' ? 'mjs' : 'cjs';
  const cwd = folderWith({
    [source]: LIB,
    'main.mjs': `import { load } from './node_modules/db/dist/index.${extension}';\nload();\n`,
    ...files,
  });
  const outfile = `node_modules/db/dist/index.${extension}`;
  buildSync({
    absWorkingDir: cwd,
    entryPoints: [source],
    outfile,
    format,
    platform: 'node',
    sourcemap: true,
  });
  if (!shipped) rmSync(`${cwd}/${source}`);
  return cwd;
}

describe.each([[[]], [['--enable-source-maps']]])('with the flags %j', (flags) => {
  test.each([
    ['was not published', {}, 'node_modules/db/dist/index.mjs:2:9'],
    ['would be in the app', { source: 'src/db.ts' }, 'node_modules/db/dist/index.mjs:2:9'],
    ['is CommonJS and was not published', { format: 'cjs' }, /^node_modules\/db\/dist\/index\.cjs:\d+:9$/],
    ['was published', { shipped: true }, 'node_modules/db/src/db.ts:5:9'],
  ])("a package's original that %s", async (_, options, address) => {
    const report = await crash(project(options), ...flags, 'main.mjs');
    expect(addressesIn(report)).toEqual([expect.stringMatching(address), 'main.mjs:2:1']);
    expect(report).toContain('> 2 │ load();');
  });
});

test("a package's map does not lead to an app's file of the same name", async () => {
  const report = await crash(project({ source: 'src/db.ts', shipped: true }), 'main.mjs');
  expect(addressesIn(report)).toEqual(['node_modules/db/dist/index.mjs:2:9', 'main.mjs:2:1']);
});

test('a rule that names the unpublished original still drops its frames', () => {
  const cwd = project({ source: 'node_modules/wire/src/db.ts' });
  const error = errorWith('empty', [`load (${cwd}/node_modules/db/dist/index.mjs:2:9)`]);
  const count = (options) => styled({ cwd, ...options }).parse(error).trace.length;
  const rules = [
    {},
    { skipPaths: 'node_modules/wire/src/db.ts' },
    { skipPackages: 'wire' },
    { skipPackages: 'w' },
  ];
  expect(rules.map(count)).toEqual([1, 0, 0, 1]);
});

test("a decorator's error blames the decorated line, and not the compiler's helper", async () => {
  const cwd = folderWith({
    'node_modules/orm/index.js': `exports.Column = () => () => {\n  throw new Error('no type');\n};\n`,
    'tsconfig.json': '{"compilerOptions":{"experimentalDecorators":true}}',
    'user.ts': `import { Column } from 'orm';\n\nclass User {\n  @Column() name!: string;\n}\n`,
  });
  const report = await crash(cwd, require.resolve('tsx/cli'), '-r', PRELOAD, 'user.ts');
  expect(report.match(/> \d+ │.*/g)).toEqual(['> 4 │   @Column() name!: string;']);
});

describe('a command in node_modules', () => {
  const COMMAND = `const { check } = require('helper');\nfunction main() {\n  check(process.argv[2]);\n}\nmain();\n`;
  const HELPER = `exports.check = (file) => {\n  if (file) require(process.cwd() + '/' + file);\n  throw new Error('bad');\n};\n`;

  async function excerptsOf(name, ...args) {
    const cwd = folderWith({
      [`node_modules/${name}/cli.js`]: COMMAND,
      [`node_modules/${name}/node_modules/helper/index.js`]: HELPER,
      'config.js': `throw new Error('mine');\n`,
    });
    mkdirSync(`${cwd}/node_modules/.bin`);
    symlinkSync(`${cwd}/node_modules/${name}/cli.js`, `${cwd}/node_modules/.bin/command`);
    return (await crash(cwd, 'node_modules/.bin/command', ...args)).match(/> \d+ │.*/g) ?? [];
  }

  test.each(['deploy', '@acme/deploy', 'jest-like'])(
    '%s is the app, and its packages are not',
    async (name) => {
      expect(await excerptsOf(name)).toEqual(['> 3 │   check(process.argv[2]);']);
    },
  );

  test.each(['mocha', '@vitest/runner'])('%s only runs files, so it is no app', async (name) => {
    expect(await excerptsOf(name)).toEqual([]);
  });

  test("it is no app for an error that came through the user's file", async () => {
    const cwd = folderWith({
      'node_modules/runner/cli.js': `require(process.cwd() + '/spec.js')(() => {\n  throw new Error('bad');\n});\n`,
      'spec.js': `module.exports = (check) => {\n  check();\n};\n`,
    });
    expect((await crash(cwd, 'node_modules/runner/cli.js')).match(/> \d+ │.*/g)).toEqual([
      '> 2 │   check();',
    ]);
  });
});
