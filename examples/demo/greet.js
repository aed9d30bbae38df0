// A program with a plain mistake: an account has an `owner`, and no `user`.
const accounts = new Map([[7, { id: 7, plan: 'pro', owner: { name: 'Ada' } }]]);

function greet(id) {
  const account = accounts.get(id);
  return `Hello ${account.user.name}`;
}

const page = (ids) => ids.map((id) => greet(id)).join('\n');

console.log(page([7]));
