const Koa = require('koa');
const StyledError = require('styled-error');

const se = new StyledError().skipNodeFiles().skipPackage('koa');
const app = new Koa();

// A listener takes the place of Koa's own logging. Koa still answers the client.
app.on('error', (error) => se.render(error, true));
app.use(async () => JSON.parse('{'));

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}`);
});
