const KEY = Symbol.for('styled-error.raw-stacks');

/** The stacks that `start({ stack: true })` has rewritten, as V8 wrote them. Copies of the package share them. */
export function rawStacks(): WeakMap<object, string> {
  const owner = process as { [KEY]?: WeakMap<object, string> };
  return owner[KEY] ?? Object.defineProperty(owner, KEY, { value: new WeakMap() })[KEY]!;
}
