import { expect, test } from 'vitest';
import { require, ROOT } from '../support/package.mjs';
import { node } from '../support/processes.mjs';

const FLAGS = '--ignoreConfig --noEmit --strict --skipLibCheck --module node16 --types node'.split(' ');

// Without the DOM's library, `Response` is the one of Node's types.
test.each(['es2023', 'es2023,dom'])("the adapters fit their frameworks' own types with %s", async (lib) => {
  const args = [
    require.resolve('typescript/bin/tsc'),
    ...FLAGS,
    '--lib',
    lib,
    'tests/fixtures/server-types.mts',
  ];
  const { code, stdout } = await node(args, { cwd: ROOT });
  expect([stdout, code]).toEqual(['', 0]);
});
