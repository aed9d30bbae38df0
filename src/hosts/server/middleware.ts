/** An error handler for Express and Connect, written against Node's own request and response. */
import { http, negotiator } from '../../dependencies';
import { forOneError, learnFrom, read, toPage, toText } from '../../pipeline';
import type { Learning } from '../../secrets/learning';
import { BOOLEAN, check, checkedOptions } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { field } from '../../trace/read-value';
import { incomingOf, type AnyRequest } from './incoming';
import { learnFromRequest, requestFacts, requestLine, type RequestFacts } from './request-facts';
import { requestPlugin } from './request-section';

export interface Request extends AnyRequest {
  headers: Record<string, string | string[] | undefined>;
  // The rest is Node's own, which a test's request may lack.
  readonly httpVersionMajor?: number;
  readonly complete?: boolean;
  readonly readableFlowing?: boolean | null;
  unpipe?(): unknown;
  resume?(): unknown;
  once?(event: 'end', listener: () => void): unknown;
}

export interface MiddlewareOptions {
  /** Takes the text in place of stderr; `false` logs nothing. */
  log?: ((text: string) => unknown) | boolean;
  /** `false` only logs, and passes the error to the next handler. */
  respond?: boolean;
  /** Whether the client gets details. Default: only when `NODE_ENV` is `development`. */
  page?: boolean;
}

export interface Response {
  statusCode: number;
  statusMessage: string;
  readonly headersSent: boolean;
  readonly shouldKeepAlive?: boolean;
  setHeader(name: string, value: string | number | readonly string[]): unknown;
  removeHeader(name: string): void;
  end(body?: string): unknown;
  destroy(): unknown;
}

export type Middleware = (
  error: unknown,
  request: Request,
  response: Response,
  next: (error?: unknown) => void,
) => void;

interface Answer {
  type: string;
  body: string;
  policy?: string;
}

const CHECKS = {
  log: check('a function or false', (value) => typeof value === 'function' || typeof value === 'boolean'),
  respond: BOOLEAN,
  page: BOOLEAN,
};

/** These describe the body that the route meant to send. */
const STALE_HEADERS = [
  'Content-Encoding',
  'Content-Language',
  'Content-Range',
  'Content-Disposition',
  'Transfer-Encoding',
  'ETag',
  'Last-Modified',
];

/** HTTP/2 forbids these, and Node warns of them or refuses the whole answer. */
const CONNECTION_HEADER = /^(?:connection|keep-alive|proxy-connection|upgrade|http2-settings|te)$/i;

/** What was last printed for a request, so that two handlers in a row print an error once. */
const printed = new WeakMap<Request, unknown>();

export function createMiddleware(currentSettings: () => Settings, options: MiddlewareOptions): Middleware {
  const { log = true, respond = true, page } = checkedOptions(options, CHECKS, 'middleware()');
  // Express knows an error handler by its four parameters.
  return (error, request, response, next) => {
    const settings = forOneError(currentSettings());
    const ownStatus = statusOf(error);
    const status = response.headersSent ? response.statusCode : (ownStatus ?? 500);
    const facts = (): RequestFacts => requestFacts(incomingOf(request), status, settings.secrets);
    try {
      const incoming = incomingOf(request);
      learnFromRequest(incoming, settings.secrets);
      if (log) logError(error, request, requestLine(incoming, status, settings.secrets), settings, log);
    } catch {
      // The client is answered all the same.
    }
    if (!respond || response.headersSent) return next(error);

    const detailed = page ?? process.env.NODE_ENV === 'development';
    drain(request, response, () => {
      // The route may have answered while the body was arriving.
      if (response.headersSent) return;
      try {
        const answer = detailed
          ? details(error, request, facts, settings)
          : summary(error, status, facts, settings.secrets);
        const ownHeaders = ownStatus === undefined ? undefined : field(error as object, 'headers');
        send(request, response, status, answer, ownHeaders);
      } catch {
        endSomehow(request, response, status);
      }
    });
  };
}

