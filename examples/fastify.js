const Fastify = require('fastify');
const StyledError = require('styled-error');

const se = new StyledError().skipNodeFiles().skipPackage('fastify');
const app = Fastify();

// The hook only logs. Fastify still answers the client.
app.addHook('onError', async (request, reply, error) => {
  se.render(error, true);
});
app.get('/', async () => JSON.parse('{'));

app.listen({ port: process.env.PORT ?? 3000, host: '127.0.0.1' }).then((url) => console.log(url));
