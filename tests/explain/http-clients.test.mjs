// The errors of real HTTP clients, each of which talks to the server that is started here.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Writable } from 'node:stream';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { withOptions } from '../../src/settings/options.ts';
import { defaultSettings } from '../../src/settings/settings.ts';
import { filteredBytes } from '../support/filtered.mjs';
import { errorWith, picture, require, ROOT, styled } from '../support/package.mjs';
import { node } from '../support/processes.mjs';

const ORDER = { error: { code: 'OUT_OF_STOCK', details: [{ field: 'items.0.sku', left: 0 }] } };
const ANSWERS = {
  '/orders': [500, { 'content-type': 'application/json', 'x-request-id': 'r-7' }, JSON.stringify(ORDER)],
  '/old': [302, { location: '/busy' }, ''],
  '/busy': [429, { 'retry-after': '30' }, 'Slow down\r\nand try again\r\n'],
  '/login': [401, {}, '{"id":12345678901234567890,"token":{"value":"hunter2"}}'],
  '/image': [404, {}, Buffer.from([0x89, 0x50, 0, 0xff])],
  '/shop/a.txt': [
    404,
    { 'x-amz-request-id': 'R1', 'x-amz-id-2': 'H2' },
    '<Error><Code>NoSuchKey</Code><Message>No such key.</Message><Key>a.txt</Key><RequestId>R1</RequestId></Error>',
  ],
  '/shop/gateway': [502, {}, '<html><body>Bad <br>gateway</body></html>'],
};
const server = createServer((request, response) => {
  const answer = ANSWERS[request.url.split('?')[0]];
  if (answer) response.writeHead(answer[0], answer[1]).end(answer[2]);
});
let base, axios, got, ky;

beforeAll(async () => {
  vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
  await once(server.listen(0, '127.0.0.1'), 'listening');
  base = `http://127.0.0.1:${server.address().port}`;
  axios = require('axios').create({ baseURL: base, proxy: false });
  got = (await import('got')).default.extend({ prefixUrl: base, retry: { limit: 0 } });
  ky = (await import('ky')).default.extend({ prefixUrl: base, retry: 0 });
});
afterAll(() => {
  vi.unstubAllEnvs();
  server.close().closeAllConnections();
});

const failure = (promise) => promise.then(expect.unreachable, (error) => error);
const steady = (text) => text.replace(/(127\.0\.0\.1):\d+/g, '$1:4000').trimEnd();
const untraced = (options) => styled(options).appendStyle('trace { display: none }');
const report = (error, options) => steady(untraced(options).render(error));
const factsOf = (error, options) => styled(options).parse(error).details?.facts;

describe('axios', () => {
  test('a status', async () => {
    const headers = { Authorization: 'Bearer dummy123' };
    expect(report(await failure(axios.post('/orders', { sku: 42 }, { headers })))).toBe(picture`
      ¦  AxiosError: Request failed with status code 500
      ¦    request: POST http://127.0.0.1:4000/orders
      ¦    status: 500 Internal Server Error
      ¦    request id: r-7
      ¦    body: {
      ¦      error: {
      ¦        code: 'OUT_OF_STOCK',
      ¦        details: [ { field: 'items.0.sku', left: 0 } ]
      ¦      }
      ¦    }
      ¦    6 more fields
    `);
  });

  test('a timeout, with parameters', async () => {
    const params = { page: 2, api_key: 'hunter2' };
    expect(report(await failure(axios.get('slow', { params, timeout: 5 })))).toBe(picture`
      ¦  AxiosError: timeout of 5ms exceeded
      ¦    request: GET http://127.0.0.1:4000/slow
      ¦    params: { page: 2, api_key: '[redacted]' }
      ¦    code: 'ECONNABORTED'
      ¦    3 more fields
    `);
  });

  test('a redirect, and a body of text', async () => {
    expect(report(await failure(axios.get('/old?token=hunter2')))).toBe(picture`
      ¦  AxiosError: Request failed with status code 429
      ¦    request: GET http://127.0.0.1:4000/old?token=[redacted]
      ¦    redirected to: http://127.0.0.1:4000/busy
      ¦    status: 429 Too Many Requests
      ¦    retry after: 30
      ¦    body:
      ¦      Slow down
      ¦      and try again
      ¦    6 more fields
    `);
  });

  test.for([
    ['/orders', 'arraybuffer', ORDER],
    ['/orders', 'text', ORDER],
    ['/login', 'text', { id: '12345678901234567890', token: { value: '[redacted]' } }],
    ['/image', 'arraybuffer', '(4 bytes of binary data)'],
    ['/image', 'text', '(binary data)'],
  ])('the body of %s as %s', async ([path, responseType, body]) => {
    expect(factsOf(await failure(axios.get(path, { responseType }))).body).toEqual(body);
  });

  test('a stream is left for the app to read', async () => {
    const error = await failure(axios.get('/orders', { responseType: 'stream' }));
    expect(factsOf(error).body).toBe('(a stream, not read)');
    expect(JSON.parse((await error.response.data.toArray()).join(''))).toEqual(ORDER);
  });

  test.for(['data', 'response'])('a secret key "%s" still hides the body', async (key) => {
    expect(report(await failure(axios.get('/orders')), { redact: [key] })).not.toContain('OUT_OF_STOCK');
  });

  test('a filter that removes the response still hides the body', async () => {
    const instance = untraced().filterParsedError((parsed) => void delete parsed.properties.response);
    expect(instance.render(await failure(axios.get('/orders')))).not.toContain('OUT_OF_STOCK');
  });

  test('as a member of a cause, and on the page', async () => {
    const cause = new AggregateError([await failure(axios.get('/orders'))], 'all failed');
    const error = new Error('no order', { cause });
    expect(report(error)).toBe(picture`
      ¦  Error: no order
      ¦
      ¦  Caused by
      ¦  AggregateError: all failed
      ¦
      ¦  │ Error 1 of 1
      ¦  │ AxiosError: Request failed with status code 500
      ¦  │   request: GET http://127.0.0.1:4000/orders
      ¦  │   status: 500 Internal Server Error
      ¦  │   request id: r-7
      ¦  │   body: {
      ¦  │     error: {
      ¦  │       code: 'OUT_OF_STOCK',
      ¦  │       details: [ { field: 'items.0.sku', left: 0 } ]
      ¦  │     }
      ¦  │   }
      ¦  │   6 more fields
    `);
    expect(styled().toHTML(error)).toContain(`GET ${base}/orders`);
  });
});

