import { createServer } from 'node:http';
import { castVote, tally } from './store.mjs';

async function readJson(req) {
  const chunks = [];
  for await (const chunk of req) chunks.push(chunk);
  return JSON.parse(Buffer.concat(chunks).toString('utf8'));
}

function send(res, status, payload) {
  res.writeHead(status, { 'content-type': 'application/json' });
  res.end(JSON.stringify(payload));
}

export function createApp(store) {
  return createServer(async (req, res) => {
    const [resource, id] = req.url.split('/').slice(1);
    if (resource !== 'polls') return send(res, 404, { error: 'Not found' });
    if (!id) {
      const created = await store.create(await readJson(req));
      return send(res, 201, { id: created.id });
    }
    const poll = await store.find(id);
    if (req.method === 'POST') {
      const { label, voter } = await readJson(req);
      castVote(poll, label, voter);
    }
    send(res, 200, { results: tally(poll) });
  });
}
