import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { picture, ROOT } from '../support/package.mjs';
import { node, NODE, start } from '../support/processes.mjs';

test('the demo shows each failure twice, and exits with 0', async () => {
  const { code, stdout } = await node(['examples/demo/run.js'], { cwd: ROOT });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /hunter2[^]*\[redacted\][^]*Hint: nothing is listening[^]*Exit code 1 without styled-error, and 1 with it/,
  );
  expect(stdout).toMatch(/Where it came from[^]*passed as region[^]*total\(40, 'UK'\)/);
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

const FRAMEWORKS = ['fastify', 'koa', 'hono', 'nest'];
/** In production, where it is not the status text. */
const BODIES = {
  'examples/fastify.js':
    '{"statusCode":500,"error":"Internal Server Error","message":"Internal Server Error"}',
  'examples/nest.js': '{"statusCode":500,"message":"Internal server error"}',
};

describe.each([
  ...['express', ...FRAMEWORKS].map((name) => [`examples/${name}.js`, name]),
  ...FRAMEWORKS.map((name) => [`tests/fixtures/recipes/${name}.js`, name]),
])('%s', (file, name) => {
  const apps = {};
  beforeAll(async () => {
    for (const NODE_ENV of ['development', 'production'])
      apps[NODE_ENV] = start(NODE, [file], { cwd: ROOT, env: { PORT: '0', NODE_ENV } });
    for (const app of Object.values(apps))
      await vi.waitFor(() => expect(app.stdout).toMatch(/^http.*\n/), 30_000);
    return () => Object.values(apps).forEach(({ child }) => child.kill());
  }, 60_000);

  const urlOf = (mode, path = '') => new URL(path, apps[mode].stdout.trim());
  const post = (mode, accept) =>
    fetch(urlOf(mode, '?download=1&token=abcdefgh'), {
      method: 'POST',
      headers: { accept, 'content-type': 'application/json' },
      body: JSON.stringify({ cart: ['teapot'], password: 'hunter2222' }),
    });

  test('in production it logs once, and answers with the status alone', async () => {
    const response = await post('production', 'text/html');
    expect([response.status, await response.text()]).toEqual([500, BODIES[file] ?? 'Internal Server Error']);
    await vi.waitFor(() =>
      expect(apps.production.stderr).toMatch(
        /^ {2}TypeError: Cannot read[^]*\^ is undefined[^]*\n {2}POST \/users\/2\?download=1&token=\[redacted\] 500\n\n$/,
      ),
    );
    expect(apps.production.stderr.match(/TypeError|teapot/g)).toEqual(['TypeError']);
  });

  test('in development it answers with the page', async () => {
    const response = await post('development', 'text/html');
    expect(response.status).toBe(500);
    expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'; style-src/);
    expect(response.headers.get('content-disposition')).toBeNull();
    const page = await response.text();
    expect(page).toMatch(/^<!doctype html>[^]*teapot/);
    expect(page).not.toMatch(/hunter2222|abcdefgh/);
  });

  test('the details have the route, its parameters, the query and the body', async () => {
    expect((await (await post('development', 'application/json')).json()).request).toEqual({
      method: 'POST',
      url: '/users/2?download=1&token=[redacted]',
      status: 500,
      route: '/users/:id',
      params: { id: name === 'fastify' ? 2 : '2' },
      query: { download: '1', token: '[redacted]' },
      body: { cart: ['teapot'], password: '[redacted]' },
      headers: expect.objectContaining({ accept: 'application/json' }),
    });
  });

  test('HEAD is answered, and so is a request that does not fail', async () => {
    expect((await fetch(urlOf('development'), { method: 'HEAD' })).status).toBe(500);
    expect(await (await fetch(urlOf('development', '1'))).text()).toBe('Hello, Guest');
  });

  const meant = {
    fastify: ['/users/x', 400, 'params/id must be integer'],
    koa: ['/nowhere', 404, 'No such page'],
    hono: ['/admin', 403, 'Staff only'],
    nest: ['/nowhere', 404, '"message":"Cannot GET /nowhere"'],
  }[name];
  if (!meant) return;

  test('an error that is meant for the client still reaches it', async () => {
    const [path, status, text] = meant;
    const response = await fetch(urlOf('production', path));
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(text)]);
  });

  if (!file.startsWith('examples/')) return;

  test('the docs show the same code', () => {
    const [recipe] = /^const se = [^]*?(?=\nconst users)/m.exec(readFileSync(`${ROOT}/${file}`, 'utf8'));
    expect(readFileSync(`${ROOT}/docs/servers.md`, 'utf8')).toContain(recipe);
  });
});
