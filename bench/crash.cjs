// A program that dies of the commonest mistake, ten frames deep in its own code. The value comes from three calls up.
const settings = { site: 'Tea shop', account: { id: 7, plan: 'pro' } };

function greet(user) {
  return `Hello ${user.name}`;
}

const heading = (user) => `<h1>${greet(user)}</h1>`;
const header = (user) => `<header>${heading(user)}</header>`;
const body = (path) => `<body id="${path}">${header(settings.account.owner)}</body>`;
const page = (path) => `<html>${body(path)}</html>`;
const respond = (path) => ({ status: 200, text: page(path) });
const route = (path) => respond(path.slice(1));
const dispatch = (request) => route(request.path);
const handle = (path) => dispatch({ path });

exports.fail = () => handle('/7');

if (require.main === module) handle('/7');
