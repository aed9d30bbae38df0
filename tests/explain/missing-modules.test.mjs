import { beforeAll, describe, expect, test } from 'vitest';
import { detailsOf } from '../support/mistakes.mjs';
import { PrettyError, require } from '../support/package.mjs';
import { folderWith, thrownBy } from '../support/processes.mjs';

const empty = (paths) => Object.fromEntries(paths.map((path) => [path, path.endsWith('.json') ? '{}' : '']));
const requires = (name, paths = [], more) => ({ 'app.cjs': `require('${name}');`, ...empty(paths), ...more });
const imports = (name, paths = [], more) => ({ 'app.mjs': `import '${name}';`, ...empty(paths), ...more });
const reads = (name, paths) => ({ 'app.cjs': `require('fs').readFileSync('${name}');`, ...empty(paths) });
const manifest = (fields) => ({ 'package.json': JSON.stringify(fields) });
const lists = (name) => manifest({ dependencies: { [name]: '1' } });
const many = (make) => Array.from({ length: 800 }, (_, n) => make(n));
const meant = (name) => `Did you mean "${name}"?`;
const add = (command) => `install it with "${command} left-pad", or check its spelling.`;
const close = (name, near) => `${name} is not installed. Check its spelling, which is close to "${near}".`;
const REQUIRE = 'the path is relative to the file that requires it. Check its spelling and case.';
const IMPORT = 'check that the file is there. An import adds no extension, and does not look for index.js.';
const inPackage = (fields, name = 'left-pad') =>
  requires('web', [], {
    'node_modules/web/index.js': `require('${name}');`,
    'node_modules/web/package.json': JSON.stringify(fields),
  });
const BLAME = "it is web that asks for it, not the app. Check that package's install and its settings.";
const member = (root) => ({
  'apps/a/app.cjs': "require('left-pad');",
  'apps/a/package.json': '{"name":"a"}',
  ...root,
});

// prettier-ignore
const CASES = [
  ['a slip', requires('./confg', ['config.js']), meant('./config')],
  ['case', requires('./USER.js', ['user.js']), meant('./user.js')],
  ['an extension that require does not try', requires('./db', ['db.cjs']), meant('./db.cjs')],
  ['a slip in a folder', requires('./modles/user', ['models/user.js']), meant('./models/user')],
  ['a slip in a folder with an index', requires('./route', ['routes/index.js']), meant('./routes')],
  ['an extension left off', imports('./db', ['db.mjs']), meant('./db.mjs')],
  ['a wrong extension', imports('./db.js', ['db.mjs']), meant('./db.mjs')],
  ['a slip in an extension', imports('./db.jss', ['db.js']), meant('./db.js')],
  ['a folder', imports('./lib', ['lib/index.mjs']), meant('./lib/index.mjs')],
  ['a folder with no index', imports('./lib', ['lib/a.js']), 'an import must name a file. It does not look for index.js.'],
  ['"./" left off', imports('lib/db.js', ['lib/db.js']), `${meant('./lib/db.js')} Without "./", it names a package.`],
  ['a file of a package', requires('web/routr', ['node_modules/web/router.js']), meant('web/router')],
  ['an imported file of a package', imports('web/routr.js', ['node_modules/web/router.js']), meant('web/router.js')],
  ['case in a big folder', requires('./Config', ['config.js', ...many((n) => `f${n}.js`)]), meant('./config')],
  ['a slip in a big folder', requires('./confg', ['config.js', ...many((n) => `f${n}.js`)]), REQUIRE],
  ['one of a family', requires('./user-controller', ['post-controller.js']), REQUIRE],
  ['another number', requires('./step3', ['step2.js']), REQUIRE],
  ['two that are as near', requires('./cart', ['card.js', 'carts.js']), REQUIRE],
  ['the file itself', imports('./apps.mjs'), IMPORT],
  ['a file that is not built', imports('./user.js', ['user.ts', 'users.js']), IMPORT],
  ['a near folder without the file', requires('./modles/user', ['models/post.js']), REQUIRE],

  ['a slip in a dependency', imports('expresss/lib', [], lists('express')), meant('express/lib')],
  ['a dependency with a numbered twin', requires('expresss', [], manifest({ devDependencies: { express: '5', express4: '4' } })), meant('express')],
  ['a slip in a scope', requires('@bable/core', [], lists('@babel/core')), meant('@babel/core')],
  ["a slip in Node's module", requires('crytpo'), meant('crypto')],
  ["a slip in a part of Node's module", imports('fs/promise'), meant('fs/promises')],
  ['a slip after node:', imports('node:pth'), meant('node:path')],
  ['nothing near after node:', imports('node:banana'), undefined],
  ['a short name', requires('next'), close('next', 'net')],
  ['another version', requires('mysql2', [], lists('mysql')), close('mysql2', 'mysql')],
  ['near one of many installed', requires('lodahs', ['node_modules/lodash/a.js', ...many((n) => `node_modules/a${n}/a.js`)]), close('lodahs', 'lodash')],
  ['listed', requires('left-pad', ['yarn.lock'], lists('left-pad')), 'left-pad is in package.json, but is not installed. Run "yarn install".'],
  ['no project', requires('left-pad'), add('npm install')],
  ['a broken manifest', { ...requires('left-pad'), 'package.json': '{"dependencies":5,"packageManager":[]}' }, add('npm install')],
  ['a lock file', imports('left-pad', ['bun.lock', 'package.json']), add('bun add')],
  ['the field before the lock file', requires('left-pad', ['yarn.lock'], manifest({ packageManager: 'pnpm@9.0.0' })), add('pnpm add')],
  ["a workspace's root", member({ ...manifest({ workspaces: ['apps/*'] }), 'yarn.lock': '' }), add('yarn add')],
  ['another project above', member({ ...manifest({ name: 'b' }), 'yarn.lock': '' }), add('npm install')],
  ['asked for by a package', inPackage({}), BLAME],
  ["a package's own file", inPackage({}, './gone'), BLAME],
  ["a package's dependency", inPackage({ dependencies: { 'left-pad': '1' } }), 'web depends on left-pad, so its install is incomplete. Run "npm install".'],
  ["a package's peer", inPackage({ peerDependencies: { 'left-pad': '1' } }), 'web has left-pad as a peer dependency, and leaves it to the project to provide.'],
  ['an alias', requires('@/db'), undefined],

  ['a slip in a file to read', reads('setings.json', ['settings.json']), meant('settings.json')],
  ['its folder', reads('./confg/a.txt', ['config/a.txt']), meant('./config/a.txt')],
  ['its extension', reads('ci.yml', ['ci.yaml']), meant('ci.yaml')],
  ['a file beside the script', { 'src/app.cjs': "require('fs').readFileSync('a.txt');", 'src/a.txt': '' }, `${meant('~/src/a.txt')} A relative path starts at the working directory, not at the script.`],
  ['another day', reads('2024-05-02.log', ['2024-05-01.log']), undefined],
  ['another kind of file', reads('main.js', ['main.ts']), undefined],
];

