import type { Frame, ParsedError } from '../trace/model';

const COMMONJS_LOADER = /^node:internal\/modules\/(?:cjs\/|helpers)/;

/** Whether V8's limit on frames ended the stack before any frame of the app's. */
export function isCutBeforeApp({ trace, stack }: ParsedError, limit: number): boolean {
  const last = trace.at(-1);
  if (!last || trace.length !== limit || trace.some(({ origin }) => origin === 'app')) return false;
  // A longer stack that rules have thinned to this length was not cut here.
  return String(stack).split('\n    at ').length - 1 === limit && hasCaller(last);
}

/** A stack as long as the limit may also be whole. It then ends where Node's event loop calls in. */
function hasCaller({ origin, path, async }: Frame): boolean {
  return origin === 'package' || (path === undefined ? !async : COMMONJS_LOADER.test(path));
}
