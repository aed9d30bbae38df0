import { createServer } from 'node:http';

async function readJson(req) {
  const chunks = [];
  for await (const chunk of req) {
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

function send(res, status, body) {
  res.writeHead(status, { 'content-type': 'application/json' });
  res.end(JSON.stringify(body));
}

export function buildServer(store, config) {
  return createServer(async (req, res) => {
    if (req.method === 'POST') {
      const body = await readJson(req);
      const link = await store.add(body.target);
      if (!link) {
        return send(res, 403, { error: 'blocked' });
      }
      return send(res, 201, { slug: link.slug, short: new URL(link.slug, config.publicUrl) });
    }
    const found = await store.visit(req.url.slice(1), req.headers['user-agent']);
    if (!found) {
      return send(res, 404, { error: 'unknown link' });
    }
    res.writeHead(302, { location: found.target });
    res.end();
  });
}
