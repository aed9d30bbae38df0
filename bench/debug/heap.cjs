// Prints the heap in MiB after each tenth of 3,000 errors, and how many of every thirtieth had values.

// The allowance of pauses goes by this clock, as the preload finds it. Running it fast has every throw captured.
let now = 0;
process.uptime = () => (now += 0.1);
require('styled-error/debug');
const se = new (require('styled-error'))();

function check(order) {
  throw new RangeError(`order ${order.id} is refused`);
}

function fail(id) {
  try {
    check({ id, lines: Array.from({ length: 100 }, (_, at) => `line ${at} of ${id}`) });
  } catch (error) {
    return error;
  }
}

function measure() {
  const heaps = [];
  let captured = 0;
  for (let id = 1; id <= 3000; id++) {
    const error = fail(id);
    if (id % 30 === 0 && se.parse(error).trace[0].values.order.id === id) captured++;
    if (id % 300 === 0) {
      globalThis.gc();
      heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
    }
  }
  console.log(JSON.stringify({ heaps, captured }));
}

measure();
