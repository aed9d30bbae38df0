// NODE_ENV=development node examples/express.js, then open the address that it prints.
const express = require('express');
const StyledError = require('styled-error');

const se = new StyledError({ editor: 'vscode' }).skipNodeFiles();
const app = express();
const users = new Map([['1', { name: 'Guest' }]]);

function greet(id) {
  const user = users.get(id);
  return `Hello, ${user.name}`;
}

app.use(express.json());
app.all('/users/:id', (req, res) => res.send(greet(req.params.id)));
app.use(se.middleware());

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/users/2`);
});
