import { dataAt, textAt } from '../inspect/properties';

const EVERY_ADDRESS = ['::', '0.0.0.0'];

/** Only Node's list of handles knows the ports of this process. */
export function listensOn(port: number, host = '::'): boolean {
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
