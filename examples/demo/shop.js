// A program with a real fault: its database is not running.
const net = require('node:net');

function connect(port) {
  return new Promise((resolve, reject) => net.connect(port, '127.0.0.1', resolve).on('error', reject));
}

async function loadCart(port, user) {
  const database = `postgres://shop:hunter2@127.0.0.1:${port}/shop`;
  try {
    return await connect(port);
  } catch (cause) {
    const error = new Error(`Cannot load the cart of ${user}`, { cause });
    throw Object.assign(error, { database });
  }
}

async function checkout(port) {
  const cart = await loadCart(port, 'guest');
  console.log('Paid for', cart);
}

// A port that was free a moment ago is one that nothing listens on.
const probe = net.createServer().listen(0, '127.0.0.1', () => {
  const { port } = probe.address();
  probe.close(() => checkout(port));
});
