import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { Writable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { errorWith, picture, require, styled } from '../support/package.mjs';
import { folderWith, node, serve } from '../support/processes.mjs';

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
        ¦  - cart.js:4 load  cart.js:4:9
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

  test('details are HTML, JSON, Markdown or text, by Accept', async () => {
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
    expect(await get('text/markdown, */*')).toMatchObject({
      headers: { 'content-type': 'text/markdown; charset=utf-8' },
      body: expect.stringMatching(/boom[^]*GET \/shop\/cart 500/),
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

  /** A raw connection to a server whose route fails, for a POST while it is storing the body. */
  async function connection(serverOptions = {}) {
    const app = require(framework)();
    app.use((request, _response, next) => {
      if (request.method !== 'POST') return next(failure({ status: 404 }));
      const disk = new Writable({ write: (_chunk, _encoding, done) => setImmediate(done, failure()) });
      request.pipe(disk.on('error', next));
    });
    app.use(styled().middleware({ log: false }));
    const server = createServer(serverOptions, app).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    return connect(server.address().port, '127.0.0.1');
  }

  const head = (method, ...headers) =>
    [`${method} / HTTP/1.1`, 'Host: shop', ...headers, '', ''].join('\r\n');
  const statuses = (answers) => answers.match(/(?<=HTTP\/1\.1 )\d+/g);

  test('an upload that fails is answered at once, and the connection serves the next request', async () => {
    const socket = await connection();
    socket.write(`${head('POST', 'Content-Length: 1000001')}x`);
    await once(socket, 'readable');
    socket.write('x'.repeat(1e6) + head('GET', 'Connection: close'));
    expect(statuses(await textOf(socket))).toEqual(['500', '404']);
  });

  test('a connection that is to close takes the whole upload first', async () => {
    const socket = await connection();
    const upload = head('POST', 'Content-Length: 16000000', 'Connection: close') + 'x'.repeat(16e6);
    const sent = new Promise((resolve) => socket.write(upload, resolve));
    expect(statuses(await textOf(socket))).toEqual(['500']);
    expect(await sent).toBeFalsy();
  });

  test('HEAD is answered by a server that refuses a body for it', async () => {
    const socket = await connection({ rejectNonStandardBodyWrites: true });
    socket.write(head('HEAD', 'Connection: close'));
    expect(await textOf(socket)).toMatch(
      /^HTTP\/1\.1 404 Not Found\r\n[^]*Content-Length: 9\r\n[^]*\r\n\r\n$/,
    );
  });
});

test("over HTTP/2 it answers with no warning, and without HTTP/1's headers", async () => {
  const cwd = folderWith({
    'app.js': `const http2 = require('node:http2');
      const handle = new (require('styled-error'))().middleware({ log: false });
      const headers = { Connection: 'close', 'Keep-Alive': 'timeout=5', 'Retry-After': '30' };
      const error = Object.assign(new Error('boom'), { status: 503, headers });
      const server = http2.createServer((request, response) => handle(error, request, response));
      server.listen(0, '127.0.0.1', async () => {
        const client = http2.connect('http://127.0.0.1:' + server.address().port);
        for (const method of ['GET', 'HEAD', 'POST']) {
          const stream = client.request({ ':method': method });
          if (method === 'POST') stream.end('x');
          const [answer] = await require('node:events').once(stream, 'response');
          console.log(method, answer[':status'], answer['retry-after'], (await stream.toArray()).map(String));
        }
        client.close();
        server.close();
      });`,
  });
  expect(await node(['app.js'], { cwd })).toMatchObject({
    code: 0,
    stderr: '',
    stdout: "GET 503 30 [ 'Service Unavailable' ]\nHEAD 503 30 []\nPOST 503 30 [ 'Service Unavailable' ]\n",
  });
});
