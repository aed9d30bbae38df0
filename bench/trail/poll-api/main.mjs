import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createClient } from './client.mjs';
import { createApp } from './server.mjs';
import { PollStore } from './store.mjs';

const config = JSON.parse(await readFile(new URL('./config.json', import.meta.url), 'utf8'));
const server = createApp(new PollStore(config.polls));
server.listen(config.server.port, config.server.host);
await once(server, 'listening');

const client = createClient(`http://${config.server.host}:${server.address().port}`);
const { id } = await client.create('Lunch?', ['Pizza', 'Sushi']);
await client.vote(id, 'Sushi', 'ann');
await client.vote(id, 'Sushi', 'bob');
const { results } = await client.results(id);
assert.equal(results[1].votes, 2);

server.close();
server.closeAllConnections();
console.log('OK');
