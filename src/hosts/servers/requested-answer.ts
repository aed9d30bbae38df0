/** The status and the headers that an app has put on an error for its client. */
import { field } from '../../trace/read-value';
import { upstreamOf } from './upstream';

export interface RequestedAnswer {
  /** From 400 to 599. */
  status?: number;
  /** As the app gave them, so of any type. */
  headers?: unknown;
  /** Whether an HTTP client made the error. A framework's own handler would pass on the other server's answer. */
  isUpstream: boolean;
}

/** `routeStatus` is the status that the route set before it threw, where the framework honours that. */
export function requestedAnswer(error: unknown, routeStatus?: number): RequestedAnswer {
  if (typeof error !== 'object' || error === null)
    return { status: [routeStatus].find(isErrorStatus), isUpstream: false };

  const statuses = [field(error, 'status'), field(error, 'statusCode'), routeStatus].filter(isErrorStatus);
  const headers = field(error, 'headers');
  const upstream = upstreamOf(error);
  if (!upstream) return { status: statuses[0], headers, isUpstream: false };

  // Only a status that differs from the other server's can be told to be the app's.
  const status = statuses.find((candidate) => candidate !== upstream.status);
  const ownHeaders = status === undefined ? undefined : headersNotIn(headers, upstream.headers);
  return { status, headers: ownHeaders, isUpstream: true };
}

/** A client may have copied the other server's headers onto the error. `received` is a record or a `Headers`. */
function headersNotIn(headers: unknown, received: unknown): object | undefined {
  try {
    const entries =
      Symbol.iterator in Object(received) ? [...(received as Headers)] : Object.entries(received ?? {});
    const names = new Set(entries.map(([name]) => name.toLowerCase()));
    return Object.fromEntries(
      Object.entries(headers ?? {}).filter(([name]) => !names.has(name.toLowerCase())),
    );
  } catch {
    return undefined;
  }
}

function isErrorStatus(status: unknown): status is number {
  return typeof status === 'number' && Number.isInteger(status) && status >= 400 && status <= 599;
}
