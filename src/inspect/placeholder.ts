/** What stands in a copy for a value that is not copied. */
import { inspect } from 'node:util';
import { counted, reasonOf } from '../text/wording';

/** In a captured value, an object with this key stands for the text under it, such as `[Getter]`. */
export const STANDS_FOR = Symbol.for('styled-error.stands-for');

/** Text that stands for a value, and is printed without quotes. */
export class Placeholder {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  [inspect.custom](): string {
    return this.#text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

/** A run of indexes that a sparse array lacks. */
export class Holes extends Placeholder {
  readonly count: number;

  constructor(count: number) {
    super(`<${counted(count, 'empty item')}>`);
    this.count = count;
  }
}

export function unreadable(thrown: unknown): string {
  return `[unreadable: ${reasonOf(thrown)}]`;
}

/** An own property's value, or a placeholder such as `[Getter]`. A proxy is asked to describe it. */
export function ownValue(owner: object, key: PropertyKey): unknown {
  try {
    const { get, set, value } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    if (get) return new Placeholder(set ? '[Getter/Setter]' : '[Getter]');
    return set ? new Placeholder('[Setter]') : value;
  } catch (thrown) {
    return unreadable(thrown);
  }
}
