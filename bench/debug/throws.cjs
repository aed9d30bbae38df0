// Prints the milliseconds that 100,000 caught throws take: the app's own, or those inside a real library.
const { valid } = require('semver');

function check(order) {
  if (order.total < 0) throw new RangeError(`order ${order.id} has a negative total`);
}

const WORK = {
  app(id) {
    try {
      check({ id, total: -1 });
    } catch {
      return null;
    }
  },
  // It throws for a bad version, catches that, and gives null.
  library: (id) => valid(`v${id}`),
};

const work = WORK[process.argv[2]];
const start = performance.now();
for (let id = 0; id < 100_000; id++) if (work(id) !== null) throw new Error('nothing was thrown');
process.stdout.write(String(performance.now() - start));
