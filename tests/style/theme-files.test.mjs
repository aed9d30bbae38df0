import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { errorWith, ROOT, styled, THEMES } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';

const read = (file) => readFileSync(`${ROOT}/themes/${file}`, 'utf8');
const PARTS = readdirSync(`${ROOT}/themes/parts`).map((file) => basename(file, '.css'));
const error = errorWith('m', ['f (/srv/shop/a.js:1:1)', 'emit (node:events:1:1)'], { hint: 'Try again.' });

test.each(THEMES)('%s.css, copied alone into a project, is the same theme', (theme) => {
  const folder = folderWith({ 'mine.css': read(`${theme}.css`) });
  const [copy, builtIn] = [`${folder}/mine.css`, theme].map((theme) => styled({ theme, colors: 3 }));
  expect(copy.style).toEqual(builtIn.style);
  expect(copy.render(error)).toBe(builtIn.render(error));
});

test.each(PARTS)('the part %s is shared, and is imported as its text would be', (part) => {
  const line = `@import 'styled-error/themes/parts/${part}.css';`;
  expect(THEMES.filter((theme) => read(`${theme}.css`).includes(line)).length).toBeGreaterThan(1);
  expect(styled({ theme: line }).style).toEqual(styled({ theme: read(`parts/${part}.css`) }).style);
});

test('a part is no theme, and a theme is no part', () => {
  expect(() => styled({ theme: 'frames' })).toThrow('Unknown theme "frames".');
  for (const path of ['frames.css', 'parts/default.css', 'parts/absent.css'])
    expect(() => styled({ theme: `@import 'styled-error/themes/${path}';` })).toThrow('no such file');
});

test("a project's own parts/ is its own", () => {
  const cwd = folderWith({
    'mine.css': "@import './parts/frames.css';",
    'parts/frames.css': 'kind { color: red }',
  });
  expect(styled({ cwd, theme: 'mine.css' }).style).toEqual({ kind: { color: 'red' } });
});

test('no theme is over 300 lines', () => {
  expect(THEMES.filter((theme) => read(`${theme}.css`).split('\n').length > 300)).toEqual([]);
});
