/** What is done while V8 stands still at a throw. */
import type { Debugger, Runtime } from 'node:inspector';
import { types } from 'node:util';
import { LIMITS } from '../resources/limits';
import { capturedFrame } from './captured-frame';
import { isObject } from '../inspect/properties';
import type { Protocol } from './protocol';
import { lookupIn } from './scopes';
import type { Scripts } from './scripts';
import type { SeenFrame, Throws } from './throws';

export interface Watch {
  protocol: Protocol;
  scripts: Scripts;
  throws: Throws;
}

const MINIFIED = 'No values were captured, since the code looks minified and has no source map.';

const THROW = /^(?:throw\b|rej\w*\()\s*([\w$]*)/;
const CATCH = /\bcatch\s*\((?:async\s*)?(?:function\s*)?\(?\s*([\w$]+)/g;

export function capture({ callFrames, data }: Debugger.PausedEventDataType, watch: Watch): void {
  const { protocol, scripts, throws } = watch;
  const [top] = callFrames;
  const own = scripts.appFrames(callFrames).slice(0, LIMITS.framesWithValues);
  const values = own.length > 0 && data ? protocol.valuesOf([data as Runtime.RemoteObject]) : undefined;
  if (!top || !values) return;
  const [thrown] = values;
  const origin = Object.values(top.location).join();
  // A value pauses again at each rethrow, and the first pause has the values.
  const earlier = throws.get(thrown);
  if (earlier && earlier.origin !== origin && (isObject(thrown) || isRethrow(top, scripts))) return;

  const frames = own.map((frame): SeenFrame => {
    const script = scripts.scriptOf(frame);
    const offset = script.offsetOf(frame.location);
    const { mentions, lines, isMinified } = scripts.siteOf(frame);
    return {
      ...capturedFrame(mentions, lookupIn(frame, protocol), thrown),
      excuse: isMinified ? MINIFIED : undefined,
      places: script.placesAt(offset),
      lines: frame === top ? lines : undefined,
    };
  });
  throws.set(thrown, {
    origin,
    frames,
    stack: types.isNativeError(thrown) ? undefined : stackOf(callFrames, scripts),
  });
  scripts.host?.onThrow(thrown);
}

/** Two throws of `'timeout'` are equal, so only the code can say that the second passes the first on. */
function isRethrow(top: Debugger.CallFrame, scripts: Scripts): boolean {
  if (scripts.appFrames([top]).length === 0) return true;
  const script = scripts.scriptOf(top);
  const offset = script.offsetOf(top.location);
  const { text } = script.file;
  const [statement, name] = THROW.exec(text.slice(offset, offset + 100)) ?? [];
  if (statement === undefined) return true;
  const caught = [...text.slice(Math.max(0, offset - 2000), offset).matchAll(CATCH)];
  return caught.some(([, parameter]) => parameter === name);
}

function stackOf(callFrames: Debugger.CallFrame[], scripts: Scripts): string[] {
  return callFrames.slice(0, LIMITS.stackFrames).map((frame) => {
    const { functionName, location } = frame;
    const place = `${scripts.urlOf(frame) ?? '<anonymous>'}:${location.lineNumber + 1}:${(location.columnNumber ?? 0) + 1}`;
    return `    at ${functionName ? `${functionName} (${place})` : place}`;
  });
}
