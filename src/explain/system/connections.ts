/** The hints for a port that is taken, and for a connection that is cut. */
import { dataAt, textAt } from '../../inspect/properties';
import type { Surroundings } from '../explainer';
import { ranInNode, type SystemCall } from './system-call';

const EVERY_ADDRESS = ['::', '0.0.0.0'];

export function addressOf({ host, port }: SystemCall): string | undefined {
  if (!host || !port) return host;
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

export function takenAddress({ port, host }: SystemCall, { foreign }: Surroundings): string | undefined {
  if (!port) return host && `${host} is taken, or was left behind by a process that has ended.`;
  if (foreign) return `something is already listening on port ${port}. Stop it, or choose another port.`;
  return listensHere(Number(port), host)
    ? `this process is already listening on port ${port}. Call listen() once, or give each server its own port.`
    : `another process is listening on port ${port}. Stop it, or choose another port.`;
}

export function cutConnection({ parsed, syscall }: SystemCall): string | undefined {
  const isHangUp = parsed.message === 'socket hang up';
  // An end from the other side would have been seen before the socket closed.
  if (isHangUp && ranInNode(parsed, /socketCloseListener/))
    return 'this process closed the request before its answer came, as req.destroy() on a timeout does. Allow more time, or handle the request\'s "error" event.';
  // Either side can cause these two.
  const isUnclear = parsed.message === 'aborted' || (isHangUp && !ranInNode(parsed, /socketOnEnd/));
  if (isUnclear && !syscall) return undefined;
  return 'the other side closed the connection early. Its own log may say why.';
}

/** Only Node's list of handles knows the ports of this process. */
function listensHere(port: number, host = '::'): boolean {
  const { _getActiveHandles: handles } = process as { _getActiveHandles?: () => unknown[] };
  return (handles?.() ?? []).some((server) => {
    if (textAt(server, '_connectionKey') === undefined) return false;
    const handle = dataAt(server, '_handle') as { getsockname?(into: object): void } | null | undefined;
    const bound = { port: 0, address: '' };
    handle?.getsockname?.(bound);
    const overlaps = [host, bound.address].some((one) => EVERY_ADDRESS.includes(one));
    return bound.port === port && (overlaps || bound.address === host);
  });
}
