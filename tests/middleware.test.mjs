import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorWith, picture, require, styled } from './support/package.mjs';
import { serve } from './support/processes.mjs';

const failure = (fields) => errorWith('boom', ['load (/srv/shop/cart.js:4:9)'], fields);

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe.each(['express4', 'express', 'connect'])('in %s', (framework) => {
  /** Serves one route that fails, and gives the answer and what was logged. */
  async function ask(route, options, { path = '/shop/cart', instance = styled(), after, ...request } = {}) {
    const logs = [];
    const app = require(framework)();
    app.use('/shop', typeof route === 'function' ? route : (_request, _response, next) => next(route));
    app.use('/shop', instance.middleware({ log: (text) => logs.push(text), ...options }));
    if (after) app.use(after);
    const response = await fetch((await serve(app)) + path, request);
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await response.text(),
      logs,
    };
  }

  test('it logs once, with the request, and tells the client only the status', async () => {
    const { status, body, logs } = await ask(
      failure({ cause: errorWith('inner') }),
      {},
      { path: '/shop/cart?id=7&token=abc', method: 'POST', headers: { accept: 'text/html' } },
    );
    expect([status, body]).toEqual([500, 'Internal Server Error']);
    expect(logs).toEqual([
      picture`
        ¦  Error: boom
        ¦
        ¦  - cart.js:4 load
        ¦    cart.js:4:9
        ¦
        ¦  POST /shop/cart?id=7&token=[redacted] 500
        ¦
        ¦  Caused by
        ¦  Error: inner
      `,
    ]);
  });

  test('by default it logs to stderr, once even through two handlers; log: false is silent', async () => {
    const stderr = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    await ask(failure(), { log: false });
    expect(stderr).not.toHaveBeenCalled();
    await ask(failure(), { log: undefined, respond: false }, { after: styled().middleware() });
    expect(stderr.mock.calls).toEqual([[expect.stringContaining('GET /shop/cart 500')]]);
  });

  test.each([
    [{ status: 404 }, 404, 'Not Found'],
    [{ statusCode: 503 }, 503, 'Service Unavailable'],
    [{ status: 200, statusCode: 418 }, 418, "I'm a Teapot"],
    [{ status: 302 }, 500, 'Internal Server Error'],
    [{ status: '404' }, 500, 'Internal Server Error'],
    [{ status: 600 }, 500, 'Internal Server Error'],
    [{ status: 400, expose: true }, 400, 'boom'],
    [{ status: 502, expose: true }, 502, 'Bad Gateway'],
  ])('%j is answered with %d %s', async (fields, status, body) => {
    expect(await ask(failure(fields))).toMatchObject({
      status,
      body,
      headers: { 'content-type': 'text/plain; charset=utf-8' },
    });
  });

  test("it keeps the error's headers, less a bad one, and drops those of the lost body", async () => {
    const { headers } = await ask((_request, response, next) => {
      response.setHeader('Content-Encoding', 'gzip');
      response.setHeader('X-Request-Id', '7');
      next(failure({ status: 429, headers: { Bad: 'a\r\nb: c', 'Retry-After': '30' } }));
    });
    expect(headers).toMatchObject({ 'retry-after': '30', 'x-request-id': '7' });
    expect(Object.keys(headers).filter((name) => ['bad', 'b', 'content-encoding'].includes(name))).toEqual(
      [],
    );
  });

  test('it hands the error on after headers were sent, and with respond: false', async () => {
    const after = (error, _request, response, _next) => response.end(`next got ${error.message}`);
    const late = (_request, response, next) => response.write('part, ', () => next(failure()));
    expect(await ask(late, {}, { after })).toMatchObject({
      body: 'part, next got boom',
      logs: [expect.stringContaining('boom')],
    });
    expect(await ask(failure(), { respond: false }, { after })).toMatchObject({
      body: 'next got boom',
      logs: [expect.stringContaining('boom')],
    });
  });

  test.each([
    ['development', undefined, true],
    ['development', false, false],
    ['Development', undefined, false],
    ['', undefined, false],
    ['production', true, true],
  ])('with NODE_ENV "%s" and page: %s, details are %s', async (env, page, detailed) => {
    vi.stubEnv('NODE_ENV', env);
    expect((await ask(failure(), { page })).body.includes('cart.js')).toBe(detailed);
  });

  test('details are HTML, JSON or text, by Accept', async () => {
    const get = (accept) =>
      ask(
        failure(),
        { page: true },
        { headers: { accept, authorization: 'Bearer abc' }, instance: styled({ colors: 3 }) },
      );
    const page = await get('text/html,*/*;q=0.8');
    expect(page.body).toMatch(/^<!doctype html>[^]*authorization[^]*\[redacted\]/);
    expect(page.headers).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': expect.stringMatching(/^default-src 'none'; style-src 'sha256-/),
    });
    expect(JSON.parse((await get('text/html;q=0.5, application/json')).body)).toMatchObject({
      message: 'boom',
      trace: [{ line: 4 }],
      request: { status: 500, headers: { authorization: '[redacted]' } },
    });
    for (const accept of ['*/*', 'image/png'])
      expect((await get(accept)).body).toMatch(/^ {2}Error: boom\n[^\x1b]*$/);
  });

  test('a failure inside it still ends the response, and a broken logger loses no error', async () => {
    const stderr = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    const instance = styled().filterParsedError((parsed) => (parsed.properties.big = 1n));
    const log = () => expect.fail('the disk is full');
    expect(
      await ask(failure(), { page: true, log }, { instance, headers: { accept: 'application/json' } }),
    ).toMatchObject({ status: 500, body: 'Internal Server Error' });
    expect(stderr.mock.calls).toEqual([[expect.stringContaining('Error: boom')]]);
  });

  test('a thrown string, and a HEAD request', async () => {
    expect(await ask('text', {}, { method: 'HEAD' })).toMatchObject({
      status: 500,
      body: '',
      logs: ["  Error: 'text'\n\n  HEAD /shop/cart 500"],
    });
  });
});
