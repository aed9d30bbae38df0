// What styled-error/jest must do in each version of Jest.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { folderWith, node } from './processes.mjs';

export const FILES = {
  'package.json': '{}',
  'tax.js': `exports.taxFor = function taxFor(net, region) {
  return net * region.rate;
};
`,
  'cart.ts': `interface Cart {
  items: number[];
}

export function count(cart: Cart): number {
  return (cart as any).itmes.length;
}
`,
  'fails.test.js': `const assert = require('node:assert');
const { taxFor } = require('./tax');
test('trail', () => {
  const regions = { uk: { rate: 0.2 } };
  const region = regions.fr;
  taxFor(100, region);
});
test('matcher', () => {
  const order = { total: 3 };
  expect(order).toEqual({ total: 4 });
});
test('assert', () => {
  const [low, high] = [5, 2];
  assert.ok(low < high);
});
test('cause', async () => {
  jest.useFakeTimers();
  await null;
  throw new Error('outer\\n    at quoted (/srv/a.js:1:2)\\nend', { cause: new Error('inner') });
});
test('string', () => { jest.useRealTimers(); throw 'plain'; });
test('frozen', () => { throw Object.freeze(new Error('frozen')); });
test('count', () => expect.assertions(1));
test('rejects', () => expect(Promise.resolve(1)).rejects.toBe(1));
describe('hook', () => {
  beforeAll(() => taxFor(7, null));
  test('one', () => {});
  test('two', () => {});
});
`,
  'after.test.js': `afterAll(() => {
  const pool = {};
  pool.close();
});
test('passes', () => {});
`,
  'load.test.js': `const settings = { port: 1 };
settings.db.host;
`,
  'types.test.ts': `import { count } from './cart';
test('typescript', () => {
  count({ items: [1] });
});
`,
  'passes.test.js': `jest.retryTimes(1);
let tries = 0;
test('retried', () => expect(++tries).toBe(2));
test.failing('meant to fail', () => null.x);
test.skip('skipped', () => {});
test('snapshot', () => expect(() => null.x).toThrowErrorMatchingInlineSnapshot(\`"Cannot read properties of null (reading 'x')"\`));
test('child', () => {
  const { stderr } = require('node:child_process').spawnSync(process.execPath, ['-e', 'null.x']);
  expect(String(stderr)).toMatch(/^ {4}at /m);
});
`,
  'dom.test.js': `/** @jest-environment ./dom.js */
test('jsdom', () => {
  const button = document.querySelector('button');
  button.click();
});
`,
};

/** Runs the Jest that is installed in a folder, on a project of these files. */
export function projectFor(installed, files = FILES) {
  const { resolve } = createRequire(`${installed}/`);
  const cwd = folderWith({
    ...files,
    'dom.js': `const { TestEnvironment } = require(${JSON.stringify(resolve('jest-environment-jsdom'))});
      module.exports = process.env.PLAIN ? TestEnvironment : require('styled-error/jest').withStyledError(TestEnvironment);`,
    'jest.config.js': `module.exports = {
      testEnvironment: process.env.PLAIN ? 'node' : 'styled-error/jest',
      cacheDirectory: '<rootDir>/node_modules/.cache',
      transform: { '\\\\.[jt]s$': [${JSON.stringify(resolve('babel-jest'))}, ${JSON.stringify({
        presets: [resolve('@babel/preset-typescript')],
        plugins: [resolve('@babel/plugin-transform-modules-commonjs')],
      })}] },
      transformIgnorePatterns: ['/node_modules/', '/dist/'],
    };`,
  });
  return async (args, env) => {
    const flags = ['--json', '--outputFile=results.json', '--no-watchman'];
    const ran = await node([resolve('jest/bin/jest'), ...flags, ...args], { cwd, env });
    const results = JSON.parse(readFileSync(`${cwd}/results.json`, 'utf8'));
    results.testResults.sort((one, other) => one.name.localeCompare(other.name));
    return { ...ran, results };
  };
}
