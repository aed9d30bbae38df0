import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { requestPlugin } from '../../src/hosts/servers/request-section.ts';
import { errorWith, require, styled } from '../support/package.mjs';
import { serve } from '../support/processes.mjs';

const fail = (_request, _response, next) => next(errorWith('boom'));

describe.each(['express4', 'express'])('in %s', (framework) => {
  const express = require(framework);

  async function ask(build, path, { page = true, ...init } = {}) {
    const logs = [];
    const app = express();
    build(app);
    app.use(styled().middleware({ page, log: (text) => logs.push(text) }));
    const headers = { accept: 'application/json', 'content-type': 'application/json' };
    const text = await (await fetch((await serve(app)) + path, { headers, ...init })).text();
    return { text, logs, request: page ? JSON.parse(text).request : undefined };
  }

  test.each([
    ['/users/:id', '/users/7', { id: '7' }],
    ['/users/:id/', '/USERS/a%20b%2Fc/?x=/1', { id: 'a b/c' }],
    ['/:shop/users/:id', '/users/users/users', { shop: 'users', id: 'users' }],
    ['/v1.0/:file', '/v1.0/a.b.txt', { file: 'a.b.txt' }],
  ])('%s has the parameters that the route had for %s, mounted or not', async (pattern, path, params) => {
    for (const mount of ['', '/api/eu']) {
      let seen;
      const router = express.Router().get(pattern, (request, response, next) => {
        seen = { ...request.params };
        fail(request, response, next);
      });
      const { request } = await ask((app) => app.use(mount && '/api/:region', router), mount + path);
      expect([request.route, request.params, seen]).toEqual([pattern, params, params]);
    }
  });

  test.each([
    ['/flights/:from-:to', '/flights/a-b'],
    framework === 'express4' ? ['/:a/:b?', '/1'] : ['/:a{/:b}', '/1'],
    framework === 'express4' ? ['/*/:id', '/a/b/7'] : ['/*rest/:id', '/a/b/7'],
    [/^\/(\d+)$/, '/7'],
  ])('%s gives its pattern and no parameters', async (pattern, path) => {
    const { request } = await ask((app) => app.get(pattern, fail), path);
    expect([request.route, request.params]).toEqual([String(pattern), undefined]);
  });

  test('a rewritten URL gives no parameters', async () => {
    const rewrite = (request, _response, next) => {
      request.url = '/users/7';
      next();
    };
    const { request } = await ask((app) => app.use(rewrite).get('/users/:id', fail), '/users/me');
    expect([request.url, request.params]).toEqual(['/users/me', undefined]);
  });

  test('what is empty is left out', async () => {
    const { request } = await ask((app) => app.use(express.json(), fail), '/');
    expect(Object.keys(request)).toEqual(['method', 'url', 'status', 'headers']);
  });

  test('secrets of the parameters and the body are masked in the log and in an exposed message', async () => {
    const route = ({ body }, _response, next) =>
      next(errorWith(`${body.password} is too common`, [], { status: 400, expose: true }));
    const { text, logs } = await ask(
      (app) => app.post('/reset/:token', express.json(), route),
      '/reset/k3j4h5g6f7',
      {
        page: false,
        method: 'POST',
        body: JSON.stringify({ user: 'ada', password: 'hunter2222' }),
      },
    );
    expect(text).toBe('[redacted] is too common');
    expect(logs).toEqual([
      '  Error: [redacted] is too common\n    status: 400\n    expose: true\n\n  POST /reset/[redacted] 400',
    ]);
  });

  test('a form that was read as text is only counted', async () => {
    const body = '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\nhunter2\r\n--b--';
    const build = (app) => app.use(express.text({ type: () => true }), fail);
    expect((await ask(build, '/', { method: 'POST', body })).request.body).toBe(`<${body.length} bytes>`);
  });

  test('a query parser that throws costs nothing', async () => {
    const build = (app) =>
      app.set('query parser', () => expect.fail('bad query')).use((request) => request.query);
    const { request, logs } = await ask(build, '/?a=1');
    expect([request.query, logs.length]).toEqual([{ a: '1' }, 1]);
  });
});

describe('a body', () => {
  async function shown(body) {
    const request = new Request('http://shop.test/', { headers: { accept: 'application/json' } });
    const response = styled().toResponse(errorWith('boom'), request, { page: true, log: false, body });
    return (await response.json()).request.body;
  }

  test.each([
    ['text', 'user=ada&password=hunter2222', 'user=ada&password=[redacted]'],
    ['a list', [1, { token: 'abcdefgh' }], [1, { token: '[redacted]' }]],
    ['bytes', Buffer.from('password=hunter2222'), '<19 bytes>'],
    ['a BigInt', { id: 7n }, { id: '7n' }],
  ])('of %s', async (_, body, expected) => {
    expect(await shown(body)).toEqual(expected);
  });

  test('that is a stream is left unread', async () => {
    const stream = Readable.from(['a']);
    expect(await shown(stream)).toBeUndefined();
    expect(await stream.toArray()).toEqual(['a']);
  });

  test('that is huge is cut, with a count', async () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => [`row${index}`, 'word '.repeat(1000)]);
    const body = await shown(Object.fromEntries(rows));
    expect(JSON.stringify(body).length).toBeLessThan(20_000);
    expect(body['...']).toBe(`${20_001 - Object.keys(body).length} more`);
  });
});

test('the section has a group for each part, with the headers last', () => {
  const error = errorWith('boom');
  const facts = { method: 'PUT', url: '/a/7', status: 500, headers: { host: 'shop' } };
  const plugin = requestPlugin(error, { ...facts, route: '/a/:id', params: { id: '7' }, body: ['7'] });
  const group = (of, name, value) => [
    'properties',
    { of },
    ['property', { name }, ['key', name], ['value', value]],
  ];
  expect(plugin.section({ error }).slice(3).filter(Boolean)).toEqual([
    group('route', 'pattern', '/a/:id'),
    group('params', 'id', '7'),
    group('body', 'body', "[ '7' ]"),
    group('headers', 'host', 'shop'),
  ]);
});
