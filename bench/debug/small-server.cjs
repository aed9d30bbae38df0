// An HTTP server that reads a file and sets a timer for each request, with its client. It prints its time and heaps.
const { readFile } = require('node:fs');
const { Agent, createServer, get } = require('node:http');

const REQUESTS = 3000;
const CONNECTIONS = 10;

const server = createServer((_request, response) =>
  readFile(__filename, (_error, text) => setImmediate(() => response.end(text))),
);
server.listen(0, '127.0.0.1', async () => {
  const options = { host: '127.0.0.1', port: server.address().port, agent: new Agent({ keepAlive: true }) };
  const ask = () => new Promise((resolve) => get(options, (answer) => answer.resume().on('end', resolve)));
  let time = 0;
  const heapAfterRound = async () => {
    const start = performance.now();
    let left = REQUESTS;
    const connection = async () => {
      while (left-- > 0) await ask();
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    time += performance.now() - start;
    globalThis.gc();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const halfway = await heapAfterRound();
  const atEnd = await heapAfterRound();
  console.log(JSON.stringify({ time, halfway, atEnd }));
  options.agent.destroy();
  server.close();
});
