// NODE_ENV=development node examples/hono.js, then open the address that it prints.
const { serve } = require('@hono/node-server');
const { Hono } = require('hono');
const { HTTPException } = require('hono/http-exception');
const StyledError = require('styled-error');

const se = new StyledError().skipPackage('hono', '@hono/node-server');
const app = new Hono();

app.onError(se.hono());

const users = new Map([['1', { name: 'Guest' }]]);

app.all('/users/:id', async (c) => {
  const { greeting = 'Hello' } = c.req.method === 'POST' ? await c.req.json() : {};
  return c.text(`${greeting}, ${users.get(c.req.param('id')).name}`);
});
app.get('/admin', () => {
  throw new HTTPException(403, { message: 'Staff only' });
});

serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: '127.0.0.1' }, ({ port }) => {
  console.log(`http://127.0.0.1:${port}/users/2`);
});
