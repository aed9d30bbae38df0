/** The way back from Vitest's copy of an error to the error that was thrown, which has the class and the values. */
import { types } from 'node:util';
import { LIMITS } from '../../resources/limits';
import type { ErrorCopy } from './vitest-tasks';

/** As it copies an error and its causes, Vitest writes over these. */
const OVERWRITTEN = ['cause', 'actual', 'expected', 'diff'];
/** A copy has the members of the error's prototypes too, and Vitest's notes. */
const NOT_FIELDS = /^(?:name|message|stack|stacks|cause|diff|diffOptions|constructor|__vitest\w+)$/;

type Field = [owner: object, key: string, descriptor: PropertyDescriptor | undefined];

interface Thrown {
  error: Error;
  fields: Field[];
}

export class ThrownErrors {
  #thrown: Thrown[] = [];

  add(error: unknown): void {
    if (!types.isNativeError(error)) return;
    this.#thrown = this.#thrown.filter((each) => each.error !== error).slice(1 - LIMITS.testErrors);
    this.#thrown.push({ error, fields: overwrittenFields(error) });
  }

  clear(): void {
    this.#thrown = [];
  }

  /** Calls `use` with the error behind one of a task's copies, as it was thrown, or else with a likeness of it. */
  withOriginal<T>(copy: ErrorCopy, copies: ErrorCopy[], concurrent: boolean, use: (error: Error) => T): T {
    const twins = copies.filter(({ stack }) => stack === copy.stack);
    const candidates = this.#thrown.filter(({ error }) => error.stack === copy.stack);
    // Each retry throws again from the same place. So may a test that runs beside this one, with other values.
    const isCertain = concurrent ? candidates.length === twins.length : candidates.length >= twins.length;
    const found = isCertain ? candidates.at(twins.indexOf(copy) - twins.length) : undefined;
    if (!found) return use(revived(copy));
    const overwritten = found.fields.map(([owner, key]) => fieldOf(owner, key));
    found.fields.forEach(restore);
    try {
      return use(found.error);
    } finally {
      overwritten.forEach(restore);
    }
  }
}

function overwrittenFields(error: Error): Field[] {
  const chain: object[] = [];
  let link: unknown = error;
  while (types.isNativeError(link) && chain.length <= LIMITS.causes) {
    chain.push(link);
    link = Object.getOwnPropertyDescriptor(link, 'cause')?.value;
  }
  return chain.flatMap((owner) => OVERWRITTEN.map((key) => fieldOf(owner, key)));
}

function fieldOf(owner: object, key: string): Field {
  return [owner, key, Object.getOwnPropertyDescriptor(owner, key)];
}

function restore([owner, key, descriptor]: Field): void {
  if (descriptor) Reflect.defineProperty(owner, key, descriptor);
  else Reflect.deleteProperty(owner, key);
}

function revived(copy: ErrorCopy, depth = 0): Error {
  const { name, message, cause } = copy;
  // A timeout borrows the stack of an error that was made where the test was declared.
  const stack = copy.stack?.replace(/^Error: STACK_TRACE_ERROR/, () => `${name}: ${message}`);
  const isError = typeof (cause as ErrorCopy | undefined)?.stack === 'string' && depth < LIMITS.causes;
  const options =
    cause === undefined ? {} : { cause: isError ? revived(cause as ErrorCopy, depth + 1) : cause };
  const error = new Error(message, options);
  Object.defineProperties(error, { name: { value: name }, stack: { value: stack } });
  const fields = Object.entries(copy).filter(
    ([key, value]) => !NOT_FIELDS.test(key) && !(typeof value === 'string' && value.startsWith('Function<')),
  );
  return Object.assign(error, Object.fromEntries(fields));
}
