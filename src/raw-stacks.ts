import { field } from './trace/read-value';

const KEY = Symbol.for('styled-error.raw-stacks');

/** The stacks that `start({ stack: true })` has rewritten, as V8 wrote them. Copies of the package share them. */
export function rawStacks(): WeakMap<object, string> {
  const owner = process as { [KEY]?: WeakMap<object, string> };
  return owner[KEY] ?? Object.defineProperty(owner, KEY, { value: new WeakMap() })[KEY]!;
}

/** An error's stack as V8 wrote it. */
export function rawStack(error: object): unknown {
  const stacks = rawStacks();
  // The first reading of `stack` is what has it rewritten, so the raw one may only then be known.
  const stack = stacks.get(error) ?? field(error, 'stack');
  return stacks.get(error) ?? stack;
}
