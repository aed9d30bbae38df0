// Vitest 5, which is installed from the registry, and needs a newer Node than this package does.
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect } from 'vitest';
import { folderWith, NODE, run } from '../support/processes.mjs';
import { NODE_MAJOR, testVitest } from '../support/vitest-cases.mjs';

describe.skipIf(NODE_MAJOR < 22)('Vitest 5', () => {
  let folder;
  beforeAll(async () => {
    folder = folderWith({ 'package.json': '{}' }, { linked: false });
    const args = [
      'install',
      '--prefix',
      folder,
      '--no-audit',
      '--no-fund',
      'vitest@5',
      '@vitest/coverage-v8@5',
    ];
    // npm leaves out the native packages whose `engines` its own Node does not meet.
    const PATH = [dirname(NODE), process.env.PATH].join(delimiter);
    const { code, stderr } = await run('npm', args, { cwd: folder, env: { ...process.env, PATH } });
    expect(code, stderr).toBe(0);
  });

  testVitest(() => join(folder, 'node_modules'));
});
