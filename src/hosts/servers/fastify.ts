/** The adapter for Fastify. It answers through the reply, so the app's `onSend` hooks run and its headers stay. */
import type { Settings } from '../../settings/settings';
import { field } from '../../trace/read-value';
import { Failure, showsPage, statusText, type Answer, type Summary } from './failure';
import { BODY_HEADERS, FRAMING_HEADERS, withoutConnectionHeaders } from './headers';
import type { AnyRequest } from './incoming';
import { checkedMiddlewareOptions, type MiddlewareOptions } from './middleware';

interface FastifyRequest extends AnyRequest {
  readonly raw: { readonly httpVersionMajor: number };
  readonly routeOptions?: { readonly url?: string };
}

interface FastifyReply {
  readonly raw: { readonly headersSent: boolean; destroy(): unknown };
  readonly statusCode: number;
  code(status: number): unknown;
  header(name: string, value: unknown): unknown;
  removeHeader(name: string): unknown;
  serializer(serialize: (payload: string) => string): unknown;
  send(payload?: unknown): unknown;
}

export type FastifyErrorHandler = (
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
) => Promise<never> | undefined;

export function createFastifyHandler(
  currentSettings: () => Settings,
  given: MiddlewareOptions,
): FastifyErrorHandler {
  const options = checkedMiddlewareOptions(given, 'fastify()');
  return (error, request, reply) => {
    const failure = new Failure(error, request, currentSettings(), {
      routing: { route: request.routeOptions?.url },
      routeStatus: reply.statusCode,
      alwaysSendsHeaders: true,
      addsNoHeaders: true,
    });
    const isForClient = failure.status < 500 && !failure.isUpstream;
    if (isForClient && field(Object(error), 'validation')) return passOn(error);

    const { headersSent } = reply.raw;
    failure.log(options, headersSent ? reply.statusCode : undefined);
    if (!options.respond) return passOn(error);
    if (headersSent) {
      // Ending the response would pass half of a body off as the whole.
      reply.raw.destroy();
      return undefined;
    }

    const page = showsPage(options);
    // Fastify tells the client a 4xx error's code and message, in the shape that the route's schema gives.
    if (isForClient && !page && !options.json && failure.hasHarmlessMessage()) return passOn(error);
    for (const name of page ? BODY_HEADERS : FRAMING_HEADERS) reply.removeHeader(name);
    send(request, reply, failure.answer({ page, json: options.json ?? fastifyBody }));
    return undefined;
  };
}

/** To the next error handler. A plain `throw` would make a value that is no Error the body of a 200. */
function passOn(error: unknown): Promise<never> {
  return Promise.reject(error);
}

function fastifyBody({ status, message }: Summary): object {
  return { statusCode: status, error: statusText(status), message };
}

function send(request: FastifyRequest, reply: FastifyReply, answer: Answer): void {
  const isHttp2 = request.raw.httpVersionMajor === 2;
  const ownHeaders = isHttp2 ? withoutConnectionHeaders(answer.ownHeaders) : answer.ownHeaders;
  for (const [name, value] of [...ownHeaders, ...Object.entries(answer.headers)]) reply.header(name, value);
  reply.code(answer.status);
  // A serializer that the route set was meant for another body.
  reply.serializer((text) => text);
  // Fastify measures the body of a HEAD request, and then drops it.
  reply.send(answer.body);
}
