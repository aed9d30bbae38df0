const FRONT_MATTER = /^---\n([\s\S]*?)\n---\n([\s\S]*)$/;

function parseHeader(header) {
  const meta = {};
  for (const line of header.split('\n')) {
    const [key, value] = line.split(':');
    meta[key] = value.trim();
  }
  return meta;
}

function slugify(title) {
  return title.toLowerCase().replaceAll(/[^a-z0-9]+/g, '-');
}

exports.parsePost = function parsePost(source) {
  const [, header, body] = source.match(FRONT_MATTER);
  const meta = parseHeader(header);
  return {
    title: meta.title,
    slug: slugify(meta.title),
    date: new Date(meta.date),
    tags: meta.tags ? meta.tags.split(/,\s*/) : [],
    body,
  };
};
