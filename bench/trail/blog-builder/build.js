const assert = require('node:assert');
const fs = require('node:fs/promises');
const os = require('node:os');
const path = require('node:path');
const Output = require('./output');
const { parsePost } = require('./parse');
const { renderPage, renderSitemap } = require('./render');
const site = require('./site.json');

async function main() {
  const root = await fs.mkdtemp(path.join(os.tmpdir(), 'blog-'));
  const output = new Output(root);
  const posts = site.posts.map(parsePost).sort((a, b) => b.date - a.date);
  for (const post of posts) {
    await output.write(`posts/${post.slug}.html`, renderPage(post, site));
  }
  const index = posts.map(({ title, slug }) => ({ title, slug }));
  await output.write('search.json', JSON.stringify(index));
  await output.write('sitemap.txt', renderSitemap(posts, site));
  assert.strictEqual(output.written.length, 4);
  await output.remove();
  console.log('OK');
}

main();
