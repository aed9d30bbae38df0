/**
 * Gets the line that Node would quote. Node keeps it in a hidden slot of the error, which it fills only once the
 * crash hook has given up, and then it reads the error's `stack` to print it.
 */
const PROBE = 'styled-error-probe';

/** Runs `then` when the stack is next read, with the error as it was. False if the error takes no getter. */
export function whenStackIsRead(error: object, then: () => void): boolean {
  const restore = withStack(error, {
    get() {
      restore!();
      then();
      return (error as Error).stack;
    },
  });
  return restore !== undefined;
}

/** What the slot holds. `vm` copies it to the front of the stack of an error that is thrown through it. */
export function hiddenQuotation(error: object): string | undefined {
  let decorated = PROBE;
  const restore = withStack(error, { get: () => '', set: (stack: unknown) => (decorated = String(stack)) });
  try {
    if (restore) throwThroughVm(error);
  } catch {
    // It is thrown only to be decorated.
  }
  restore?.();
  // An empty slot is filled with our own line.
  return decorated.startsWith(PROBE) ? undefined : decorated;
}

function throwThroughVm(error: object): void {
  const vm = require('node:vm') as typeof import('node:vm');
  const [code, options] = [`throw this['${PROBE}']`, { filename: PROBE, displayErrors: true }];
  try {
    // A new context takes a millisecond to make, so it is only for a global object that is frozen.
    if (Reflect.defineProperty(globalThis, PROBE, { value: error, configurable: true }))
      vm.runInThisContext(code, options);
    else vm.runInNewContext(code, { [PROBE]: error }, options);
  } finally {
    Reflect.deleteProperty(globalThis, PROBE);
  }
}

/** Gives the way to undo it. */
function withStack(error: object, accessor: PropertyDescriptor): (() => void) | undefined {
  const own = Object.getOwnPropertyDescriptor(error, 'stack');
  if (!Reflect.defineProperty(error, 'stack', { ...accessor, configurable: true })) return undefined;
  return () => (own ? Reflect.defineProperty(error, 'stack', own) : Reflect.deleteProperty(error, 'stack'));
}
