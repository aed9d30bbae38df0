import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorWith, picture, styled } from '../support/package.mjs';
import { folderWith, node, run } from '../support/processes.mjs';

const failure = (fields) => errorWith('boom', ['load (/srv/shop/cart.js:4:9)'], fields);
const requestWith = (init) => new Request('http://shop.test/cart?id=7&token=abc', init);

async function ask(error, options, init) {
  const logs = [];
  const response = styled().toResponse(error, requestWith(init), {
    log: (text) => logs.push(text),
    ...options,
  });
  return {
    status: response.status,
    headers: Object.fromEntries(response.headers),
    body: await response.text(),
    logs,
  };
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('it logs the request line, and tells the client only the status', async () => {
  const options = { route: '/cart', body: { item: 'teapot' } };
  expect(await ask(failure(), options, { headers: { accept: 'text/markdown' } })).toEqual({
    status: 500,
    body: 'Internal Server Error',
    headers: {
      'cache-control': 'no-store',
      'content-length': '21',
      'content-security-policy': "default-src 'none'",
      'content-type': 'text/plain; charset=utf-8',
      'x-content-type-options': 'nosniff',
    },
    logs: [
      picture`
        ¦  Error: boom
        ¦
        ¦  - cart.js:4 load  cart.js:4:9
        ¦
        ¦  GET /cart?id=7&token=[redacted] 500
      `,
    ],
  });
});

test.each([
  ['development', undefined, true],
  ['development', false, false],
  ['', undefined, false],
  ['production', true, true],
])('with NODE_ENV "%s" and page: %s, details are %s', async (env, page, detailed) => {
  vi.stubEnv('NODE_ENV', env);
  expect((await ask(failure(), { page })).body.includes('cart.js')).toBe(detailed);
});

test.each(['text/html', 'application/json', 'text/markdown', 'text/plain'])(
  '%s is answered in kind and masked, and HEAD gets its headers alone',
  async (accept) => {
    const headers = { accept, cookie: 'sid=k3j4h5g6f7' };
    const answer = await ask(failure(), { page: true }, { headers });
    expect(answer.headers).toMatchObject({
      'content-type': `${accept}; charset=utf-8`,
      'content-length': String(Buffer.byteLength(answer.body)),
    });
    expect(answer.body).toMatch(/boom[^]*cart\.js/);
    expect(answer.body).not.toMatch(/k3j4h5g6f7|token=abc/);
    expect(await ask(failure(), { page: true }, { headers, method: 'HEAD' })).toMatchObject({
      body: '',
      headers: { 'content-type': `${accept}; charset=utf-8` },
    });
  },
);

test("it sends the error's headers, less those that would break the answer", () => {
  const headers = {
    Bad: 'a\r\nb: c',
    Bell: '\x07',
    Unset: undefined,
    Connection: 'close',
    'Content-Encoding': 'gzip',
    'Content-Type': 'text/html',
    'Retry-After': 30,
    'Set-Cookie': ['a=1', 'b=2'],
  };
  const response = styled().toResponse(failure({ status: 429, headers }), requestWith(), { log: false });
  expect([response.status, response.statusText]).toEqual([429, 'Too Many Requests']);
  expect([...response.headers]).toEqual([
    ['cache-control', 'no-store'],
    ['content-length', '17'],
    ['content-security-policy', "default-src 'none'"],
    ['content-type', 'text/plain; charset=utf-8'],
    ['retry-after', '30'],
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
    ['x-content-type-options', 'nosniff'],
  ]);
});

test("the request's body is left for the app", async () => {
  const request = requestWith({ method: 'POST', body: 'teapot' });
  expect(await styled().toResponse(failure(), request, { log: false, page: true }).text()).not.toContain(
    'teapot',
  );
  expect(await request.text()).toBe('teapot');
});

test('whatever was thrown goes to stderr once for a request', () => {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const request = requestWith();
  styled().toResponse(undefined, request);
  styled().toResponse(undefined, request);
  expect(stderr.mock.calls).toEqual([['  Error: undefined\n\n  GET /cart?id=7&token=[redacted] 500\n']]);
});

test.each([
  [[], 'the request must be a Request, or an object with its method, url and headers, not undefined'],
  [[requestWith(), { parms: {} }], 'unknown option "parms". Did you mean "params"?'],
  [[requestWith(), { route: 7 }], '"route" must be a string or a RegExp, not 7'],
])('bad arguments get a clear error: %#', (args, message) => {
  expect(() => styled().toResponse(failure(), ...args)).toThrow(`toResponse(): ${message}`);
});

test('fetch is loaded by toResponse() and by nothing before it', async () => {
  const cwd = folderWith({
    'app.js': `const loaded = () => process.moduleLoadList.some((name) => name.includes('undici'));
      const se = new (require('styled-error'))();
      se.middleware();
      se.render(new Error('boom'));
      console.log(loaded());
      se.toResponse(new Error('boom'), { url: '/', headers: {} }, { log: false });
      console.log(loaded());`,
  });
  expect((await node(['app.js'], { cwd })).stdout).toBe('false\ntrue\n');
});

describe.each([
  ['Bun', process.env.TEST_BUN, [], "Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: handle }).port"],
  [
    'Deno',
    process.env.TEST_DENO,
    ['run', '--allow-read', '--allow-env', '--allow-sys', '--allow-net=127.0.0.1', '--no-lock'],
    "Deno.serve({ hostname: '127.0.0.1', port: 0, onListen() {} }, handle).addr.port",
  ],
])("in %s's own server", (_, command, flags, listen) => {
  test.skipIf(!command).each([
    [{ NODE_ENV: 'development' }, /^500 <!doctype html>/],
    [{}, /^500 Internal Server Error\n$/],
  ])('with %j', async (env, answer) => {
    const cwd = folderWith({
      'package.json': '{}',
      'app.mjs': `import process from 'node:process'; import StyledError from 'styled-error';
        const handle = (request) => new StyledError().toResponse(new Error('boom'), request);
        const response = await fetch('http://127.0.0.1:' + ${listen} + '/cart?token=abc', { headers: { accept: 'text/html' } });
        console.log(response.status + ' ' + (await response.text()));
        process.exit();`,
    });
    const { stdout, stderr } = await run(command, [...flags, 'app.mjs'], {
      cwd,
      env: { HOME: cwd, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', ...env },
    });
    expect(stdout).toMatch(answer);
    expect(stderr).toMatch(/^ {2}Error: boom\n[^]*GET \/cart\?token=\[redacted\] 500\n\n$/);
  });
});
