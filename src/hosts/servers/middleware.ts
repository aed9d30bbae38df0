/** The adapter for Express and Connect, written against Node's own request and response. */
import { BOOLEAN, checkedOptions } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { CONNECTION_HEADER, Failure, SERVER_CHECKS, type Answer, type ServerOptions } from './failure';
import type { AnyRequest } from './incoming';

export interface MiddlewareOptions extends ServerOptions {
  /** `false` only logs, and passes the error to the next handler. */
  respond?: boolean;
}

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

const CHECKS = { ...SERVER_CHECKS, respond: BOOLEAN };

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

export function createMiddleware(currentSettings: () => Settings, options: MiddlewareOptions): Middleware {
  const { log, respond = true, page } = checkedOptions(options, CHECKS, 'middleware()');
  // Express knows an error handler by its four parameters.
  return (error, request, response, next) => {
    const failure = new Failure(error, request, currentSettings());
    failure.log({ log }, response.headersSent ? response.statusCode : undefined);
    if (!respond || response.headersSent) return next(error);

    drain(request, response, () => {
      // The route may have answered while the body was arriving.
      if (response.headersSent) return;
      try {
        send(request, response, failure.answer({ page }));
      } catch {
        endSomehow(request, response, failure.bareAnswer());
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

function send(request: Request, response: Response, answer: Answer): void {
  const isHttp2 = request.httpVersionMajor === 2;
  for (const name of STALE_HEADERS) response.removeHeader(name);
  for (const [name, value] of answer.ownHeaders) {
    if (isHttp2 && CONNECTION_HEADER.test(name)) continue;
    try {
      response.setHeader(name, value as string);
    } catch {
      // Node refuses a header with a line break in it, and the rest are still sent.
    }
  }
  response.statusCode = answer.status;
  if (!isHttp2) response.statusMessage = answer.statusText;
  for (const [name, value] of Object.entries(answer.headers)) response.setHeader(name, value);
  response.end(answer.body);
}

function endSomehow(request: Request, response: Response, answer: Answer): void {
  try {
    send(request, response, answer);
  } catch {
    response.destroy();
  }
}
