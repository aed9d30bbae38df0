// An Express app whose route awaits, and fails for one order in a hundred. It prints its port.
const app = require('express')();

app.get('/orders/:id', async (request, response) => {
  const id = await Promise.resolve(Number(request.params.id));
  if (id % 100 === 0) throw new Error(`no order ${id}`);
  response.json({ id, total: id * 3 });
});
app.use((_error, _request, response, _next) => response.sendStatus(500));
const server = app.listen(0, '127.0.0.1', () => process.stdout.write(String(server.address().port)));
