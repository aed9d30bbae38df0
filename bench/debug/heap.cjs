// Prints the heap in MiB after each tenth of 10,000 errors, and how many of them had values.

// The allowance of pauses goes by this clock, as the preload finds it. Running it fast has every throw captured.
let now = 0;
process.uptime = () => (now += 0.1);
require('styled-error/debug');
const se = new (require('styled-error'))();

function check(order) {
  throw new RangeError(`order ${order.id} is refused`);
}

const heaps = [];
let captured = 0;
for (let id = 1; id <= 10_000; id++) {
  try {
    check({ id, lines: Array.from({ length: 100 }, (_, at) => `line ${at} of ${id}`) });
  } catch (error) {
    if (id % 100 === 0 && se.parse(error).trace[0].values.order.id === id) captured++;
  }
  if (id % 1000 === 0) {
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
}
console.log(JSON.stringify({ heaps, captured }));