describe('got', () => {
  test('a status', async () => {
    expect(report(await failure(got.post('orders', { json: { sku: 42 } }).json()))).toBe(picture`
      ¦  HTTPError: Request failed with status code 500
      ¦    request: POST http://127.0.0.1:4000/orders
      ¦    status: 500 Internal Server Error
      ¦    request id: r-7
      ¦    body: {
      ¦      error: {
      ¦        code: 'OUT_OF_STOCK',
      ¦        details: [ { field: 'items.0.sku', left: 0 } ]
      ¦      }
      ¦    }
      ¦    4 more fields
    `);
  });

  test('a timeout', async () => {
    expect(report(await failure(got('slow', { timeout: { response: 5 } })))).toBe(picture`
      ¦  TimeoutError: Timeout awaiting 'response' for 5ms
      ¦    request: GET http://127.0.0.1:4000/slow
      ¦    code: 'ETIMEDOUT'
      ¦    event: 'response'
      ¦    3 more fields
      ¦
      ¦  Caused by
      ¦  TimeoutError: Timeout awaiting 'response' for 5ms
      ¦    event: 'response'
      ¦    code: 'ETIMEDOUT'
    `);
  });

  test('retries are counted', async () => {
    const retry = { limit: 2, calculateDelay: ({ attemptCount }) => (attemptCount < 3 ? 1 : 0) };
    expect(factsOf(await failure(got('orders', { retry }))).attempts).toBe(3);
  });
});

describe('a Fetch Request or Response', () => {
  test('in an error of ky, whose body is left for the app to read', async () => {
    const error = await failure(ky.post('orders'));
    expect(report(error)).toBe(picture`
      ¦  HTTPError: Request failed with status code 500
      ¦    request: POST http://127.0.0.1:4000/orders
      ¦    status: 500 Internal Server Error
      ¦    request id: r-7
      ¦    body: (a stream, not read)
      ¦    3 more fields
    `);
    expect(await error.response.json()).toEqual(ORDER);
  });

  test('a request alone', async () => {
    expect(report(await failure(ky('slow', { timeout: 5 })))).toBe(picture`
      ¦  TimeoutError: Request timed out
      ¦    request: GET http://127.0.0.1:4000/slow
      ¦    1 more field
    `);
  });

  test('a response alone', async () => {
    const response = await fetch(`${base}/busy`);
    expect(report(errorWith('not ok', [], { response, status: 429, options: { tries: 1 } }))).toBe(picture`
      ¦  Error: not ok
      ¦    request: http://127.0.0.1:4000/busy
      ¦    status: 429 Too Many Requests
      ¦    retry after: 30
      ¦    options: { tries: 1 }
      ¦    2 more fields
    `);
  });

  test('no other error loads fetch', async () => {
    const program = `
      new (require('styled-error'))().render(Object.assign(new Error('x'), { response: { status: 500 } }));
      console.log(process.moduleLoadList.filter((name) => name.includes('undici')));`;
    const { stdout } = await node(['-e', program], { cwd: ROOT });
    expect(stdout).toBe('[]\n');
  });
});

