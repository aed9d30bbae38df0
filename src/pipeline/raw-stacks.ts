import { field } from '../trace/read-value';

const KEY = Symbol.for('styled-error.raw-stacks');

/** A stack as V8 wrote it, and as `start({ stack: true })` rewrote it, once that is done. */
interface Rewritten {
  raw: string;
  styled?: string;
}

/** Copies of the package share them. */
export function rewrittenStacks(): WeakMap<object, Rewritten> {
  const owner = process as { [KEY]?: WeakMap<object, Rewritten> };
  return owner[KEY] ?? Object.defineProperty(owner, KEY, { value: new WeakMap() })[KEY]!;
}

/** An error's stack without our styling, and with whatever the app has since added to it. */
export function rawStack(error: object): unknown {
  const stacks = rewrittenStacks();
  const known = stacks.get(error);
  if (known && known.styled === undefined) return known.raw;
  // The first reading of `stack` is what has it rewritten, so the raw one may only then be known.
  const stack = field(error, 'stack');
  const { raw = '', styled } = stacks.get(error) ?? {};
  return typeof stack === 'string' && styled !== undefined ? stack.replace(styled, () => raw) : stack;
}
