import { expect, test } from 'vitest';
import { picture, ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const check = (...args) => node(['examples/config-checker.js', ...args], { cwd: ROOT });

test('the config checker points at each mistake', async () => {
  const { code, stderr } = await check();
  expect(code).toBe(1);
  expect(stderr).toContain(picture`
    ¦    app.conf:3:11
    ¦      1 │ host = localhost
    ¦      2 │ port = 8080
    ¦        │ ---- first set here
    ¦    > 3 │ workers = many
    ¦        │           ^^^^ must be a number
    ¦      4 │ password = [redacted]
    ¦      5 │ port = 9090
    ¦        │ ^^^^ set again
  `);
});

test('the config checker accepts a sound file', async () => {
  const folder = folderWith({ 'app.conf': 'port = 80\r\nworkers = 2\r\n' }, { linked: false });
  expect(await check(`${folder}/app.conf`)).toMatchObject({
    code: 0,
    stdout: 'The configuration is valid.\n',
  });
});
