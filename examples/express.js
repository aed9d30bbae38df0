// NODE_ENV=development node examples/express.js, then open the address that it prints.
// With --require styled-error/debug, the page shows the values too.
const express = require('express');
const StyledError = require('styled-error');

const se = new StyledError({ editor: 'vscode' }).skipNodeFiles();
const app = express();
const users = new Map([
  ['1', { id: 1, plan: 'free', profile: { name: 'Guest' } }],
  ['2', { id: 2, plan: 'pro', Profile: { name: 'Ada' } }],
]);

function greet(user) {
  return `Hello, ${user.profile.name}`;
}

function welcome(id) {
  const user = users.get(id);
  return greet(user);
}

app.use(express.json());
app.all('/users/:id', (req, res) => res.send(welcome(req.params.id)));
app.use(se.middleware());

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/users/2`);
});
