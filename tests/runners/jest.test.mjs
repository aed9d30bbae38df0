import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { testJest } from '../support/jest-cases.mjs';
import { ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

testJest(() => ROOT);

test('wraps a class once, and refuses anything else', () => {
  const Environment = createRequire(import.meta.url)(`${ROOT}/dist/jest.js`);
  expect(Environment.withStyledError(Environment)).toBe(Environment);
  expect(() => Environment.withStyledError('jsdom')).toThrow('takes the class of a Jest environment');
});

test("says once that Jest is too old, and still calls the base's handler", async () => {
  const cwd = folderWith({
    'node_modules/jest-runner/package.json': '{ "version": "27.5.1" }',
    'main.mjs': `import { withStyledError } from 'styled-error/jest';
      const Environment = withStyledError(class { handleTestEvent = ({ name }) => console.log(name); teardown() {} });
      for (const name of ['setup', 'run_start']) new Environment({ globalConfig: {} }).handleTestEvent({ name });`,
  });
  expect(await node(['main.mjs'], { cwd })).toMatchObject({
    stdout: 'setup\nrun_start\n',
    stderr: 'styled-error/jest is off: it needs Jest 29 or later, and this is 27.5.1.\n',
  });
});
