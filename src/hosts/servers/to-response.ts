/** The adapter for all that speaks Fetch. Node loads its fetch when `Response` or `Headers` is first named. */
import { check, checked, checkedOptions, OBJECT } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { Failure, SERVER_CHECKS, type Answer, type ServerOptions } from './failure';
import { withoutConnectionHeaders } from './headers';
import type { AnyRequest, Routing } from './incoming';

export interface ResponseOptions extends ServerOptions, Routing {}

/** The global `Response`, named so that a project with no types for Fetch still compiles. */
export type FetchResponse = typeof globalThis extends { Response: { prototype: infer Instance } }
  ? Instance
  : unknown;

const REQUEST = check<AnyRequest>(
  'a Request, or an object with its method, url and headers',
  (value) => OBJECT.test(value) && typeof value.url === 'string' && OBJECT.test(value.headers),
);

const ANYTHING = check('anything', () => true);

const CHECKS = {
  ...SERVER_CHECKS,
  // Routers take a RegExp for a pattern too.
  route: check('a string or a RegExp', (value) => typeof value === 'string' || value instanceof RegExp),
  params: ANYTHING,
  query: ANYTHING,
  body: ANYTHING,
};

export function toResponse(
  error: unknown,
  request: AnyRequest,
  settings: Settings,
  options: ResponseOptions,
): FetchResponse {
  checked(request, REQUEST, 'toResponse(): the request');
  checkedOptions(options, CHECKS, 'toResponse()');
  const failure = new Failure(error, request, settings, { routing: options });
  failure.log(options);
  const answer = failure.answer(options);
  const { status, statusText } = answer;
  const body = request.method === 'HEAD' ? undefined : answer.body;
  return new Response(body, { status, statusText, headers: headersOf(answer) });
}

function headersOf({ ownHeaders, headers }: Answer): Headers {
  const all = new Headers();
  // The connection is the server's affair, and its protocol is not known here.
  for (const [name, value] of withoutConnectionHeaders(ownHeaders))
    for (const item of [value].flat()) all.append(name, item);
  for (const [name, value] of Object.entries(headers)) all.set(name, value);
  return all;
}
