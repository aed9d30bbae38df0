// NODE_ENV=development node examples/koa.js, then open the address that it prints.
const { json } = require('node:stream/consumers');
const Koa = require('koa');
const StyledError = require('styled-error');

const se = new StyledError().skipPackage('koa', 'koa-compose');
const app = new Koa();

app.use(se.koa());

const users = new Map([['1', { name: 'Guest' }]]);

// In a larger app, @koa/router and @koa/bodyparser set these.
app.use(async (ctx, next) => {
  const id = /^\/users\/(\w+)$/.exec(ctx.path)?.[1] ?? ctx.throw(404, 'No such page');
  Object.assign(ctx, { _matchedRoute: '/users/:id', params: { id } });
  if (ctx.is('json')) ctx.request.body = await json(ctx.req);
  await next();
});

app.use((ctx) => {
  if (ctx.query.download) ctx.attachment('greeting.txt');
  ctx.body = `Hello, ${users.get(ctx.params.id).name}`;
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/users/2`);
});
