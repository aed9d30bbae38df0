import { expect, test, vi } from 'vitest';
import { picture, ROOT } from './support/package.mjs';
import { node, NODE, start } from './support/processes.mjs';

test('the demo shows a real failure twice, and exits with 0', async () => {
  const { code, stdout } = await node(['examples/demo/run.js'], { cwd: ROOT });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /hunter2[^]*\[redacted\][^]*Hint: nothing is listening[^]*Exit code 1 without styled-error, and 1 with it/,
  );
});

test('the SQL plugin points at the column', async () => {
  expect((await node(['examples/sql-plugin.js'], { cwd: ROOT })).stdout).toContain(picture`
    ¦  ┃ SELECT id, emial
    ¦  ┃            ^
    ¦  ┃ FROM users
  `);
});

test('the custom theme frames the source', async () => {
  expect((await node(['examples/theme/run.js'], { cwd: ROOT })).stdout).toMatch(
    /~ run\.js:\d+ [^]*╭─+╮[^]*new URL/,
  );
});

test.each([
  ['express', /TypeError: Cannot read[^]*express\.js:\d+ greet[^]*GET \/users\/2 500/],
  ['fastify', /SyntaxError: [^]*- fastify\.js:\d+/],
  ['koa', /SyntaxError: [^]*- koa\.js:\d+/],
])('the %s app logs a styled error and answers 500', async (name, logged) => {
  const app = start(NODE, [`examples/${name}.js`], { cwd: ROOT, env: { PORT: '0' } });
  await vi.waitFor(() => expect(app.stdout).toMatch(/^http.*\n/), 30_000);
  expect((await fetch(app.stdout.trim())).status).toBe(500);
  await vi.waitFor(() => expect(app.stderr).toMatch(logged), 30_000);
  app.child.kill();
});
