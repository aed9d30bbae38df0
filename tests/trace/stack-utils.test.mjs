import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { errorWith, require, runs, styled } from '../support/package.mjs';

const StackUtils = require('stack-utils');
const frameOf = (text) => styled().parse(errorWith('x', [text])).trace[0];

afterEach(() => vi.restoreAllMocks());

test.each([
  ['load (/srv/a.js:1:2)', { what: 'load', path: '/srv/a.js', line: 1, col: 2 }],
  ['new Cart (C:\\shop\\a.js:3:4)', { what: 'new Cart', path: 'C:/shop/a.js' }],
  ['Layer.handle [as run] (/srv/a.js:5:6)', { what: 'Layer.handle [as run]' }],
  ['async main (file:///srv/my%20app/a.mjs:7:8)', { what: 'async main', path: '/srv/my app/a.mjs' }],
  [`${process.cwd()}/a.js:9:10`, { path: `${process.cwd()}/a.js`, line: 9, col: 10 }],
])('stack-utils reads the ordinary frame %s', (text, want) => {
  const parseLine = vi.spyOn(StackUtils.prototype, 'parseLine');
  expect(frameOf(text)).toMatchObject(want);
  expect(parseLine).toHaveBeenCalledWith(`at ${text}`);
});

test('a frame is read as it was written, whichever parser reads it', () => {
  const word = fc.constantFrom('a', 'new', 'at', 'native', 'b.c', '<anonymous>', '[as a]', '(x)', 'é', '1:2');
  const name = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));
  const folder = fc.constantFrom('app', 'my app', '(shop)', 'a (1)', '[id]', '@scope', 'x:1:2', 'new x');
  const path = fc.array(folder, { maxLength: 3 }).map((folders) => ['', ...folders, 'a.js'].join('/'));
  fc.assert(
    fc.property(fc.option(name), path, fc.nat(9999), fc.nat(999), (what, file, line, col) => {
      const place = `${file}:${line}:${col}`;
      const frame = frameOf(what === null ? place : `${what} (${place})`);
      expect([frame.what ?? null, frame.path, frame.line, frame.col]).toEqual([what, file, line, col]);
    }),
    runs(500),
  );
});
