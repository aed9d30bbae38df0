// NODE_ENV=development node examples/fastify.js, then open the address that it prints.
const Fastify = require('fastify');
const StyledError = require('styled-error');

const se = new StyledError().skipPackage('fastify');
const app = Fastify();

app.setErrorHandler(se.fastify());

const users = new Map([[1, { name: 'Guest' }]]);
const schema = { params: { type: 'object', properties: { id: { type: 'integer' } } } };

app.all('/users/:id', { schema }, async (request) => {
  return `Hello, ${users.get(request.params.id).name}`;
});

app.listen({ port: process.env.PORT ?? 3000, host: '127.0.0.1' }).then((url) => {
  console.log(`${url}/users/2`);
});
