import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { errorWith, require, runs, styled } from '../support/package.mjs';
import { serve } from '../support/processes.mjs';

const PART = 8;
const canaries = fc.stringMatching(/^(?:[g-z][2-9][G-Z]){12}$/);
const failure = (message, fields) => errorWith(message, ['load (/srv/shop/cart.js:4:9)'], fields);
const quoting = (fields) => (x) => failure(`GET /v1/${x}/orders refused`, fields(x));
const saying = (text) => (x) => failure(text.replace('§', x));

const FORMS = {
  'a field': (x) => failure('refused', { config: { password: x } }),
  'a quoted field': quoting((x) => ({ apiKey: x })),
  'a quoted bearer token': quoting((x) => ({ headers: { authorization: `Bearer ${x}` } })),
  'a quoted cookie': quoting((x) => ({ headers: { 'set-cookie': [`sid=${x}; Path=/`] } })),
  'a quoted cause': quoting((x) => ({ cause: failure(`postgres://app:${x}@db`) })),
  'a frame': (x) => errorWith('refused', [`load (https://cdn.test/${x}/a.js:1:1)`], { token: x }),
  'a variable': quoting((x) => void vi.stubEnv('SHOP_SECRET', x)),
  'a shape': saying(`refused ${['gh', 'p_'].join('')}§`),
  ...Object.fromEntries(
    [
      '{"password" : "§"}',
      '{"password":§}',
      '{"set-cookie":["sid=§"]}',
      'password: § # live',
      'apiKey:   §',
      'API_TOKEN=§',
      "SET `password` = '§'",
      '<password>§</password>',
      '/a?token=§&b=1',
      'login --password=a#§',
      'postgres://app:p@s/§@db',
      'Server=db;Password=§;',
    ].map((text) => [text, saying(text)]),
  ),
};

afterEach(() => vi.unstubAllEnvs());

function expectNoPart(canary, outputs) {
  const parts = Array.from({ length: canary.length - PART + 1 }, (_, at) => canary.slice(at, at + PART));
  expect(Object.entries(outputs).filter(([, text]) => parts.some((part) => text.includes(part)))).toEqual([]);
}

/** Serves `route`, and gives a function that collects the middleware's answers and its log. */
async function answersOf(route) {
  const logs = [];
  const middleware = styled().middleware({ page: true, log: (text) => logs.push(text) });
  const url = await serve(require('express')().use(route, middleware));
  return async (request = {}) => {
    const answers = {};
    for (const accept of ['application/json', 'text/plain', 'text/markdown', 'text/html']) {
      const response = await fetch(url, { ...request, headers: { ...request.headers, accept } });
      expect(response.ok).toBe(false);
      answers[accept] = await response.text();
    }
    return { ...answers, log: logs.splice(0).join('\n') };
  };
}

async function filtered(error) {
  const plain = (_, value) => (value instanceof Error ? { ...value, stack: value.stack } : value);
  const log = `${JSON.stringify({ err: error }, plain)}\n`;
  return String(await filteredBytes([log], defaultSettings()));
}

test.each(Object.entries(FORMS))('no output has a canary from %s', async (_, plant) => {
  let error;
  const ask = await answersOf((_request, _response, next) => next(error));
  const property = fc.asyncProperty(canaries, async (canary) => {
    error = plant(canary);
    expectNoPart(canary, {
      text: styled().render(error),
      verbose: styled({ theme: 'verbose' }).render(error),
      page: styled().toHTML(error),
      markdown: styled().toMarkdown(error),
      verboseMarkdown: styled({ theme: 'verbose' }).toMarkdown(error),
      model: JSON.stringify(styled().parse(error)),
      document: JSON.stringify(styled().toDocument(error)),
      filter: await filtered(error),
      ...(await ask()),
    });
  });
  await fc.assert(property, { ...runs(2), endOnFailure: true });
});

test.each(['{"password":§}', '{"password":"§",x}', '{"password":"§","a":x}'])(
  'no answer has a canary from the body %s',
  async (body) => {
    const ask = await answersOf(require('express').json());
    const headers = { 'content-type': 'application/json' };
    const property = fc.asyncProperty(canaries, async (canary) =>
      expectNoPart(canary, await ask({ method: 'POST', headers, body: body.replace('§', canary) })),
    );
    await fc.assert(property, { ...runs(2), endOnFailure: true });
  },
);
