/**
 * The bounded copy. It opens objects level by level, so that a huge graph spends its room on what is nearest, stops
 * at cycles, and counts what it leaves out. A policy says how much room there is, and what stands for the rest.
 */
import { counted } from '../text/wording';
import { define } from './properties';

/** An object of the app's, and where it was met. `Context` is what the policy knows of that position. */
export interface Visit<Context> {
  value: object;
  depth: number;
  parent: Visit<Context> | undefined;
  context: Context;
}

export interface Member<Context> {
  /** Its key in the copy. In a list, only a string counts as one. */
  key: unknown;
  value: unknown;
  context: Context;
  /** How many entries it stands for, if it is a run of holes. */
  count?: number;
}

export interface Opened<Context> {
  /** An empty list, Map or record. */
  copy: object;
  /** How many entries the original has. */
  size: number;
  /** Those that there is room for. */
  members: Iterable<Member<Context>>;
  /** Takes the items of the list in the end, since a Set cannot be filled out of order. */
  asSet?: Set<unknown>;
}

export interface CopyPolicy<Context> {
  /** The copy of a primitive or a function. */
  primitive(value: unknown, context: Context): unknown;
  placeholder(text: string): unknown;
  /** What stands for an object that is not opened. */
  summary(visit: Visit<Context>): unknown;
  /** `waiting` counts this object and those that are still to be opened. */
  open(visit: Visit<Context>, waiting: number): Opened<Context>;
  /** What stands for an object that threw as it was read. Without it, the copier throws too. */
  unreadable?(thrown: unknown): unknown;
  /** Whether an object counts as being on its holder's level. */
  sharesLevel?(value: object, holder: object): boolean;
}

type Setter = (copy: unknown) => void;

export class Copier<Context> {
  readonly #policy: CopyPolicy<Context>;
  readonly #queue: { visit: Visit<Context>; set: Setter }[] = [];
  /** What has to wait until every member has been copied. */
  readonly #lastSteps: (() => void)[] = [];

  constructor(policy: CopyPolicy<Context>) {
    this.#policy = policy;
  }

  /** `set` has the value's copy by the time that `finish` returns. */
  add(value: unknown, context: Context, parent: Visit<Context> | undefined, set: Setter): void {
    if (typeof value !== 'object' || value === null) return set(this.#policy.primitive(value, context));
    // A slot is kept, so that keys stay in their order.
    set(undefined);
    let depth = 0;
    if (parent) depth = parent.depth + (this.#policy.sharesLevel?.(value, parent.value) ? 0 : 1);
    this.#queue.push({ visit: { value, depth, parent, context }, set });
  }

  finish(): void {
    const policy = this.#policy;
    for (const [index, { visit, set }] of this.#queue.entries()) {
      try {
        if (isCircular(visit)) set(policy.placeholder('[Circular]'));
        else set(policy.summary(visit) ?? this.#open(visit, this.#queue.length - index));
      } catch (thrown) {
        if (!policy.unreadable) throw thrown;
        set(policy.unreadable(thrown));
      }
    }
    for (const step of this.#lastSteps) step();
  }

  #open(visit: Visit<Context>, waiting: number): object {
    const { copy, size, members, asSet } = this.#policy.open(visit, waiting);
    let index = 0;
    let left = size;
    for (const { key, value, context, count = 1 } of members) {
      this.add(value, context, visit, setterOf(copy, key, index++));
      left -= count;
    }
    if (left > 0) {
      const rest = Array.isArray(copy) ? `... ${counted(left, 'more item')}` : `${left} more`;
      // Last, so that a member whose key is `...` does not replace the count.
      this.#lastSteps.push(() => setterOf(copy, '...', index)(this.#policy.placeholder(rest)));
    }
    if (asSet) this.#lastSteps.push(() => (copy as unknown[]).forEach((item) => asSet.add(item)));
    return asSet ?? copy;
  }
}

function isCircular({ value, parent }: Visit<unknown>): boolean {
  for (let above = parent; above; above = above.parent) if (above.value === value) return true;
  return false;
}

function setterOf(copy: object, key: unknown, index: number): Setter {
  if (Array.isArray(copy) && (typeof key !== 'string' || key === '...'))
    return (value) => (copy[Math.min(index, copy.length)] = value);
  return copy instanceof Map ? (value) => copy.set(key, value) : (value) => define(copy, String(key), value);
}
