import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { ROOT } from '../support/package.mjs';

const StyledError = createRequire(import.meta.url)(ROOT);

const edit = { path: '/app/a.js', start: { line: 1, col: 2 }, end: { line: 1, col: 5 }, text: 'let' };
const fix = { title: 'Use let', edits: [edit] };
const parsedWith = (fixes, options) =>
  new StyledError(options).parse(new StyledError.Diagnostic('no', { fixes }));

test("an error's own fixes are in the model, once each, even with the built-in hints off", () => {
  const { details } = JSON.parse(JSON.stringify(parsedWith([fix, { ...fix }], { hints: false })));
  expect(details).toEqual({ fixes: [fix] });
});

test('a relative path is made absolute', () => {
  const { details } = parsedWith([{ ...fix, edits: [{ ...edit, path: './src/a.js' }] }], { cwd: '/app' });
  expect(details.fixes[0].edits[0].path).toBe('/app/src/a.js');
});

test.each([
  [[], 'must have a title and a list of edits'],
  [[edit, { ...edit, text: 1 }], 'must have a path and a text in each edit'],
  [[{ ...edit, start: 3 }], 'must start and end each edit at a { line, col }, counted from 1'],
  [[{ ...edit, end: { line: 1, col: 1 } }], 'has an edit that ends before it starts'],
  [[edit, edit], 'has edits that overlap'],
  [Array(21).fill(edit), 'has more than 20 edits'],
  [[{ ...edit, text: 'a'.repeat(10_001) }], 'has a text of more than 10000 characters'],
])('a faulty fix is left out whole, with a notice: %#', (edits, reason) => {
  const { details, notices } = parsedWith([{ title: 'Bad', edits }, fix]);
  expect(details.fixes).toEqual([fix]);
  expect(notices).toEqual([`Some details from the error are left out: fixes[0] ${reason}.`]);
});

test('five fixes are kept, and the rest are counted', () => {
  const { details, notices } = parsedWith(
    [...'abcdefg'].map((text) => ({ ...fix, edits: [{ ...edit, text }] })),
  );
  expect(details.fixes).toHaveLength(5);
  expect(notices).toEqual(['Some details from the error are left out: fixes has 2 more entries.']);
});

test('a fix that masking would change is dropped', () => {
  const secret = { ...fix, edits: [{ ...edit, text: 'postgres://me:hunter2hunter2@db/app' }] };
  expect(parsedWith([secret, fix]).details.fixes).toEqual([fix]);
});

test('so is one whose secret a later explainer finds', () => {
  const errors = new StyledError();
  errors.use({ name: 'late', explain: (_, { hide }) => ({ summary: hide('plain-Looking-42') }) });
  const fixes = [{ ...fix, edits: [{ ...edit, text: 'plain-Looking-42' }] }];
  expect(errors.parse(new StyledError.Diagnostic('no', { fixes })).details.fixes).toBeUndefined();
});
