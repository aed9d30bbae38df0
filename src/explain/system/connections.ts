/** The hints for a port that is taken, and for a connection that is cut. */
import type { Surroundings } from '../explainer';
import { ranInNode, type SystemCall } from './system-call';

export function addressOf({ host, port }: SystemCall): string | undefined {
  if (!host || !port) return host;
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

export function takenAddress({ port, host }: SystemCall, { listensOn }: Surroundings): string | undefined {
  if (!port) return host && `${host} is taken, or was left behind by a process that has ended.`;
  const isOwn = listensOn(Number(port), host);
  if (isOwn === undefined)
    return `something is already listening on port ${port}. Stop it, or choose another port.`;
  return isOwn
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
