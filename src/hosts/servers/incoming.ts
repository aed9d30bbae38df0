/** One shape for the requests of Node, of Fetch, and of the frameworks that wrap them. */
import { expressParams } from './express-params';

/** What a router and a body parser have made of a request. */
export interface Routing {
  /** The pattern that matched, such as `/users/:id`. */
  route?: string | RegExp;
  params?: unknown;
  query?: unknown;
  /** The parsed body. A stream is never read. */
  body?: unknown;
}

/** A Fetch `Request`, Node's own, or a framework's, such as Fastify's `request` and Koa's `ctx.request`. */
export interface AnyRequest {
  readonly method?: string;
  readonly url?: string;
  /** Express and Connect keep the whole URL here, while `url` loses the path that a router is mounted on. */
  readonly originalUrl?: string;
  readonly headers: HeaderList | Record<string, string | string[] | undefined>;
}

interface HeaderList {
  forEach(visit: (value: string, name: string) => void): void;
}

/** Nothing here is masked yet. */
export interface Incoming extends Routing {
  method: string;
  url: string;
  headers: Record<string, string>;
}

const ORIGIN = /^https?:\/\/[^/?#]*/;

export function incomingOf(request: AnyRequest, given: Routing = {}): Incoming {
  const isFetch = isHeaderList(request.headers);
  const whole = request.originalUrl ?? request.url ?? '';
  const url = isFetch ? whole.replace(ORIGIN, '') : whole;
  // A Fetch request's `body` is a stream, and in Bun and Hono merely asking for it sets one up.
  const own = isFetch ? {} : routingOf(request, url);
  return {
    method: request.method ?? '',
    url,
    headers: Object.fromEntries(headerEntries(request.headers)),
    route: given.route ?? own.route,
    params: given.params ?? own.params,
    query: given.query ?? own.query ?? queryIn(url),
    body: given.body ?? own.body,
  };
}

function isHeaderList(headers: object): headers is HeaderList {
  return typeof (headers as Partial<HeaderList>).forEach === 'function';
}

function headerEntries(headers: AnyRequest['headers']): [string, string][] {
  if (!isHeaderList(headers)) return Object.entries(headers).map(([name, value]) => [name, String(value)]);
  const entries: [string, string][] = [];
  headers.forEach((value, name) => entries.push([name, value]));
  return entries;
}

function routingOf(request: AnyRequest, url: string): Routing {
  const [query, body] = [quietly(request, 'query'), quietly(request, 'body')];
  const baseUrl = quietly(request, 'baseUrl');
  if (typeof baseUrl !== 'string') return { params: quietly(request, 'params'), query, body };

  const pattern = quietly(quietly(request, 'route'), 'path');
  if (pattern instanceof RegExp) return { route: pattern, query, body };
  if (Array.isArray(pattern)) return { route: pattern.join(', '), query, body };
  if (typeof pattern !== 'string') return { query, body };
  // Once the app has rewritten the URL, there is no telling which one the route matched.
  const path = pathIn(url);
  const rewritten = pathIn(baseUrl + request.url) !== path;
  return { route: pattern, params: rewritten ? undefined : expressParams(pattern, path), query, body };
}

/** Express 5 parses `query` in a getter, with the app's own parser, which may be what threw. */
function quietly(owner: unknown, key: string): unknown {
  try {
    return (owner as Record<string, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

function pathIn(url: string): string {
  return url.split(/[?#]/, 1)[0]!.replace(/\/$/, '');
}

function queryIn(url: string): Record<string, string | string[]> {
  const lists = new Map<string, string[]>();
  for (const [name, value] of new URLSearchParams(/^[^?#]*(\?[^#]*)/.exec(url)?.[1])) {
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)!.push(value);
  }
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]!]));
}
