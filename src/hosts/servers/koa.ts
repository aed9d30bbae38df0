/** The adapter for Koa. It takes the place of `ctx.onerror`, which also gets the errors of sending a body. */
import { inspect, types } from 'node:util';
import type { Settings } from '../../settings/settings';
import { field } from '../../trace/read-value';
import { Failure } from './failure';
import type { AnyRequest, Routing } from './incoming';
import { checkedMiddlewareOptions, type MiddlewareOptions } from './middleware';
import { deliver, type Request, type Response } from './node-response';
import { upstreamOf } from './upstream';

interface KoaContext {
  readonly app: { silent?: boolean; emit(event: 'error', error: Error, context: unknown): unknown };
  readonly request: AnyRequest;
  readonly req: Request;
  readonly res: Response & { getHeaderNames(): string[] };
  readonly writable: boolean;
  respond?: boolean;
  onerror(error: Error): void;
}

/** What Koa's routers add to the context. */
interface RoutedContext {
  _matchedRoute?: Routing['route'];
  params?: unknown;
}

export type KoaMiddleware = (context: KoaContext, next: () => Promise<unknown>) => Promise<void>;

export function createKoaMiddleware(
  currentSettings: () => Settings,
  given: MiddlewareOptions,
): KoaMiddleware {
  const options = checkedMiddlewareOptions(given, 'koa()');

  function logged(thrown: unknown, context: KoaContext): Failure {
    const { _matchedRoute: route, params } = context as RoutedContext;
    const failure = new Failure(thrown, context.request, currentSettings(), {
      routing: { route, params },
      alwaysSendsHeaders: true,
      addsNoHeaders: true,
    });
    failure.log(options, context.res.headersSent ? context.res.statusCode : undefined);
    return failure;
  }

  function handle(thrown: unknown, context: KoaContext, koaHandler: KoaContext['onerror']): void {
    const { app, req, res } = context;
    const error = asError(thrown);
    if (res.headersSent || !context.writable) {
      logged(thrown, context);
      return withoutKoaLog(app, () => koaHandler.call(context, error));
    }
    // A listener may change the error's status, so the event comes first, as it does in Koa.
    withoutKoaLog(app, () => app.emit('error', error, context));
    const failure = logged(thrown, context);
    context.respond = false;
    if (res.headersSent) return;
    for (const name of res.getHeaderNames()) res.removeHeader(name);
    deliver(failure, req, res, options);
  }

  return async function styledError(context, next) {
    const koaHandler = context.onerror;
    if (options.respond) {
      context.onerror = (thrown: unknown) => {
        // Koa also calls it with no error, whenever a response has finished.
        if (thrown === undefined || thrown === null) return;
        if (isRedirect(thrown)) withoutKoaLog(context.app, () => koaHandler.call(context, thrown));
        else handle(thrown, context, koaHandler);
      };
    }
    try {
      await next();
    } catch (thrown) {
      if (!options.respond) logged(thrown, context);
      // Koa would never answer a request that threw `null` or `undefined`.
      throw thrown ?? asError(thrown);
    }
  };
}

/** Koa promises its listeners an Error. */
function asError(thrown: unknown): Error {
  if (types.isNativeError(thrown) || thrown instanceof Error) return thrown;
  return new Error(`non-error thrown: ${inspect(thrown)}`);
}

/** Koa lets an app leave a route by throwing a 3xx, which is no failure. */
function isRedirect(thrown: unknown): thrown is Error {
  if (!types.isNativeError(thrown) || upstreamOf(thrown)) return false;
  const status = field(thrown, 'status') ?? field(thrown, 'statusCode');
  return typeof status === 'number' && status >= 300 && status < 400;
}

/** Koa's default listener would print the error a second time. */
function withoutKoaLog(app: KoaContext['app'], action: () => void): void {
  const { silent } = app;
  app.silent = true;
  try {
    action();
  } finally {
    app.silent = silent;
  }
}
