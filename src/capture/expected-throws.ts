/** A passing suite throws mostly where an assertion waits for it. No report is made of such an error. */
import type { Debugger } from 'node:inspector';
import type { Scripts } from './scripts';

const NODE_ASSERT = /^node:assert$/;
const CHAI = /[\\/]node_modules[\\/]chai[\\/]/;
const JEST_EXPECT = /[\\/]node_modules[\\/]expect[\\/]/;

/** Whether the code runs inside `assert.throws`, chai's `throw` or Jest's `toThrow`, which catch all that it throws. */
export function isExpected(frames: Debugger.CallFrame[], scripts: Scripts): boolean {
  const isIn = (library: RegExp, frame: Debugger.CallFrame): boolean => library.test(scripts.urlOf(frame) ?? '');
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
