import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { findAll, styled, textOf } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

async function hintFor(use) {
  const path = join(folderWith({}), 'absent', 'a.txt');
  const error = await (async () => use(path))().catch((thrown) => thrown);
  return textOf(findAll(styled().toDocument(error), 'hint')[0]).replace(dirname(path), 'FOLDER');
}

test.each([readFileSync, readFile, statSync])('a failed read says nothing of writing (%#)', async (read) => {
  expect(await hintFor(read)).toBe('the folder FOLDER does not exist.');
});

test('a failed write says that the folder must exist', async () => {
  expect(await hintFor((path) => writeFileSync(path, ''))).toBe(
    'the folder FOLDER does not exist. Create it first, with fs.mkdirSync(folder, { recursive: true }).',
  );
});
