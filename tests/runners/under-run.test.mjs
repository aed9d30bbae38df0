import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/package.mjs';
import { folderWith, node, NODE } from '../support/processes.mjs';

const run = (cwd, args, flags = []) =>
  node([join(ROOT, 'dist/cli.js'), 'run', ...flags, '--', NODE, ...args], { cwd });
const installed = (path) => join(ROOT, 'node_modules', path);

const SPAWNS = `it('spawns', () => {
  const { stderr } = require('node:child_process').spawnSync(process.execPath, ['-e', 'throw new Error("child")']);
  require('node:assert').match(String(stderr), /^Error: child\\n    at /m);
});`;
const FAILS = `it('fails', () => { const user = { id: 7 }; user.address.city; });`;

test.each([
  ['alone', 'mocha', [], []],
  ['in workers', 'mocha', ['--debug'], ['--parallel', '--jobs=2']],
  ['when it starts itself again', 'mocha11', ['--debug'], ['--no-warnings']],
  ['beside the entry', 'mocha11', ['--debug'], ['--require', join(ROOT, 'dist/mocha.js')]],
])('Mocha needs no configuration, %s', async (_, mocha, flags, args) => {
  const cwd = folderWith({ 'test/a.js': SPAWNS, 'test/b.js': FAILS });
  const { code, stdout } = await run(
    cwd,
    [installed(`${mocha}/bin/mocha.js`), '--timeout=0', ...args],
    flags,
  );
  expect([code, stdout.match(/\d (?:passing|failing)/g)]).toEqual([1, ['1 passing', '1 failing']]);
  expect(stdout.match(/\^ is undefined/g)).toHaveLength(1);
  expect(stdout.match(/^ +user = \{ id: 7 \}$/gm) ?? []).toHaveLength(flags.length);
});

test('Jest is told once what to add, and its tests keep their children plain', async () => {
  const cwd = folderWith({ 'package.json': '{}', 'a.test.js': SPAWNS, 'b.test.js': SPAWNS });
  const jest = [installed('jest/bin/jest.js'), '--no-cache', '--transform={}', '--maxWorkers=2'];
  const { code, stderr } = await run(cwd, jest);
  expect([code, stderr.match(/^styled-error.*/gm)]).toEqual([
    0,
    [
      "styled-error: to style failing tests, add testEnvironment: 'styled-error/jest' to Jest's configuration.",
    ],
  ]);

  writeFileSync(join(cwd, 'jest.config.js'), `module.exports = { testEnvironment: './environment' };`);
  writeFileSync(join(cwd, 'environment.js'), `module.exports = require('styled-error/jest');`);
  expect(await run(cwd, jest)).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining('styled-error'),
  });
});

test('Vitest is told once what to add, and its tests keep their children plain', async () => {
  const cwd = folderWith({ 'package.json': '{}', 'a.test.js': SPAWNS });
  const vitest = [installed('vitest/vitest.mjs'), 'run', '--globals'];
  const { code, stderr } = await run(cwd, vitest);
  expect([code, stderr]).toEqual([
    0,
    "styled-error: to style failing tests, add plugins: [styledError()], from 'styled-error/vitest', to Vitest's configuration.\n",
  ]);

  const config = `import styledError from 'styled-error/vitest';\nexport default { plugins: [styledError()] };`;
  writeFileSync(join(cwd, 'vitest.config.mjs'), config);
  expect(await run(cwd, vitest)).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['raises the stack limit', [], [], '', 100],
  ['keeps the limit of a flag', [], ['--stack-trace-limit=10'], '', 10],
  ['keeps the limit of a flag with --debug', ['--debug'], ['--stack-trace-limit=3'], '', 3],
  ['keeps the limit that the app sets', [], [], 'Error.stackTraceLimit = 5;', 5],
])('run %s', async (_, flags, args, code, limit) => {
  const { stdout } = await run(ROOT, [...args, '-p', `${code} Error.stackTraceLimit`], flags);
  expect(Number(stdout)).toBe(limit);
});
