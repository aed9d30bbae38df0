/** Delivers an answer through Node's own request and response, as Express, Connect and Koa do. */
import type { Answer, Failure, ServerOptions } from './failure';
import { BODY_HEADERS, withoutConnectionHeaders } from './headers';
import type { AnyRequest } from './incoming';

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

export function deliver(
  failure: Failure,
  request: Request,
  response: Response,
  options: ServerOptions,
): void {
  drain(request, response, () => {
    // The route may have answered while the body was arriving.
    if (response.headersSent) return;
    try {
      send(request, response, failure.answer(options));
    } catch {
      endSomehow(request, response, failure.bareAnswer());
    }
  });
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
  for (const name of BODY_HEADERS) response.removeHeader(name);
  const ownHeaders = isHttp2 ? withoutConnectionHeaders(answer.ownHeaders) : answer.ownHeaders;
  for (const [name, value] of ownHeaders) response.setHeader(name, value);
  response.statusCode = answer.status;
  if (!isHttp2) response.statusMessage = answer.statusText;
  for (const [name, value] of Object.entries(answer.headers)) response.setHeader(name, value);
  response.end(request.method === 'HEAD' ? undefined : answer.body);
}

function endSomehow(request: Request, response: Response, answer: Answer): void {
  try {
    send(request, response, answer);
  } catch {
    response.destroy();
  }
}
