import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { folderWith, node } from '../support/processes.mjs';

const COMMAND = join(fileURLToPath(new URL('../..', import.meta.url)), manifest.bin['styled-error']);
const NAME = 'a\n\n# b.log';
const LOG = 'Error: boom\n    at run (/app/a.js:1:1)\n';

test.skipIf(process.platform === 'win32').each([
  [['--format', 'markdown'], '## Once, at `a\\n\\n# b.log:1`'],
  [[], 'Once, at a\\n\\n# b.log:1'],
])("a line break in a log's name stays in its heading, with %j", async (flags, heading) => {
  const cwd = folderWith({ [NAME]: LOG, 'other.log': '' });
  const { stdout } = await node([COMMAND, 'summary', ...flags, NAME, 'other.log'], { cwd });
  expect(stdout.split('\n')[0]).toBe(heading);
});
