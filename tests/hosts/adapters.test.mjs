import { once } from 'node:events';
import http2 from 'node:http2';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { require, styled } from '../support/package.mjs';
import { ask, serve } from '../support/servers.mjs';

const { HTTPException } = require('hono/http-exception');
const { requestId } = require('hono/request-id');
const createError = require('http-errors');

const COOKIES = ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2'];
const SET_EARLIER = {
  'Set-Cookie': 'early=1',
  ETag: '"v1"',
  Location: '/next',
  'Cache-Control': 'max-age=9',
};
const boom = (fields) => Object.assign(new Error('boom'), fields);
const unauthorized = () =>
  createError(401, 'Log in first', { headers: { 'WWW-Authenticate': 'Basic', 'Set-Cookie': COOKIES } });

function fail(error = boom()) {
  throw error;
}

let logs;
const adapterOf = (framework, options) => styled()[framework]({ log: (text) => logs.push(text), ...options });
const ours = async (framework, route, { options, prepare, ...request } = {}) =>
  ask(await serve(framework, route, adapterOf(framework, options), prepare), request);

beforeEach(() => {
  logs = [];
  vi.spyOn(console, 'error').mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

/** Each case is the status, the route, and how many times we log it. */
const CASES = {
  fastify: {
    'a bug': [500, () => fail()],
    'a 404 made on purpose': [404, () => fail(boom({ statusCode: 404, code: 'NO_USER' }))],
    'a 401 with headers': [401, () => fail(unauthorized())],
    'a 503 with headers': [503, () => fail(boom({ statusCode: 503, headers: { 'Retry-After': 5 } }))],
    'headers and no status': [500, () => fail(boom({ headers: { 'X-Why': 'db' } }))],
    'a status set on the reply': [409, (_, reply) => void reply.code(409).send(boom())],
    'headers set before the throw': [500, (_, reply) => fail(void reply.code(201).headers(SET_EARLIER))],
    "a route's own serializer": [500, (_, reply) => fail(void reply.serializer(() => 'mangled'))],
  },
  koa: {
    'a bug': [500, () => fail()],
    'a 404 made on purpose': [404, (ctx) => ctx.throw(404, 'No such user')],
    'a 401 with two cookies': [401, () => fail(unauthorized())],
    'headers and no status': [500, () => fail(boom({ headers: { 'X-Why': 'db' } }))],
    'headers set before the throw': [500, (ctx) => fail(ctx.set(SET_EARLIER))],
    'ctx.respond = false': [500, (ctx) => fail(void (ctx.respond = false))],
    'Transfer-Encoding: chunked': [500, (ctx) => fail(ctx.set('Transfer-Encoding', 'chunked'))],
    'a body that cannot be sent': [500, (ctx) => void (ctx.body = { id: 1n })],
    'a thrown string': [500, () => fail('boom')],
    'a thrown redirect': [302, () => fail(boom({ status: 302, headers: { Location: '/login' } })), 0],
  },
  hono: {
    'a bug': [500, () => fail()],
    'a 403 made on purpose': [
      403,
      (c) => fail(c.header('X-A', '1') ?? new HTTPException(403, { message: 'No' })),
      0,
    ],
    'a 503 made on purpose': [503, () => fail(new HTTPException(503, { message: 'Later' }))],
    'headers set before the throw': [
      500,
      (c) => fail(Object.entries(SET_EARLIER).forEach(([name, value]) => c.header(name, value))),
    ],
  },
};

/** Fastify's own 5xx quotes the message, so its length is another. Hono spells the charset in capitals. */
function comparable(framework, { status, headers, body }) {
  const type = headers['content-type']?.toLowerCase();
  if (framework === 'fastify' && status >= 500)
    return { status, headers: { ...headers, 'content-length': 'content-length' in headers } };
  return { status, headers: { ...headers, 'content-type': type }, body };
}

describe.each(Object.keys(CASES))('%s', (framework) => {
  describe.each(['GET', 'HEAD'])('%s in production is answered as by its own handler', (method) => {
    test.each(Object.entries(CASES[framework]))('%s', async (_, [status, route, logged = 1]) => {
      const answer = await ours(framework, route, { method });
      expect([answer.status, logs.length]).toEqual([status, logged]);
      expect(console.error).not.toHaveBeenCalled();
      const own = await ask(await serve(framework, route), { method });
      expect(comparable(framework, answer)).toEqual(comparable(framework, own));
    });
  });

  test('the page is protected, and has none of the headers of the body that it replaces', async () => {
    const stale = { 'Content-Encoding': 'gzip', 'Content-Disposition': 'attachment', 'Content-Length': '3' };
    const set = {
      fastify: (_, reply) => reply.header.bind(reply),
      koa: (ctx) => ctx.set.bind(ctx),
      hono: (c) => c.header,
    };
    const route = (...args) =>
      fail(Object.entries(stale).forEach((pair) => set[framework](...args)(...pair)));
    const { headers, body } = await ours(framework, route, {
      options: { page: true },
      headers: { accept: 'text/html' },
    });
    expect(body).toMatch(/^<!doctype html>[^]*boom[^]*<\/html>/);
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; style-src/);
    expect([headers['content-encoding'], headers['content-disposition']]).toEqual([undefined, undefined]);
  });

  test("an app's own status and headers are sent, less a malformed one", async () => {
    const headers = { 'Set-Cookie': COOKIES, 'X-Bad': 'a\nb', 'bad name': '1', 'Retry-After': 5 };
    const answer = await ours(framework, () => fail(boom({ status: 503, headers })));
    expect(answer).toMatchObject({ status: 503, headers: { 'set-cookie': COOKIES, 'retry-after': '5' } });
    expect(answer.headers).not.toHaveProperty('x-bad');
  });

  test('a secret in the message of a 4xx stays out of the answer', async () => {
    const route = () => fail(createError(400, 'Bad key abcdefgh12'));
    const { body } = await ours(framework, route, { headers: { 'x-api-key': 'abcdefgh12' } });
    expect(body).toContain('Bad key [redacted]');
  });

  test('`json` shapes the body', async () => {
    const answer = await ours(framework, () => fail(unauthorized()), {
      options: { json: (summary) => summary },
    });
    expect(answer.headers['content-type']).toBe('application/json; charset=utf-8');
    expect(answer.body).toBe('{"status":401,"message":"Log in first"}');
  });

  test('`respond: false` logs, and leaves the answer to the framework', async () => {
    const answer = await ours(framework, () => fail(), { options: { respond: false, page: true } });
    expect(answer).toEqual(await ask(await serve(framework, () => fail())));
    expect(logs).toEqual([expect.stringMatching(/Error: boom[^]*GET \/7 500$/)]);
  });

  test('a wrong option is refused by name', () => {
    expect(() => styled()[framework]({ pgae: true })).toThrow(`${framework}(): unknown option "pgae".`);
  });
});

describe('Fastify', () => {
  test("a 500 has Fastify's shape, without the message", async () => {
    expect((await ours('fastify', () => fail())).body).toBe(
      '{"statusCode":500,"error":"Internal Server Error","message":"Internal Server Error"}',
    );
  });

  test('a half-written answer breaks the connection, as with its own handler', async () => {
    const route = async (_, reply) => fail(void reply.raw.write('part'));
    expect([await ours('fastify', route), await ask(await serve('fastify', route))]).toEqual([
      'broken',
      'broken',
    ]);
    expect(logs).toEqual([expect.stringMatching(/GET \/7 200$/)]);
  });

  test('a thrown string is a 500', async () => {
    expect((await ours('fastify', async () => fail('boom'))).status).toBe(500);
  });

  test('over HTTP/2 a header about the connection is dropped', async () => {
    const app = require('fastify')({ http2: true }).setErrorHandler(adapterOf('fastify'));
    app.get('/', () => fail(boom({ status: 503, headers: { Upgrade: 'h2c', 'Retry-After': 5 } })));
    const session = http2.connect(await app.listen({ port: 0, host: '127.0.0.1' }));
    onTestFinished(() => session.destroy() ?? app.close());
    const [headers] = await once(session.request().resume(), 'response');
    expect(headers).toMatchObject({ ':status': 503, 'retry-after': '5' });
  });

  test('an asynchronous onSend hook runs once', async () => {
    const hook = vi.fn(async (_, reply) => void reply.header('X-Hook', await 'ran'));
    const answer = await ours('fastify', () => fail(), { prepare: (app) => app.addHook('onSend', hook) });
    expect([answer.headers['x-hook'], hook.mock.calls.length]).toEqual(['ran', 1]);
  });
});

describe('Koa', () => {
  test("the app's error event fires once, and a listener can still change the status", async () => {
    const listener = vi.fn((error) => (error.status = 503));
    const answer = await ours('koa', () => fail(), { prepare: (app) => app.on('error', listener) });
    expect(answer.status).toBe(503);
    expect(listener.mock.calls.map(([error, ctx]) => [error.message, ctx.path])).toEqual([['boom', '/7']]);
  });

  test('a half-written answer is left open, as with its own handler', async () => {
    const route = (ctx) => {
      ctx.status = 200;
      ctx.res.write('part');
      fail();
    };
    const prepare = (app) =>
      app.on('error', (error, ctx) => setImmediate(() => ctx.res.end(` headerSent: ${error.headerSent}`)));
    const answer = await ours('koa', route, { prepare });
    expect(answer.body).toBe('part headerSent: true');
    expect(answer).toEqual(await ask(await serve('koa', route, undefined, prepare)));
    expect(logs).toEqual([expect.stringMatching(/GET \/7 200$/)]);
  });

  test('a thrown null is answered', async () => {
    expect((await ours('koa', () => fail(null))).status).toBe(500);
  });
});

describe('Hono', () => {
  test("requestId()'s header is kept", async () => {
    const prepare = (app) => app.use(requestId({ generator: () => 'r1' }));
    expect((await ours('hono', () => fail(), { prepare })).headers['x-request-id']).toBe('r1');
  });

  test("a middleware that throws after the route has answered loses that answer's length", async () => {
    const prepare = (app) => app.use(async (_, next) => fail(void (await next())));
    const route = (c) => c.text('ok', 200, { 'Content-Length': '2', 'X-A': '1' });
    expect(await ours('hono', route, { prepare })).toMatchObject({
      status: 500,
      headers: { 'x-a': '1' },
      body: 'Internal Server Error',
    });
  });

  test('a half-written answer is not ours to handle, and ends as with its own handler', async () => {
    const route = (c) =>
      require('hono/streaming').stream(c, async (stream) => fail(void (await stream.write('part'))));
    const answer = await ours('hono', route);
    expect(answer.body).toBe('part');
    expect(answer).toEqual(await ask(await serve('hono', route)));
  });

  test.each([
    ['a form', new URLSearchParams({ password: 'hunter2222' })],
    ['a form with a file', new FormData()],
  ])('the secrets of %s are masked', async (_, body) => {
    if (body instanceof FormData) {
      body.set('password', 'hunter2222');
      body.set('photo', new Blob(['x']), 'me.png');
    }
    const route = async (c) => fail(new Error(`No ${(await c.req.parseBody()).password}`));
    const response = await fetch(await serve('hono', route, adapterOf('hono', { page: true })), {
      method: 'POST',
      body,
    });
    expect(await response.text()).toMatch(/Error: No \[redacted\][^]*password: +'?\[redacted\]/);
  });
});
