// Prints the heap in MiB after each 20,000 of 200,000 different errors. Run with --expose-gc.
const StyledError = require('styled-error');
const { newError } = require('./errors.cjs');

const se = new StyledError({ colors: 3, width: 100 });
const heaps = [];
for (let count = 1; count <= 200_000; count++) {
  // New names, frames and colours as well as new messages, to press on every cache.
  const error = newError(`Order \x1b[38;2;${count % 256};${(count >> 8) % 256};0m${count}`);
  error.stack += `\n    at job${count} (/srv/jobs/${count}.js:${count}:1)`;
  se.render(Object.assign(error, { name: `Error${count}`, [`field${count}`]: count }));
  if (count % 20_000 === 0) {
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
}
console.log(JSON.stringify(heaps));
