import { createHash } from 'node:crypto';

export function createStore(config) {
  const links = new Map();

  function slugFor(url) {
    return createHash(config.hash).update(url.href).digest('hex').slice(0, 7);
  }

  return {
    async add(target) {
      const url = new URL(target);
      if (config.blocked.some((host) => url.hostname.endsWith(host))) {
        return null;
      }
      const link = { slug: slugFor(url), target: url.href, visits: [] };
      links.set(link.slug, link);
      return link;
    },

    async visit(slug, agent) {
      const link = links.get(slug);
      link?.visits.push({ agent, at: Date.now() });
      return link;
    },

    all() {
      return [...links.values()];
    },
  };
}
