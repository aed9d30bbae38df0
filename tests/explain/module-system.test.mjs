import { expect, test } from 'vitest';
import { detailsOf } from '../support/mistakes.mjs';
import { PRELOAD } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const OWN_REQUIRE = expect.stringContaining('createRequire(import.meta.url)');

// prettier-ignore
const CASES = [
  ['const fs = require("fs"), a = 1', "write import fs from 'fs'; at the top level."],
  ['const fs = require("fs") || {}', OWN_REQUIRE],
  ['const { join } = require("path")', OWN_REQUIRE],
  ['const read = require("fs").readFile', OWN_REQUIRE],
  ['module.exports.total = 1', 'write "export const total = ...".'],
  ['exports["a-b"] = 1', 'write "export default ..." or "export { ... }".'],
  ['module.id', 'import.meta takes the place of "module".'],
];

test('the advice for an ES module fits the code around the mistake', async () => {
  const { details } = await detailsOf(CASES.map(([source]) => ({ 'app.mjs': source })));
  expect(details.map(({ hints }, at) => [CASES[at][0], hints?.[0]])).toEqual(CASES);
});

// Only an uncaught syntax error tells its place.
test.concurrent.each([
  ['const f = () => console.log(await g())', 'add "async" to f() on line 1.'],
  ['class A { load() { for (const a of await g()); } }', 'add "async" to load() on line 1.'],
  ['class A { constructor() { await g() } }', expect.stringContaining('a constructor cannot be async.')],
  ['class A { get a() { return await g() } }', 'a getter cannot be async. Make it an async method.'],
  ['function f() { await g() } }{', undefined],
])('%s', async (source, hint) => {
  const cwd = folderWith({ 'app.mjs': source });
  const { stderr } = await node(['-r', PRELOAD, 'app.mjs'], { cwd, env: { COLUMNS: '200' } });
  expect(stderr).toContain(`> 1 │ ${source}`);
  expect(/Hint: (.*)/.exec(stderr)?.[1]).toEqual(hint);
});