describe('the hint for what was not found', () => {
  let details;
  beforeAll(async () => void ({ details } = await detailsOf(CASES.map(([, files]) => files))), 30_000);

  test.each(CASES.map(([name, , hint], at) => [name, hint, at]))('%s', (_, hint, at) => {
    const { hints, notices, message } = details[at];
    expect(message).not.toBe('nothing was thrown');
    expect({ hints, notices }).toEqual({ hints: hint && [hint] });
  });
});

test('the specifier is marked where no frame leads to it, and only where it is certain', async () => {
  const sources = [
    "// import 'gone'\nconst a = 'gone';\nimport b from 'gone';",
    "export * from './lib/../gone.js';",
    "import 'gone/a';\nimport 'gone/b';",
    "await import('go' + 'ne');",
  ];
  const { details } = await detailsOf([...sources.map((text) => ({ 'app.mjs': text })), requires('./gone')]);
  const marked = details.map(({ snippets }, at) =>
    snippets?.map(({ path, labels: [{ start, end }] }) => [path, start, sources[at].slice(start, end)]),
  );
  expect(marked).toEqual([
    [['~/app.mjs', 49, "'gone'"]],
    [['~/app.mjs', 14, "'./lib/../gone.js'"]],
    undefined,
    undefined,
    undefined,
  ]);
  expect([details[1].covers, details[4].covers]).toEqual([['url'], ['requireStack']]);
});

test('the pretty-error entry gets the hint alone', async () => {
  const folder = folderWith(requires('./confg', ['config.js']));
  const error = await thrownBy(() => require(`${folder}/app.cjs`));
  expect(new PrettyError().parse(error).details).toEqual({ hints: [meant('./config')] });
});

test('the fields of an error from fs are covered only while its message holds them', async () => {
  const { details } = await detailsOf([
    { 'app.cjs': "require('fs').renameSync('a', 'b');" },
    {
      'app.cjs':
        "try { require('fs').statSync('a'); } catch (error) { error.message = 'no settings'; throw error; }",
    },
  ]);
  expect(details.map(({ covers }) => covers)).toEqual([
    ['errno', 'code', 'syscall', 'path', 'dest'],
    undefined,
  ]);
});
