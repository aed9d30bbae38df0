import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findAll, styled, textOf } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

async function hintFor(use) {
  const path = join(folderWith({}), 'absent', 'a.txt');
  const error = await (async () => use(path))().catch((thrown) => thrown);
  return textOf(findAll(styled().toDocument(error), 'hint')[0]).replace(path, 'PATH');
}

test.each([readFileSync, readFile, statSync])('a failed read says nothing of writing (%#)', async (read) => {
  expect(await hintFor(read)).toBe('check the spelling of PATH, and that each folder on the way exists.');
});

test('a failed write says that the folder must exist', async () => {
  expect(await hintFor((path) => writeFileSync(path, ''))).toBe(
    'check each folder on the way to PATH. Writing a file does not create its folder.',
  );
});
