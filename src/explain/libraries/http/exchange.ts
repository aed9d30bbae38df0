/** A request and its response, told in the same words whichever client made them. */
import type { Details } from '../../../trace/details';
import type { ParsedError } from '../../../trace/model';
import { dataAt } from '../../../inspect/properties';
import { readableBody } from './body';

/** Each part is as the client holds it, and may be missing or of any type. */
export interface Exchange {
  method?: unknown;
  url?: unknown;
  /** Further facts about the request. */
  sent?: Record<string, unknown>;
  status?: unknown;
  statusText?: unknown;
  /** A header of the response, by its name in lower case. */
  header?: (name: string) => unknown;
  /** Further facts about the response. */
  received?: Record<string, unknown>;
  body?: unknown;
}

/** Each fact, and the headers that can give it, best first. */
const TELLING_HEADERS: Record<string, string[]> = {
  'request id': [
    'x-request-id',
    'request-id',
    'x-amzn-requestid',
    'x-amz-request-id',
    'x-ms-request-id',
    'x-github-request-id',
    'x-correlation-id',
    'cf-ray',
  ],
  'retry after': ['retry-after'],
  location: ['location'],
  challenge: ['www-authenticate'],
};

export function exchangeDetails(parsed: ParsedError, exchange: Exchange, covers: string[]): Details {
  const { method, url, status, statusText, header } = exchange;
  const request = isText(url) ? [isText(method) && method.toUpperCase(), url].filter(isText).join(' ') : '';
  const fromHeaders = Object.entries(TELLING_HEADERS).map(([fact, names]) => [
    fact,
    names.map((name) => header?.(name)).find(isText),
  ]);
  const facts = [
    ['request', request || undefined],
    ...Object.entries(exchange.sent ?? {}),
    ['status', isStatus(status) ? [String(status), statusText].filter(isText).join(' ') : undefined],
    ...fromHeaders,
    ...Object.entries(exchange.received ?? {}),
    ['body', readableBody(exchange.body)],
  ].filter(([, value]) => value !== undefined);
  return {
    summary: request ? withoutRequest(parsed, request, exchange) : undefined,
    facts: Object.fromEntries(facts) as Details['facts'],
    covers,
  };
}

export function isStatus(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 100 && (value as number) <= 999;
}

/** The fields among these whose values are the ones given. */
export function fieldsEqualTo({ error }: ParsedError, values: Record<string, unknown>): string[] {
  return Object.keys(values).filter((key) => values[key] !== undefined && dataAt(error, key) === values[key]);
}

/** got and ky end their messages with what the facts say. */
function withoutRequest({ error }: ParsedError, request: string, exchange: Exchange): string | undefined {
  const message = dataAt(error, 'message');
  if (!isText(message) || !message.endsWith(`: ${request}`)) return undefined;
  const start = message.slice(0, -`: ${request}`.length);
  const { status, statusText } = exchange;
  if (!isStatus(status) || !isText(statusText)) return start;
  const reason = [` (${statusText})`, ` ${statusText}`].find((words) => start.endsWith(status + words));
  return reason ? start.slice(0, -reason.length) : start;
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
