/**
 * `vm` catches an error and throws it again from C++. Before Node 24, a pause at that second throw can make V8 forget
 * to report an uncaught error, so that the process would end with 0 and no word. Such a pause is avoided where
 * the first throw gives warning of it, and mended where it does not.
 */
import type { Debugger, Runtime } from 'node:inspector';
import { nextTick } from './clock';
import type { Watch } from './pause';

const FORGETS = Number.parseInt(process.versions.v8) < 13;

const VM = /^node:(?:internal\/)?vm$/;

/** One throw can pause more than once. */
let pending = false;

export function mayLeaveVm(
  { callFrames, reason }: Debugger.PausedEventDataType,
  { scripts }: Watch,
): boolean {
  return FORGETS && reason === 'exception' && callFrames.some((frame) => VM.test(scripts.urlOf(frame) ?? ''));
}

/** Throws the error once more if Node has not heard of it by the next tick. */
export function guardAgainstLoss(
  { callFrames: [top], data, reason }: Debugger.PausedEventDataType,
  watch: Watch,
): void {
  const remote = data as (Runtime.RemoteObject & { uncaught?: boolean }) | undefined;
  if (!FORGETS || reason !== 'exception' || !remote?.uncaught || !top) return;
  const values = VM.test(watch.scripts.urlOf(top) ?? '') && watch.protocol.valuesOf([remote]);
  if (!values || pending) return;
  pending = true;
  let heard = false;
  const hear = (): void => void (heard = true);
  process.once('uncaughtExceptionMonitor', hear);
  nextTick(() => {
    pending = false;
    process.off('uncaughtExceptionMonitor', hear);
    if (!heard) throw values[0];
  });
}
