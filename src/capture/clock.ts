/** The real timers, taken before a test can put false ones in their place. */
import timers from 'node:timers';

export const { setTimeout, clearTimeout } = timers;
export const { queueMicrotask } = globalThis;
export const nextTick = process.nextTick.bind(process);

const { uptime } = process;

/** In milliseconds. */
export function now(): number {
  return uptime() * 1000;
}
