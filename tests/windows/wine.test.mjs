// Windows' own node.exe, which TEST_WINDOWS_NODE names, run under Wine.
import { spawnSync } from 'node:child_process';
import { closeSync, cpSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { picture, require, ROOT } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const NODE_EXE = process.env.TEST_WINDOWS_NODE;
const PACKAGE = 'node_modules/styled-error';
const CLI = 'node_modules\\styled-error\\dist\\cli.js';
const APP = `function greet(account) {
  return account.user.name;
}
greet({ usr: {} });
`;
const EXPLAINED = picture`
  ¦  TypeError: Cannot read properties of undefined (reading 'name')
  ¦
  ¦  - app.js:2 greet  src/app.js:2:23
  ¦      1 │ function greet(account) {
  ¦    > 2 │   return account.user.name;
  ¦        │          ^^^^^^^^^^^^ is undefined
  ¦      3 │ }
  ¦      4 │ greet({ usr: {} });
  ¦        │         --- has "usr", but no "user"
`;
const VALUES = '\n      account = { usr: {} }\n';

// A folder with a space in its name, and a program with Windows' line ends.
const cwd = folderWith(
  { 'src/app.js': APP.replaceAll('\n', '\r\n'), 'src/app.mjs': APP },
  { linked: false, name: 'my shop-' },
);
const env = { PATH: process.env.PATH, HOME: cwd, WINEPREFIX: `${cwd}/.wine`, WINEDEBUG: '-all' };

/** Node under Wine needs its stdio on files. */
function wine(args, input = '') {
  const files = ['in', 'out', 'err'].map((name) => `${cwd}/${name}.txt`);
  writeFileSync(files[0], input);
  const stdio = files.map((file, index) => openSync(file, index === 0 ? 'r' : 'w'));
  const { status, error } = spawnSync('wine', args, { cwd, env, stdio, timeout: 200_000 });
  stdio.forEach((descriptor) => closeSync(descriptor));
  if (error) throw error;
  return { status, stdout: readFileSync(files[1], 'utf8'), stderr: readFileSync(files[2], 'utf8') };
}
const node = (args, input) => wine([NODE_EXE, ...args], input);

beforeAll(() => {
  if (!NODE_EXE) throw new Error('Set TEST_WINDOWS_NODE to the path of a node.exe for Windows x64.');
  for (const part of ['package.json', ...require(`${ROOT}/package.json`).files])
    cpSync(`${ROOT}/${part}`, `${cwd}/${PACKAGE}/${part}`, { recursive: true });
  symlinkSync(`${ROOT}/node_modules`, `${cwd}/${PACKAGE}/node_modules`);
  wine(['winecfg', '-v', 'win10']);
  expect(node(['-p', 'process.platform']).stdout).toBe('win32\n');
});
afterAll(() => void spawnSync('wineserver', ['--kill'], { env }));

test('the preload explains a crash', () => {
  const { status, stderr } = node(['--require', 'styled-error/start', 'src\\app.js']);
  expect(status).toBe(1);
  expect(stderr).toContain(EXPLAINED);
});

test.each(['app.js', 'app.mjs'])('the debug preload shows the values in %s', (file) => {
  const { status, stderr } = node(['--require', 'styled-error/debug', `src\\${file}`]);
  expect(status).toBe(1);
  expect(stderr).toContain(VALUES);
  expect(stderr).toContain('Did you mean "usr"?');
});

test.each([
  [[], EXPLAINED],
  [['--debug'], EXPLAINED + VALUES],
])('run %j styles its command, and ends as it does', (flags, shown) => {
  const { status, stderr } = node([CLI, 'run', ...flags, '--', `Z:${NODE_EXE}`, 'src\\app.js']);
  expect(status).toBe(1);
  expect(stderr).toContain(shown);
});

test("the filter styles Node's own report, and the summary counts it", () => {
  const { stderr: report } = node(['src\\app.js']);
  expect(report).toMatch(/at greet \(Z:\\.*\\src\\app\.js:2:23\)/);
  const { status, stdout } = node([CLI], `before\r\n${report}`);
  expect(status).toBe(0);
  expect(stdout.replaceAll('\r\n', '\n')).toContain(`before\n${EXPLAINED}`);
  expect(JSON.parse(node([CLI, 'summary', '--json'], report + report).stdout).groups).toMatchObject([
    { count: 2 },
  ]);
});
