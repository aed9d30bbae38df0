import { join } from 'node:path';
import { expect, test } from 'vitest';
import styledError from '../../dist/vitest.js';
import { ROOT } from '../support/package.mjs';
import { testVitest } from '../support/vitest-cases.mjs';

testVitest(() => join(ROOT, 'node_modules'));

test('a bad option is refused', () => {
  expect(() => styledError({ values: 'no' })).toThrow(
    '"values" of styled-error/vitest must be true or false',
  );
});
