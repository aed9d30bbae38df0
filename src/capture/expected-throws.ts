/** A passing suite throws mostly where an assertion waits for it. No report is made of such an error. */
import type { Debugger } from 'node:inspector';
import { LIMITS } from '../resources/limits';
import type { Scripts } from './scripts';

const NODE_ASSERT = /^node:assert$/;
const CHAI = /[\\/]node_modules[\\/]chai[\\/]/;
const JEST_EXPECT = /[\\/]node_modules[\\/]expect[\\/]/;
const AWAITS_REJECTION = /\bassert\.rejects\(|\)\.rejects\.|\.be\.rejected/;
/** How far to each side of a call its line is read, in characters. */
const NEAR = 200;

export function isExpected(pause: Debugger.PausedEventDataType, scripts: Scripts): boolean {
  const { callFrames, reason } = pause;
  if (isInsideAssertion(callFrames, scripts)) return true;
  if (reason !== 'promiseRejection') return false;
  // An `async` function rejects before the assertion is called, so only the caller's line shows what waits for it.
  const callers = scripts.appFrames(callFrames).slice(1, LIMITS.framesWithValues);
  return callers.some((frame) => AWAITS_REJECTION.test(lineOf(frame, scripts)));
}

function lineOf(frame: Debugger.CallFrame, scripts: Scripts): string {
  const script = scripts.scriptOf(frame);
  const offset = script.offsetOf(frame.location);
  const { text } = script.file;
  const before = text
    .slice(Math.max(0, offset - NEAR), offset)
    .split('\n')
    .at(-1)!;
  return before + text.slice(offset, offset + NEAR).split('\n')[0]!;
}

/** Whether the code runs inside `assert.throws`, chai's `throw` or Jest's `toThrow`, which catch all that it throws. */
function isInsideAssertion(frames: Debugger.CallFrame[], scripts: Scripts): boolean {
  const isIn = (library: RegExp, frame: Debugger.CallFrame): boolean =>
    library.test(scripts.urlOf(frame) ?? '');
  return frames.some((frame, index) => {
    // The assertion's own failure is thrown from these functions too, with only the library's frames above.
    const called = frames[index - 1];
    if (!called) return false;
    if (frame.functionName === 'getActual') return isIn(NODE_ASSERT, frame);
    if (frame.functionName === 'assertThrows') return isIn(CHAI, frame) && !scripts.isLibrary(called);
    const isMatcher = frames[index + 1]?.functionName === 'throwingMatcher' && frame.functionName === '';
    return isMatcher && isIn(JEST_EXPECT, frame) && !scripts.isLibrary(called);
  });
}
