// The cases of styled-error/jest, on Jest 29. It needs the npm registry.
import { expect } from 'vitest';
import { testJest } from '../support/jest-cases.mjs';
import { folderWith, run } from '../support/processes.mjs';

const PACKAGES = ['jest@29', 'jest-environment-jsdom@29', '@babel/preset-typescript@7'];

testJest(async () => {
  const cwd = folderWith({ 'package.json': '{}' }, { linked: false });
  const args = ['install', '--prefix', cwd, '--no-audit', ...PACKAGES];
  const { code, stderr } = await run('npm', args, { cwd, env: process.env });
  expect(code, stderr).toBe(0);
  return cwd;
});
