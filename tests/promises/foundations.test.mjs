// The five packages and the top level that the project is built on.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { require, ROOT } from '../support/package.mjs';
import { node } from '../support/processes.mjs';

const manifest = require('styled-error/package.json');

test.each(['package.json', 'src', 'themes', 'start.js', 'tests', 'README.md'])('%s is at the top', (name) => {
  expect(existsSync(`${ROOT}/${name}`)).toBe(true);
});

test.each([
  ['stack-utils', "new StyledError().parse(new Error('x'))"],
  ['renderkid', "new StyledError({ engine: 'renderkid' }).render(new Error('x'))"],
  ['chalk', "new StyledError({ colors: 3 }).appendStyle('message { color: tomato }').render(new Error('x'))"],
])('%s is a dependency, and this loads it: %s', async (name, use) => {
  expect(manifest.dependencies).toHaveProperty(name);
  const loaded = `Object.keys(require.cache).some((path) => path.split(/[/\\\\]/).includes('${name}'))`;
  const code = `const StyledError = require('./'); ${use}; console.log(${loaded});`;
  expect((await node(['-e', code], { cwd: ROOT })).stdout).toBe('true\n');
});

test.each([
  ['typescript', 'lint', 'tsc --noEmit'],
  ['vitest', 'test', 'vitest run'],
])('%s is a development dependency that `npm run %s` uses', (name, script, command) => {
  expect(manifest.devDependencies).toHaveProperty(name);
  expect(manifest.scripts[script]).toContain(command);
});
