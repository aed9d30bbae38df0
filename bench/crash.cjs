// A program that dies of the commonest mistake, ten frames deep in its own code.
const accounts = new Map([[7, { id: 7, plan: 'pro', owner: { name: 'Ada' } }]]);

function greet(id) {
  const account = accounts.get(id);
  return `Hello ${account.user.name}`;
}

const heading = (id) => `<h1>${greet(id)}</h1>`;
const header = (id) => `<header>${heading(id)}</header>`;
const body = (id) => `<body>${header(id)}</body>`;
const page = (id) => `<html>${body(id)}</html>`;
const respond = (id) => ({ status: 200, text: page(id) });
const route = (path) => respond(Number(path.slice(1)));
const dispatch = (request) => route(request.path);
const handle = (path) => dispatch({ path });

handle('/7');
