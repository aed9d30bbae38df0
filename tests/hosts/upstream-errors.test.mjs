import axios from 'axios';
import got from 'got';
import ky from 'ky';
import { describe, expect, test } from 'vitest';
import { require, styled } from '../support/package.mjs';
import { ask, listen, serve } from '../support/servers.mjs';

const undici = require('undici');

const upstream = () =>
  listen((_, response) =>
    response.writeHead(401, { 'Set-Cookie': 'upstream=1', 'X-Upstream': '1' }).end('no'),
  );
const withFields = (fields) => Object.assign(new Error('boom'), fields);

const CLIENTS = {
  axios: (url) => axios.get(url, { proxy: false }),
  undici: (url) =>
    undici.request(url, { dispatcher: new undici.Agent().compose(undici.interceptors.responseError()) }),
  got: (url) => got(url),
  ky: (url) => ky(url),
  'a wrapper of fetch': async (url) => {
    const response = await fetch(url);
    throw withFields({ status: response.status, headers: Object.fromEntries(response.headers), response });
  },
};
const errorOf = async (client) => CLIENTS[client](await upstream()).catch((error) => error);

function answerTo(error) {
  const response = styled().toResponse(error, new Request('http://shop.test/'), { log: false });
  return [
    response.status,
    ...[...response.headers.keys()].filter((name) => /cookie|upstream|retry/.test(name)),
  ];
}

describe.each(Object.keys(CLIENTS))('an error of %s', (client) => {
  test('is our 500 in toResponse()', async () => {
    expect(answerTo(await errorOf(client))).toEqual([500]);
  });

  test.each(['middleware', 'fastify', 'koa', 'hono'])('is our 500 in %s()', async (framework) => {
    const error = await errorOf(client);
    const url = await serve(framework, () => Promise.reject(error), styled()[framework]({ log: false }));
    const { status, headers } = await ask(url);
    expect([status, headers['set-cookie'], headers['x-upstream']]).toEqual([500, undefined, undefined]);
  });

  test("takes a status that the app gave it, and still none of the other server's headers", async () => {
    expect(answerTo(Object.assign(await errorOf(client), { status: 502 }))).toEqual([502]);
  });
});

test("an app's own headers on a client's error go with its own status", async () => {
  const error = Object.assign(await errorOf('axios'), { status: 503, headers: { 'Retry-After': 5 } });
  expect(answerTo(error)).toEqual([503, 'retry-after']);
});

test("an error of http-errors is the app's, even with the other server's response on it", async () => {
  const { response } = await errorOf('axios');
  expect(answerTo(require('http-errors')(401, 'Log in first', { response }))).toEqual([401]);
});

const headers = { 'set-cookie': 'a=1' };

test.each([
  ['OpenAI', { status: 429, headers, requestID: null, error: {} }],
  ['Stripe', { type: 'StripeCardError', statusCode: 402, headers }],
  ['Octokit', { status: 422, request: {}, response: { url: 'http://api.test/', status: 422, headers } }],
  ['Elasticsearch', { statusCode: 404, headers, meta: { statusCode: 404, headers, meta: {} } }],
  ["axios's toJSON()", { name: 'AxiosError', status: 404 }],
])('an error shaped like that of %s is our 500', (_, fields) => {
  expect(answerTo(withFields(fields))).toEqual([500]);
});

test.each([
  ['plain fields', {}],
  ['a body named response, as in NestJS', { response: { statusCode: 401, message: 'no' } }],
  ['a Response that the app made', { response: new Response('no', { status: 401 }) }],
  ["a client's error as its cause", { cause: { response: { status: 401, headers } } }],
  ['a request id', { requestId: 'r1', code: 'NO_USER' }],
])("an app's error with %s keeps its status and headers", (_, fields) => {
  expect(answerTo(withFields({ status: 401, headers, ...fields }))).toEqual([401, 'set-cookie']);
});