/** Discards the rest of the body, which stands before the connection's next request, and calls `answer`. */
function drain(request: Request, response: Response, answer: () => void): void {
  request.unpipe?.();
  request.resume?.();
  const arriving = request.complete === false && request.readableFlowing === true;
  // An answer that closes the connection would reset it under a client that is still sending.
  if (arriving && response.shouldKeepAlive === false && request.once) request.once('end', answer);
  else answer();
}

function statusOf(error: unknown): number | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  const statuses = [field(error, 'status'), field(error, 'statusCode')];
  return statuses.find(
    (status): status is number =>
      Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599,
  );
}

function logError(
  error: unknown,
  request: Request,
  facts: RequestFacts,
  settings: Settings,
  log: true | ((text: string) => unknown),
): void {
  const plugins = [requestPlugin(error, facts)];
  const print = (): void =>
    console.error(`${toText(error, settings, { stream: process.stderr, plugins })}\n`);
  if (log === true) {
    if (printed.get(request) !== error) print();
    printed.set(request, error);
    return;
  }
  try {
    // A logger may be writing to a file, so it gets colours only where they were asked for.
    const result = log(toText(error, settings, { stream: settings.stream ?? {}, plugins }));
    if (result instanceof Promise) result.catch(print);
  } catch {
    print();
  }
}

function summary(error: unknown, status: number, facts: () => RequestFacts, secrets: Learning): Answer {
  const message =
    status < 500 && field(error as object, 'expose') === true ? field(error as object, 'message') : undefined;
  if (typeof message !== 'string' || message === '') return { type: 'text/plain', body: statusText(status) };
  // The message may quote a secret of the request, or of the error's fields.
  facts();
  learnFrom(error, secrets);
  return { type: 'text/plain', body: secrets.mask(message) };
}

function details(error: unknown, request: Request, facts: () => RequestFacts, settings: Settings): Answer {
  // Text comes first, for the clients that accept anything, such as curl.
  const type =
    new (negotiator())(request).mediaType(['text/plain', 'application/json', 'text/html']) ?? 'text/plain';
  const plugins = [requestPlugin(error, facts())];
  if (type === 'text/plain')
    return { type, body: `${toText(error, settings, { stream: {}, colors: false, plugins })}\n` };
  // The request is masked again, now with the error's secrets.
  if (type === 'application/json')
    return { type, body: JSON.stringify({ ...read(error, settings).parsed, request: facts() }) };
  const { html, policy } = toPage(error, settings, false, plugins);
  return { type, body: html, policy };
}

function send(
  request: Request,
  response: Response,
  status: number,
  { type, body, policy }: Answer,
  ownHeaders?: unknown,
): void {
  const isHttp2 = request.httpVersionMajor === 2;
  for (const name of STALE_HEADERS) response.removeHeader(name);
  for (const [name, value] of Object.entries(typeof ownHeaders === 'object' ? (ownHeaders ?? {}) : {})) {
    if (isHttp2 && CONNECTION_HEADER.test(name)) continue;
    try {
      if (!/^(?:content|transfer)-encoding$/i.test(name)) response.setHeader(name, value as string);
    } catch {
      // Node refuses a header with a line break in it, and the rest are still sent.
    }
  }
  response.statusCode = status;
  if (!isHttp2) response.statusMessage = statusText(status);
  response.setHeader('Content-Type', `${type}; charset=utf-8`);
  response.setHeader('Content-Length', Buffer.byteLength(body));
  response.setHeader('Content-Security-Policy', policy ?? "default-src 'none'");
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cache-Control', 'no-store');
  response.end(request.method === 'HEAD' ? undefined : body);
}

function endSomehow(request: Request, response: Response, status: number): void {
  try {
    send(request, response, status, { type: 'text/plain', body: statusText(status) });
  } catch {
    response.destroy();
  }
}

function statusText(status: number): string {
  return http().STATUS_CODES[status] ?? String(status);
}
