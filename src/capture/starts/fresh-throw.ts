/** Tells an error that a timer's callback makes from one that it only passes on. */
import type { Debugger, Runtime } from 'node:inspector';
import type { Watch } from '../pause';

const RUNS_TIMERS = new Set(['listOnTimeout', 'processImmediate']);
const THROWS_NEW = /^(?:throw\s+|rej\w*\(\s*)new\s/;
const PASSES_ON = /^(?:throw|await|yield)\b/;

/** The value, if it is made where it is thrown: by `throw new`, by `reject(new`, or by the engine. */
export function madeInTimer(pause: Debugger.PausedEventDataType, { protocol, scripts }: Watch): unknown {
  const { callFrames, data, reason } = pause;
  const [top] = callFrames;
  if (!top || !data || !callFrames.slice(-2).some(({ functionName }) => RUNS_TIMERS.has(functionName)))
    return;
  const script = scripts.scriptOf(top);
  const offset = script.offsetOf(top.location);
  const code = script.file.text.slice(offset, offset + 100);
  const isEngines = reason === 'exception' && code !== '' && !PASSES_ON.test(code);
  if (!isEngines && !THROWS_NEW.test(code)) return;
  return protocol.valuesOf([data as Runtime.RemoteObject])?.[0];
}
