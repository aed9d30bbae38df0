/**
 * Recognises the errors of HTTP clients. Their `status` and `headers` look like those that an app puts on an error for
 * its own client, but they are another server's answer.
 */
import { field } from '../../trace/read-value';

export interface Upstream {
  /** What the other server answered, if it did. */
  status: unknown;
  /** The other server's headers, in whatever form the client keeps them. */
  headers: unknown;
}

interface Client {
  made(error: object): boolean;
  /** The error's field that has the other server's status. */
  statusKey: string;
}

/** The clients that copy the status onto the error, and keep no `response`. */
const CLIENTS: Record<string, Client> = {
  undici: { statusKey: 'statusCode', made: (error) => startsWith(error, 'code', 'UND_ERR_') },
  stripe: { statusKey: 'statusCode', made: (error) => startsWith(error, 'type', 'Stripe') },
  'openai and anthropic': {
    statusKey: 'status',
    made: (error) =>
      has(error, 'headers', 'error', 'requestID') || has(error, 'headers', 'error', 'request_id'),
  },
  elasticsearch: {
    statusKey: 'statusCode',
    made: (error) => has(field(error, 'meta'), 'statusCode', 'headers', 'meta'),
  },
  'aws-sdk 2': { statusKey: 'statusCode', made: (error) => has(error, 'retryable', 'requestId', 'time') },
  twilio: { statusKey: 'status', made: (error) => has(error, 'moreInfo', 'code') },
  "axios's toJSON()": {
    statusKey: 'status',
    made: (error) => field(error, 'name') === 'AxiosError' && !has(error, 'isAxiosError'),
  },
};

export function upstreamOf(error: object): Upstream | undefined {
  try {
    // An error that http-errors constructed is the app's, whatever was attached to it.
    if ('expose' in error && !Object.hasOwn(error, 'expose')) return undefined;
    const response = field(error, 'response');
    if (isReceived(response)) {
      const status = field(response, 'status') ?? field(response, 'statusCode');
      return { status, headers: field(response, 'headers') };
    }
    const client = Object.values(CLIENTS).find(({ made }) => made(error));
    return client && { status: field(error, client.statusKey), headers: field(error, 'headers') };
  } catch {
    // A proxy can refuse to say which fields it has.
    return undefined;
  }
}

/**
 * Axios, got, ky, ofetch, superagent, Octokit and the SDKs of Google and Azure keep the whole response. NestJS's
 * `response` is a body, with no headers, and a Fetch `Response` that the app made itself has an empty URL.
 */
function isReceived(response: unknown): response is object {
  if (!has(response, 'headers', 'status') && !has(response, 'headers', 'statusCode')) return false;
  return !has(response, 'bodyUsed') || field(response as object, 'url') !== '';
}

function has(value: unknown, ...keys: string[]): boolean {
  return typeof value === 'object' && value !== null && keys.every((key) => key in value);
}

function startsWith(error: object, key: string, prefix: string): boolean {
  const value = field(error, key);
  return typeof value === 'string' && value.startsWith(prefix);
}