describe('the AWS SDK', () => {
  const get = async (Key) => {
    const { S3Client, GetObjectCommand } = require('@aws-sdk/client-s3');
    const client = new S3Client({
      endpoint: base,
      region: 'us-east-1',
      forcePathStyle: true,
      maxAttempts: 1,
      credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
    });
    return failure(client.send(new GetObjectCommand({ Bucket: 'shop', Key }))).finally(() =>
      client.destroy(),
    );
  };

  test('an error of the service', async () => {
    expect(report(await get('a.txt'))).toBe(picture`
      ¦  NoSuchKey: No such key.
      ¦    request: GET http://127.0.0.1:4000/shop/a.txt?x-id=GetObject
      ¦    status: 404 Not Found
      ¦    request id: R1
      ¦    extended id: H2
      ¦    Key: 'a.txt'
      ¦    5 more fields
    `);
  });

  test('an answer that it cannot parse', async () => {
    expect(report(await get('gateway'))).toBe(picture`
      ¦  Error: @aws-sdk XML parse error: mismatched tags <br> and </body>.
      ¦    Deserialization error: to see the raw response, inspect the hidden field {error}.$response on this object.
      ¦    status: 502 Bad Gateway
      ¦    body: <html><body>Bad <br>gateway</body></html>
      ¦    1 more field
    `);
  });
});

describe("a server's own errors", () => {
  test('Boom', () => {
    expect(report(require('@hapi/boom').badRequest('Invalid coupon', { coupon: 'X1' }))).toBe(picture`
      ¦  Error: Invalid coupon
      ¦    status: 400 Bad Request
      ¦    data: { coupon: 'X1' }
      ¦    3 more fields
    `);
  });

  test('Boom, with more in its output', () => {
    expect(report(require('@hapi/boom').methodNotAllowed('Read only', null, ['GET']))).toBe(picture`
      ¦  Error: Read only
      ¦    status: 405 Method Not Allowed
      ¦    output: {
      ¦      statusCode: 405,
      ¦      payload: {
      ¦        statusCode: 405,
      ¦        error: 'Method Not Allowed',
      ¦        message: 'Read only'
      ¦      },
      ¦      headers: { Allow: 'GET' }
      ¦    }
      ¦    3 more fields
    `);
  });

  test('http-errors', () => {
    expect(report(require('http-errors')(404, 'No such user', { userId: 7 }))).toBe(picture`
      ¦  NotFoundError: No such user
      ¦    status: 404
      ¦    userId: 7
    `);
  });
});

describe('in a log', () => {
  const LOGGERS = {
    pino: (stream, err) => require('pino')({ base: null, timestamp: false }, stream).error({ err }, 'failed'),
    winston(stream, err) {
      const { createLogger, transports } = require('winston');
      createLogger({ transports: [new transports.Stream({ stream })] }).error('failed', { err });
    },
  };
  const logged = async (logger, error) => {
    const line = await new Promise((write) => LOGGERS[logger](new Writable({ write }), error));
    const settings = withOptions(defaultSettings(), { colors: false, width: 0 }, 'test');
    const output = await filteredBytes([line], settings);
    return steady(String(output).split(/\n+ +- /)[0]);
  };

  test('axios through pino', async () => {
    expect(await logged('pino', await failure(axios.get('/orders')))).toBe(picture`
      ¦{"level":50,"msg":"failed"}
      ¦  AxiosError: Request failed with status code 500
      ¦    request: GET http://127.0.0.1:4000/orders
      ¦    status: 500 Internal Server Error
      ¦    request id: r-7
      ¦    body: { error: { code: 'OUT_OF_STOCK', details: [ '[Object]' ] } }
      ¦    type: 'AxiosError'
      ¦    6 more fields
    `);
  });

  test('axios through winston', async () => {
    expect(await logged('winston', await failure(axios.get('/orders')))).toBe(picture`
      ¦{"level":"error","message":"failed"}
      ¦  AxiosError: Request failed with status code 500
      ¦    request: GET http://127.0.0.1:4000/orders
      ¦    status: 500
      ¦    3 more fields
    `);
  });

  test('got through pino', async () => {
    expect(await logged('pino', await failure(got('orders')))).toBe(picture`
      ¦{"level":50,"msg":"failed"}
      ¦  HTTPError: Request failed with status code 500 (Internal Server Error)
      ¦    request: GET http://127.0.0.1:4000/orders
      ¦    type: 'HTTPError'
      ¦    3 more fields
    `);
  });
});

test.for([
  { config: { url: '/a', method: 'get' }, response: { status: 500, data: 'no' } },
  { isAxiosError: true, config: { url: 7 } },
  { options: { url: '/a', method: 'GET' }, timings: { start: 1 } },
  { $metadata: { owner: 'ada' } },
  { response: { [Symbol.toStringTag]: 'Response', rows: 3 } },
  { isBoom: true, output: 'text' },
  { expose: true, status: 'late', statusCode: 'late' },
])('a near miss loses nothing: %j', (fields) => {
  const error = errorWith('failed', [], fields);
  expect(report(error)).toBe(report(error, { explain: false }));
});
