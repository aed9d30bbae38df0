/** The name, message and stack of an error in a field, read without calling a getter of the app's. */
import { LIMITS } from '../resources/limits';
import { splitStack } from '../trace/stack-text';

export interface ErrorHead {
  name: unknown;
  /** `BEHIND_GETTER` where the stack does not have it either. */
  message: unknown;
  /** The lines of its stack that are frames. */
  frames: string[];
}

export const BEHIND_GETTER = Symbol('behind a getter');

export function headOf(error: object): ErrorHead {
  const name = inertField(error, 'name');
  const message = inertField(error, 'message');
  const { header, lines } = splitStack(
    textOr(inertField(error, 'stack'), ''),
    textOr(name, 'Error'),
    textOr(message, ''),
  );
  // The header has what the getters gave when the engine wrote the stack, which is all that Node prints of them.
  return {
    name: name === BEHIND_GETTER ? (header?.name ?? 'Error') : name,
    message: message === BEHIND_GETTER && header?.message ? header.message : message,
    frames: lines,
  };
}

function textOr(value: unknown, fallback: string): string {
  return typeof value === 'string' ? value : fallback;
}

function inertField(error: object, key: string): unknown {
  let owner: object | null = error;
  for (let step = 0; owner && step < LIMITS.prototypes; step++) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor?.get) return isBuiltIn(descriptor.get, owner) ? descriptor.get.call(error) : BEHIND_GETTER;
    if (descriptor) return descriptor.value;
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  return undefined;
}

/** The engine's getter of a stack, in any context, and those of a DOMException. A bound function only looks native. */
function isBuiltIn(getter: () => unknown, owner: object): boolean {
  return (
    Object.getOwnPropertyDescriptor(owner, Symbol.toStringTag)?.value === 'DOMException' ||
    (Function.prototype.toString.call(getter).endsWith('{ [native code] }') &&
      !getter.name.startsWith('bound '))
  );
}
