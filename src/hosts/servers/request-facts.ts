/** What may be told of a request: masked, bounded and safe for JSON. */
import { LIMITS } from '../../resources/limits';
import type { SecretCollector } from '../../secrets/collector';
import type { Secrets } from '../../secrets/secrets';
import { isHidden, secrecyUnder } from '../../secrets/structure';
import { counted } from '../../text/wording';
import { Placeholder } from '../../inspect/placeholder';
import { copyValue } from '../../inspect/masked-copy';
import { surveyLimits } from '../../inspect/survey';
import type { Incoming } from './incoming';

export interface RequestLine {
  method: string;
  url: string;
  status: number;
}

export interface RequestFacts extends RequestLine {
  route?: string;
  params?: unknown;
  query?: unknown;
  body?: unknown;
  headers?: Record<string, string>;
}

/** For each of the parameters, the query and the body: about a screen, and a paragraph of one string. */
const ROOM = { depth: LIMITS.propertyDepth + 1, size: 2400, longestText: 1000 };
/** A form that was read as text. A part's name stands lines away from its value. */
const MULTIPART = /^--.{1,80}\r?\ncontent-/i;

/** An error's message can quote any part of its request, and a URL holds its parameters without their names. */
export function collectRequestSecrets(request: Incoming, { recorder: secrets }: SecretCollector): void {
  const { url, headers, params, query, body } = request;
  maskedHeaders(headers, secrets);
  secrets.mask(url);
  for (const part of [params, query, body]) copyValue(dataIn(part), surveyLimits(secrets));
}

export function requestLine({ method, url }: Incoming, status: number, secrets: Secrets): RequestLine {
  return { method, url: secrets.mask(url), status };
}

export function requestFacts(request: Incoming, status: number, secrets: Secrets): RequestFacts {
  const copyOf = (part: unknown): unknown => {
    const copy = copyValue(dataIn(part), { secrets, ...ROOM });
    return isEmpty(copy) ? undefined : copy;
  };
  return {
    ...requestLine(request, status, secrets),
    route: request.route ? secrets.mask(String(request.route)) : undefined,
    params: copyOf(request.params),
    query: copyOf(request.query),
    body: copyOf(request.body),
    headers: maskedHeaders(request.headers, secrets),
  };
}

/** Whether a copy is a list of named fields, and not one value. */
export function hasFields(copy: unknown): copy is Record<string, unknown> {
  return (
    typeof copy === 'object' &&
    copy !== null &&
    !(Array.isArray(copy) || copy instanceof Map || copy instanceof Placeholder)
  );
}

function isEmpty(copy: unknown): boolean {
  return copy == null || copy === '' || (hasFields(copy) && Object.keys(copy).length === 0);
}

/** A stream is the app's to read. Bytes are only counted, since no secret can be found in their hex. */
function dataIn(part: unknown): unknown {
  if (typeof part === 'string' && MULTIPART.test(part)) return dataIn(Buffer.from(part));
  if (typeof part !== 'object' || part === null) return part;
  if (Symbol.asyncIterator in part) return undefined;
  if (!ArrayBuffer.isView(part) && !(part instanceof ArrayBuffer)) return part;
  return part.byteLength > 0 ? new Placeholder(`<${counted(part.byteLength, 'byte')}>`) : undefined;
}

function maskedHeaders(headers: Incoming['headers'], secrets: Secrets): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [
      name,
      isHidden(value, secrecyUnder(name, 'open', secrets)) ? secrets.hide(value) : secrets.mask(value),
    ]),
  );
}
