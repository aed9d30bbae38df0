/** The adapter for Express and Connect. */
import { BOOLEAN, checkedOptions } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { Failure, SERVER_CHECKS, type ServerOptions } from './failure';
import { deliver, type Request, type Response } from './node-response';

export interface MiddlewareOptions extends ServerOptions {
  /** `false` only logs, and passes the error to the next handler. */
  respond?: boolean;
}

export type Middleware = (
  error: unknown,
  request: Request,
  response: Response,
  next: (error?: unknown) => void,
) => void;

/** A copy with its defaults, which every adapter takes. `owner` names the method in a complaint. */
export function checkedMiddlewareOptions(options: MiddlewareOptions, owner: string): MiddlewareOptions {
  const { respond = true } = checkedOptions(options, { ...SERVER_CHECKS, respond: BOOLEAN }, owner);
  return { ...options, respond };
}

export function createMiddleware(currentSettings: () => Settings, given: MiddlewareOptions): Middleware {
  const options = checkedMiddlewareOptions(given, 'middleware()');
  // Express knows an error handler by its four parameters.
  return (error, request, response, next) => {
    const failure = new Failure(error, request, currentSettings());
    failure.log(options, response.headersSent ? response.statusCode : undefined);
    if (!options.respond || response.headersSent) return next(error);
    deliver(failure, request, response, options);
  };
}
