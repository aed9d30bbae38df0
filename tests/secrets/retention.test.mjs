import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../support/processes.mjs';

const SECRET = ['Zq8xK4mP', 'v7Rt2w9L'].join('');

// The secret is in no literal, and V8 keeps the last text that a pattern matched.
const APP = `
const se = new (require('styled-error'))();
const secret = () => Buffer.from('${Buffer.from(SECRET).toString('hex')}', 'hex').toString();
const errors = [1, 2, 3].map(() => {
  const error = Object.assign(new Error('refused ' + secret()), { token: secret() });
  se.render(error);
  return new WeakRef(error);
});
setTimeout(() => {
  /a/.test('a');
  gc();
  process.stdout.write(String(errors.filter((error) => error.deref()).length));
  require('node:v8').writeHeapSnapshot('heap.json');
});
`;

test('no cache keeps a rendered error or its secret alive', () => {
  const cwd = folderWith({ 'app.cjs': APP }, { linked: true });
  const alive = execFileSync(process.execPath, ['--expose-gc', 'app.cjs'], { cwd, encoding: 'utf8' });
  expect([alive, readFileSync(`${cwd}/heap.json`, 'utf8').includes(SECRET)]).toEqual(['0', false]);
});
