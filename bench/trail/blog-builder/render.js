function renderBlock(block) {
  if (block.startsWith('# ')) return `<h2>${block.slice(2)}</h2>`;
  return `<p>${block.replace(/\*\*(.+?)\*\*/g, '<b>$1</b>')}</p>`;
}

exports.renderPage = function renderPage(post, site) {
  const day = new Intl.DateTimeFormat(site.locale, { dateStyle: 'long' }).format(post.date);
  const canonical = new URL(`${post.slug}.html`, site.baseUrl);
  return [
    `<link rel="canonical" href="${canonical}">`,
    `<h1>${post.title}</h1>`,
    `<time datetime="${post.date.toISOString()}">${day}</time>`,
    ...post.body.split('\n\n').map(renderBlock),
    `<footer>${post.tags.join(' | ')}</footer>`,
  ].join('\n');
};

exports.renderSitemap = function renderSitemap(posts, site) {
  const urls = posts.map((post) => new URL(`${post.slug}.html`, site.baseUrl).href);
  return `${urls.join('\n')}\n`;
};
