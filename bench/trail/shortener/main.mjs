import assert from 'node:assert/strict';
import { once } from 'node:events';
import { loadConfig } from './config.mjs';
import { buildServer } from './server.mjs';
import { createStore } from './store.mjs';

const config = loadConfig(process.env);
const store = createStore(config);
const server = buildServer(store, config);
server.listen(config.port, config.host);
await once(server, 'listening');
const base = `http://${config.host}:${server.address().port}`;

async function shorten(target) {
  const response = await fetch(base, {
    method: 'POST',
    body: JSON.stringify({ target }),
  });
  return response.json();
}

const created = await shorten('https://docs.example/guide');
const refused = await shorten('https://spam.example/win');
const hop = await fetch(`${base}/${created.slug}`, { redirect: 'manual' });
const counts = store.all().map((link) => link.visits.length);

assert.equal(refused.error, 'blocked');
assert.equal(hop.status, 302);
assert.deepEqual(counts, [1]);
server.close();
server.closeAllConnections();
console.log('OK');
