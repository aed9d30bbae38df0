// Installs the package as users do, outside the checkout. These tests need the npm registry.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/package.mjs';
import { folderWith, run } from '../support/processes.mjs';

const bin = (name) => `${ROOT}/node_modules/.bin/${name}`;
// The user's registry settings are kept, but not what `npm run` says of this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/.test(name),
  ),
);

async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

let repository;
let tarball;

beforeAll(async () => {
  repository = folderWith({}, { linked: false });
  const files = execFileSync('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  for (const file of files.trim().split('\n'))
    if (existsSync(`${ROOT}/${file}`)) cpSync(`${ROOT}/${file}`, `${repository}/${file}`);
  await succeed(
    repository,
    'sh',
    '-c',
    'git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm test',
  );
  const folder = folderWith({}, { linked: false });
  tarball = `${folder}/${(await succeed(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder)).trim()}`;
});

const APP = {
  'package.json': JSON.stringify({ name: 'app', private: true }),
  'crash.js': "const reason = 'boom';\nthrow new Error(reason);",
  'both.mjs': `import { createRequire } from 'node:module';
    import Default, { StyledError, start, stop, css, h, ThemeError } from 'styled-error';
    import PrettyError from 'styled-error/pretty-error';
    const Required = createRequire(import.meta.url)('styled-error');
    const same = Object.entries({ StyledError, start, stop, css, h, ThemeError }).every(([name, value]) => value && value === Required[name]);
    console.log(same, Default === Required, start() === Required.start(), import.meta.resolve('styled-error/themes/boxed.css').endsWith('.css'));
    const error = Object.assign(new Error('你好👍'), { actual: 1, expected: 2 });
    console.log(new Default({ theme: css\`message:nth-child(3) { color: tomato }\`, colors: 3 }).render(error).includes('38;2;255;99;71m你好'));
    console.log(new PrettyError().withoutColors().render(error).startsWith('  Error: 你好'));`,
};

async function installed(manager, source, files) {
  const cwd = folderWith({ ...APP, ...files }, { linked: false });
  await succeed(cwd, manager === 'pnpm' ? bin('pnpm') : manager, 'add', source);
  return cwd;
}

describe.each(['npm', 'pnpm'])('with %s', (manager) => {
  test.each(['the tarball', 'a git URL'])('from %s, every entry runs', async (source) => {
    const url = `git+file://${repository}`;
    // pnpm builds a git dependency only where the app allows that very commit.
    const commit = (await succeed(repository, 'git', 'rev-parse', 'HEAD')).trim();
    const allowed = manager === 'pnpm' && {
      'pnpm-workspace.yaml': `onlyBuiltDependencies: ['styled-error@${url}#${commit}']`,
    };
    const cwd = await (source === 'a git URL'
      ? installed(manager, url, allowed)
      : installed(manager, tarball));
    expect(await succeed(cwd, 'node', 'both.mjs')).toBe('true true true true\ntrue\ntrue\n');
    for (const command of [
      ['node', '--require', 'styled-error/start'],
      ['node', '--import', 'styled-error/start'],
      ['node', '--require', 'styled-error/debug'],
      ['node', '--import', 'styled-error/debug'],
      ['node_modules/.bin/styled-error', 'run', '--', 'node'],
      ['node_modules/.bin/styled-error', 'run', '--debug', '--', 'node'],
    ]) {
      const { code, stderr } = await run(command[0], [...command.slice(1), 'crash.js'], { cwd });
      expect(code).toBe(1);
      expect(stderr).toContain('> 2 │ throw new Error(reason);');
      expect(stderr.includes("reason = 'boom'\n")).toBe(command.join().includes('debug'));
    }
  });

  test('the tarball installs with no word about scripts', async () => {
    const cwd = folderWith(APP, { linked: false });
    const command = manager === 'pnpm' ? bin('pnpm') : manager;
    // `npm run --silent` would hand its log level down, and hide the warning.
    const { code, stdout, stderr } = await run(command, ['add', tarball, '--loglevel=warn'], { cwd, env });
    expect(code).toBe(0);
    expect(stdout + stderr).not.toMatch(/scripts/i);
    // Older versions of npm give no warning, so its cause is looked for too.
    const { scripts } = JSON.parse(readFileSync(`${cwd}/node_modules/styled-error/package.json`, 'utf8'));
    expect(Object.keys(scripts).filter((name) => /^(?:(?:pre|post)?install|prepare)$/.test(name))).toEqual(
      [],
    );
  });
});

test('the package and its dependencies take less than 8 MB', async () => {
  const folder = `${await installed('npm', tarball)}/node_modules`;
  const files = readdirSync(folder, { recursive: true });
  const bytes = files
    .map((path) => lstatSync(`${folder}/${path}`))
    .reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  expect(files).toContain(join('styled-error', 'dist', 'babel-parser.js'));
  expect(bytes).toBeLessThan(8_000_000);
});

test('in a clone, npm ci builds what npm start needs', async () => {
  const cwd = folderWith({}, { linked: false });
  await succeed(cwd, 'git', 'clone', '--quiet', repository, '.');
  await succeed(cwd, 'npm', 'ci', '--no-audit', '--prefer-offline');
  expect(await succeed(cwd, 'npm', 'start')).toMatch(/> +\d+ │ /);
});

test('publint and are-the-types-wrong are clean', async () => {
  expect(await succeed(ROOT, bin('publint'), 'run', tarball, '--strict')).toContain('All good');
  expect(await succeed(ROOT, bin('attw'), tarball)).toContain('No problems found');
});

test('Jest loads it with no transform', async () => {
  const cwd = await installed('npm', tarball, {
    'a.test.js': `test('renders', () => {
      const error = Object.assign(new Error('👍'), { actual: 1, expected: 2 });
      const se = new (require('styled-error'))({ colors: 3 }).appendStyle('item:nth-child(1) { color: tomato }');
      expect(se.render(error, false, false)).toMatch(/^ {2}Error: 👍[^]*actual - expected[^]*const error/);
      expect(se.render(error) + new (require('styled-error/pretty-error'))().render(error)).not.toMatch(/with its defaults|could not style/);
    });`,
  });
  await succeed(cwd, bin('jest'), '--config', JSON.stringify({ transform: {}, rootDir: cwd }));
});

test('the types serve both module systems and JSX, and refuse mistakes', async () => {
  const uses = `const se: StyledError = new StyledError({ theme: 'boxed', stream: process.stderr, skip: [(frame) => frame.origin === 'runtime'] });
    const parsed: ParsedError = se.skipNodeFiles().parse(1);
    const style: StyleObject = { '@import': 'default', item: { marginLeft: 2, '--x': 'red', '& > header': { color: 'red' } } };
    se.appendStyle(style).use({ name: 'p', section: ({ message }) => ['note', { a: 1 }, message, h('b', null, 1)], style: css\`a { color: red }\` });
    export const handler: (error: unknown, request: import('node:http').IncomingMessage, response: import('node:http').ServerResponse, next: () => void) => void = se.middleware();
    start({ console: false, width: 80, onCrash: ({ kind }) => kind }).render(parsed instanceof ThemeError);
    // @ts-expect-error: a misspelt property
    se.appendStyle({ item: { marginLeft: 1, colr: 'red' } });
    // @ts-expect-error: a misspelt property, nested
    se.appendStyle({ item: { '& > a': { marginLef: 1 } } });
    // @ts-expect-error: an unknown option
    se.config({ colours: true });`;
  const imports =
    "import StyledError, { css, h, start, ThemeError, type ParsedError, type StyleObject } from 'styled-error';\nimport 'styled-error/start';\n";
  const cwd = await installed('npm', tarball, {
    'a.mts': imports + uses,
    'b.cts': imports + uses,
    'c.cts':
      "import PrettyError = require('styled-error/pretty-error');\nconst options: PrettyError.ConfigObject = {};\nconst pe: PrettyError = PrettyError.start().config(options);\npe.render(1);",
    'd.tsx':
      "import StyledError, { type Content } from 'styled-error';\nconst Note = (props: { children: Content }) => <note level={1}>{props.children}</note>;\nnew StyledError().use({ name: 'p', section: () => <><Note>a<b /></Note></> });",
  });
  const compilerOptions = {
    module: 'node16',
    strict: true,
    noEmit: true,
    jsx: 'react-jsx',
    jsxImportSource: 'styled-error',
    types: ['node'],
    typeRoots: [`${ROOT}/node_modules/@types`],
  };
  writeFileSync(`${cwd}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  await succeed(cwd, bin('tsc'));
});

test("the types of the test runners' entries fit Jest's and Vitest's own, and refuse mistakes", async () => {
  const uses = `import 'styled-error/node-test';
    import 'styled-error/mocha';
    import Environment, { withStyledError } from 'styled-error/jest';
    import styledError from 'styled-error/vitest';
    import { TestEnvironment } from 'jest-environment-jsdom';
    import type { ViteUserConfig } from 'vitest/config' with { 'resolution-mode': 'import' };
    export const Wrapped: typeof TestEnvironment = withStyledError(TestEnvironment);
    export class Mine extends Environment {}
    export const config: ViteUserConfig = { plugins: [styledError(), styledError({ values: false })] };
    // @ts-expect-error: an unknown option
    styledError({ value: false });
    // @ts-expect-error: a name in place of a class
    withStyledError('jsdom');`;
  const cwd = await installed('npm', tarball, { 'a.mts': uses, 'b.cts': uses });
  for (const name of ['vitest', 'jest-environment-jsdom', '@types'])
    symlinkSync(`${ROOT}/node_modules/${name}`, `${cwd}/node_modules/${name}`, 'junction');
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
  expect(await succeed(cwd, bin('tsc'), ...flags, 'a.mts', 'b.cts')).toBe('');
});

// This reads the checkout's dist, which `npm pack` removes and builds again, so it cannot run beside this file.
// Without the DOM's library, `Response` is the one of Node's types.
test.each(['es2023', 'es2023,dom'])("the adapters fit their frameworks' own types with %s", async (lib) => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module node16 --types node'.split(' ');
  expect(await succeed(ROOT, bin('tsc'), ...flags, '--lib', lib, 'tests/fixtures/server-types.mts')).toBe('');
});
