/** The adapter for Hono. It answers through the context, which holds the headers that were set before the throw. */
import type { Settings } from '../../settings/settings';
import { Failure, showsPage, type Answer } from './failure';
import { BODY_HEADERS, FRAMING_HEADERS, withoutConnectionHeaders } from './headers';
import type { AnyRequest, Routing } from './incoming';
import { checkedMiddlewareOptions, type MiddlewareOptions } from './middleware';
import type { FetchResponse } from './to-response';

interface HonoRequest {
  readonly raw: AnyRequest & { readonly bodyUsed: boolean };
  readonly routePath: string;
  header(name: string): string | undefined;
  param(): unknown;
  json(): Promise<unknown>;
  parseBody(): Promise<unknown>;
}

interface HonoContext {
  readonly req: HonoRequest;
  header(name: string, value: string | undefined, options?: { append?: boolean }): void;
  // Hono's own types for a body and a status are narrower than Fetch's, and differ between its versions.
  newResponse(body: never, init: never): FetchResponse;
}

/** An `HTTPException`. */
interface AnsweringError {
  getResponse(): Response;
}

export type HonoErrorHandler = (error: unknown, context: HonoContext) => Promise<FetchResponse>;

const FORM = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)/i;
const HONO_TEXT = 'text/plain; charset=UTF-8';

export function createHonoHandler(
  currentSettings: () => Settings,
  given: MiddlewareOptions,
): HonoErrorHandler {
  const options = checkedMiddlewareOptions(given, 'hono()');
  return async (error, context) => {
    const ownResponse = responseOf(error);
    if (ownResponse && ownResponse.status < 500) return respond(context, ownResponse.body, ownResponse);

    const routing = await routingOf(context.req);
    const failure = new Failure(error, context.req.raw, currentSettings(), { routing, addsNoHeaders: true });
    failure.log(options, options.respond ? ownResponse?.status : (ownResponse?.status ?? 500));
    if (ownResponse) return respond(context, ownResponse.body, ownResponse);
    // Hono has one error handler, so there is no next one to pass the error to.
    if (!options.respond)
      return respond(context, 'Internal Server Error', {
        status: 500,
        headers: { 'Content-Type': HONO_TEXT },
      });

    for (const name of showsPage(options) ? BODY_HEADERS : FRAMING_HEADERS) context.header(name, undefined);
    const answer = failure.answer(options);
    setHeaders(context, answer);
    return respond(context, answer.body, { status: answer.status });
  };
}

function responseOf(error: unknown): Response | undefined {
  try {
    const response = (error as Partial<AnsweringError>).getResponse?.();
    // NestJS's exceptions have a method of this name too, which gives a body.
    return response?.headers && typeof response.status === 'number' ? response : undefined;
  } catch {
    return undefined;
  }
}

function respond(context: HonoContext, body: Response['body'] | string, init: ResponseInit): FetchResponse {
  return context.newResponse(body as never, init as never);
}

/** On the context, since Hono lays the context's headers over those of the response that a handler returns. */
function setHeaders(context: HonoContext, { ownHeaders, headers }: Answer): void {
  for (const [name, value] of withoutConnectionHeaders(ownHeaders)) {
    if (name.toLowerCase() !== 'set-cookie') context.header(name, undefined);
    for (const item of [value].flat()) context.header(name, item, { append: true });
  }
  for (const [name, value] of Object.entries(headers)) {
    // A middleware may yet change the body, so its length is left to the server.
    if (name !== 'Content-Length') context.header(name, value);
  }
}

async function routingOf(request: HonoRequest): Promise<Routing> {
  const body = await parsedBody(request);
  try {
    return { route: request.routePath, params: request.param(), body };
  } catch {
    // No route matched, and the error is the `notFound` handler's.
    return { body };
  }
}

/** Hono keeps a body that the route has read, so nothing is read from the client here. */
async function parsedBody(request: HonoRequest): Promise<unknown> {
  if (!request.raw.bodyUsed) return undefined;
  try {
    return await (FORM.test(request.header('content-type') ?? '') ? request.parseBody() : request.json());
  } catch {
    return undefined;
  }
}
