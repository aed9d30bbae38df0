// An error in a field whose name, message or stack is behind a getter.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { errorWith, picture, styled } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const render = (inner) => styled({ theme: 'compact' }).render(errorWith('m', [], { inner }));

test('no getter is run, and the stack gives the name and message', () => {
  const ran = [];
  const inner = new Error();
  inner.stack = 'LateError: too late\n    at load (cart.js:4:9)';
  for (const key of ['name', 'message']) Object.defineProperty(inner, key, { get: () => ran.push(key) });
  expect(render(inner)).toBe(picture`
    ¦Error: m
    ¦  inner: Error {
    ¦    name: 'LateError',
    ¦    message: 'too late',
    ¦    at: load (cart.js:4:9)
    ¦  }
  `);
  expect(ran).toEqual([]);
});

test('a message that is nowhere else is marked', () => {
  const ran = [];
  const inner = new Error();
  for (const key of ['stack', 'message']) Object.defineProperty(inner, key, { get: () => ran.push(key) });
  expect(render(inner)).toContain('inner: Error { message: [Getter] }');
  expect(ran).toEqual([]);
});

test("the runtime's own getters are run", () => {
  expect(render(new DOMException('gone', 'AbortError'))).toMatch(
    /name: 'AbortError',\s+message: 'gone',\s+at: /,
  );
  expect(render(runInNewContext('new Error("far")', {}, 'far.js'))).toMatch(
    /message: 'far',\s+at: far\.js:1/,
  );
});

test('a getter runs only as the engine writes the stack', async () => {
  const code = `let runs = 0;
  class Late extends Error { get message() { runs++; return 'too late'; } }
  new Late().stack;
  const byEngine = runs;
  const text = new (require('styled-error'))().render(Object.assign(new Error('m'), { inner: new Late() }));
  console.log(runs - 2 * byEngine, text.includes("message: 'too late'"));`;
  expect((await node(['-e', code], { cwd: folderWith() })).stdout).toBe('0 true\n');
});
