import type { ElementLiteral } from '../document/h';
import type { SectionPlugin } from '../document/plugin';
import type { Secrets } from '../secrets/secrets';
import { isHidden, standingUnder } from '../secrets/structure';

export interface Request {
  method?: string;
  url?: string;
  /** Express and Connect keep the whole URL here, while `url` loses the path that a router is mounted on. */
  originalUrl?: string;
  headers: Record<string, string | string[] | undefined>;
  // The rest is Node's own, which a test's request may lack.
  readonly httpVersionMajor?: number;
  readonly complete?: boolean;
  readonly readableFlowing?: boolean | null;
  unpipe?(): unknown;
  resume?(): unknown;
  once?(event: 'end', listener: () => void): unknown;
}

/** A request with its secrets masked. */
export interface RequestFacts {
  method: string;
  url: string;
  status: number;
  headers?: Record<string, string>;
}

export function requestFacts(request: Request, status: number, secrets: Secrets): Required<RequestFacts> {
  const headers = Object.entries(request.headers).map(([name, value]) => [
    name,
    isHidden(String(value), standingUnder(name, 'open', secrets))
      ? secrets.hide(String(value))
      : secrets.mask(String(value)),
  ]);
  return {
    method: request.method ?? '',
    url: secrets.mask(request.originalUrl ?? request.url ?? ''),
    status,
    headers: Object.fromEntries(headers) as Record<string, string>,
  };
}

/** Adds the request to one rendering of `error`, and not to its causes. */
export function requestPlugin(error: unknown, { method, url, status, headers }: RequestFacts): SectionPlugin {
  const fields = Object.entries(headers ?? {}).map(([name, value]): ElementLiteral => [
    'property',
    { name },
    ['key', name],
    ['value', value],
  ]);
  const route: ElementLiteral = ['route', ['method', method], ' ', ['url', url], ' ', ['status', status]];
  return {
    name: 'request',
    section: (parsed) =>
      Object.is(parsed.error, error) && [
        'request',
        { method, status },
        route,
        fields.length > 0 && ['properties', ...fields],
      ],
  };
}
