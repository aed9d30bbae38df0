// Real servers on loopback, each with the framework's own error handler or with an adapter.
import { once } from 'node:events';
import http from 'node:http';
import { onTestFinished } from 'vitest';
import { require } from './package.mjs';

/** Each makes an app with one route, and gives its listener for Node's server. */
const LISTENERS = {
  async fastify(route, adapter, prepare) {
    const app = require('fastify')();
    if (adapter) app.setErrorHandler(adapter);
    prepare?.(app);
    app.get('/:id', route).post('/:id', route);
    await app.ready();
    return app.routing;
  },
  koa(route, adapter, prepare) {
    const app = new (require('koa'))();
    if (adapter) app.use(adapter);
    prepare?.(app);
    return app.use(route).callback();
  },
  hono(route, adapter, prepare) {
    const app = new (require('hono').Hono)();
    if (adapter) app.onError(adapter);
    prepare?.(app);
    app.all('/:id', route);
    return require('@hono/node-server').getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  middleware(route, adapter) {
    return require('express')().all('/:id', route).use(adapter);
  },
};

/** The address of a server that lasts until the test ends. */
export async function listen(listener) {
  const server = http.createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/7`;
}

/** With no `adapter`, the framework's own handler answers. `prepare` is given the app before its route is added. */
export async function serve(framework, route, adapter, prepare) {
  return listen(await LISTENERS[framework](route, adapter, prepare));
}

/** An answer, or `'broken'` if the connection was lost before its end. */
export function ask(url, { body, ...options } = {}) {
  return new Promise((resolve) => {
    const request = http.request(url, options, async (response) => {
      const headers = { ...response.headers, date: undefined };
      try {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers, body: text });
      } catch {
        resolve('broken');
      }
    });
    request.on('error', () => resolve('broken')).end(body);
  });
}
