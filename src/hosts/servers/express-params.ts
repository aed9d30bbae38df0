const PARAMETER = /^:(\w+)$/;
const LITERAL = /^[\w.~@-]+$/;

/**
 * Express replaces `req.params` before an error handler runs, but leaves `req.route`. A route matches up to the end of
 * the path, wherever its router is mounted, so its segments are the path's last. That holds only for whole segments:
 * wildcards and optional parts differ between versions, and give nothing.
 */
export function expressParams(pattern: string, path: string): Record<string, string> | undefined {
  if (!pattern.startsWith('/')) return undefined;
  const wanted = pattern.replace(/\/$/, '').split('/').slice(1);
  const segments = path.split('/').slice(1);
  const params: [string, string][] = [];
  for (const [index, part] of wanted.entries()) {
    const segment = segments[segments.length - wanted.length + index];
    if (!segment) return undefined;
    const name = PARAMETER.exec(part)?.[1];
    if (name === undefined) {
      if (!LITERAL.test(part) || part.toLowerCase() !== segment.toLowerCase()) return undefined;
      continue;
    }
    try {
      params.push([name, decodeURIComponent(segment)]);
    } catch {
      return undefined;
    }
  }
  return Object.fromEntries(params);
}
