/**
 * Copies of an error's fields that are bounded, masked and safe for JSON, and that `util.inspect` prints
 * as it would the originals. No getter runs.
 */
import { inspect, types, type InspectOptions } from 'node:util';
import { LIMITS } from '../resources/limits';
import { counted, cut } from '../text/wording';
import { Holes, ownValue, Placeholder, STANDS_FOR, unreadable } from './placeholder';
import { closed, contentsOf, isHeaderList, printedClassName, putter, type Listings } from './contents';
import { define, holdsProcess, isError } from './properties';
import { numberRows, numbersOf } from './number-rows';
import { memberJudge, type Holder } from '../secrets/members';
import { withoutValues } from '../secrets/quoted-values';
import type { Secrets } from '../secrets/secrets';
import { isHidden, type Standing } from '../secrets/structure';

export interface CopyOptions {
  secrets: Secrets;
  /** How many levels of objects are opened. */
  depth: number;
  /** Roughly how many characters the nested values may take together. */
  size: number;
  /** The most characters of one string, where that is less than a field's. */
  longestText?: number;
  /** For a copy that is to be compared: what stands for a secret. An object met twice is then opened twice. */
  standIn?(secret: string): string;
  /** For such a copy of a Buffer or a typed array: the first index that is shown. */
  numbersFrom?: number;
  listings?: Listings;
}

/** Where a value stands: under which key. */
interface Place {
  standing: Standing;
  key?: unknown;
}

/** An object that waits to be opened, and the place for its copy. */
interface Task extends Place {
  value: object;
  depth: number;
  parent: Task | undefined;
  put(copy: unknown): void;
}

/** One long string must not starve the fields after it. */
const MOST_CHARGED = 200;
/** An object with more entries than this is opened only once. */
const SMALL = 8;
/** What is compared of each Buffer once the limit is spent. */
const FEW_NUMBERS = 50;
/** A class's own inspector is asked for another level only while its text stays within this. */
const LONGEST_INSPECTED = 4000;

export function copyFields(
  owner: object,
  keys: (string | symbol)[],
  options: CopyOptions,
): Record<string, unknown> {
  const mirror = new Mirror(options);
  const root: Task = { value: owner, depth: 0, standing: 'open', parent: undefined, put: () => undefined };
  const fields: Record<string, unknown> = {};
  const judge = memberJudge(holderOf(root), options.secrets);
  for (const [index, key] of keys.entries()) {
    const name = mirror.nameOf(key);
    const value = ownValue(owner, key);
    const place = { standing: judge.standingOf(name, value, index), key };
    mirror.add(value, root, place, (copy) => define(fields, name, copy));
  }
  mirror.finish();
  return fields;
}

export function copyValue(value: unknown, options: CopyOptions): unknown {
  return copyFields({ value }, ['value'], options).value;
}

/** A copy as text. It is bounded already, so `inspect` must not cut it again. */
export function printCopy(copy: unknown, layout?: InspectOptions): string {
  return inspect(copy, { depth: null, maxArrayLength: null, maxStringLength: null, ...layout });
}

/** Opens objects level by level, so that a huge graph spends its room on what is nearest the error. */
class Mirror {
  readonly #options: CopyOptions;
  readonly #queue: Task[] = [];
  readonly #opened = new Set<object>();
  #room: number;
  #numbersLeft: number = LIMITS.diffNumbers;

  constructor(options: CopyOptions) {
    this.#options = options;
    this.#room = options.size;
  }

  nameOf(key: string | symbol): string {
    return typeof key === 'symbol' ? `[${this.#text(key.toString())}]` : this.#text(key);
  }

  add(value: unknown, parent: Task, place: Place, put: Task['put']): void {
    if (typeof value !== 'object' || value === null) return put(this.#primitive(value, place.standing));
    // A place is kept, so that keys stay in their order.
    put(undefined);
    // A list in a field is no level of its own, so that `{ errors: [{ message }] }` shows its message.
    const step = !types.isProxy(value) && Array.isArray(value) && !Array.isArray(parent.value) ? 0 : 1;
    this.#queue.push({ value, depth: parent.depth + step, ...place, parent, put });
  }

  finish(): void {
    for (let next = 0; next < this.#queue.length; next++) {
      const task = this.#queue[next]!;
      try {
        task.put(this.#leaf(task) ?? this.#open(task, this.#queue.length - next));
      } catch (thrown) {
        task.put(new Placeholder(this.#text(unreadable(thrown))));
      }
    }
  }

  #text(text: string): string {
    // The slack lets a secret that straddles the cut be seen whole.
    const near = text.slice(0, 2 * LIMITS.propertyString);
    const masked = this.#options.secrets.mask(near);
    const longest = this.#options.longestText ?? LIMITS.propertyString;
    return cut(masked === near ? text : masked + text.slice(near.length), longest);
  }

  #hidden(secret: string): string {
    const hidden = this.#options.secrets.hide(secret);
    return this.#options.standIn?.(secret) ?? hidden;
  }

  /** Masked keys are numbered, or each entry would replace the one before it. */
  #hiddenKey(key: string, ordinal: number): string {
    const hidden = this.#hidden(key);
    return ordinal > 1 && !this.#options.standIn ? `${hidden} ${ordinal}` : hidden;
  }

  #primitive(value: unknown, standing: Standing): unknown {
    if (typeof value !== 'function' && isHidden(value, standing)) {
      const hidden = this.#hidden(String(value));
      return typeof value === 'string' ? hidden : new Placeholder(hidden);
    }
    if (typeof value === 'string') return this.#text(value);
    if (typeof value === 'bigint' || typeof value === 'symbol')
      return new Placeholder(this.#text(inspect(value)));
    if (typeof value !== 'function') return value;
    const name = types.isProxy(value) ? '' : ownValue(value, 'name');
    return new Placeholder(
      typeof name === 'string' && name ? `[Function: ${this.#text(name)}]` : '[Function (anonymous)]',
    );
  }

  /** The text for an object that is not opened. */
  #leaf({ value, depth, standing, parent }: Task): Placeholder | undefined {
    const { listings } = this.#options;
    const secret = standing !== 'open';
    for (let above = parent; above; above = above.parent)
      if (above.value === value) return new Placeholder('[Circular]');
    const shown = (text: string): Placeholder =>
      new Placeholder(secret ? this.#hidden(text) : this.#text(text));
    // Node shows only the first bytes or items, which would hide a later difference.
    const rows = this.#options.standIn && this.#numberRows(value);
    if (rows) return secret ? shown(rows) : new Placeholder(rows);
    if (value instanceof Holes) return new Placeholder(value.toString());
    const standsFor = ownValue(value, STANDS_FOR);
    if (typeof standsFor === 'string') return shown(standsFor);
    if (value instanceof Placeholder || value instanceof URL) return shown(value.toString());
    if (
      ArrayBuffer.isView(value) ||
      types.isAnyArrayBuffer(value) ||
      types.isBoxedPrimitive(value) ||
      types.isPromise(value)
    ) {
      return shown(inspect(value, { depth: 0, breakLength: Infinity, compact: true }));
    }
    if (types.isDate(value) || types.isRegExp(value))
      return new Placeholder(this.#text(inspect(value, { depth: 0 })));
    if (this.#opened.has(value)) return new Placeholder('[shown elsewhere]');
    if (holdsProcess(value)) return new Placeholder(`[${this.#text(closed(value, listings))}]`);
    // A class with its own inspector has chosen what to hide.
    const custom =
      !isHeaderList(value) && typeof (value as Record<symbol, unknown>)[inspect.custom] === 'function';
    const inspected = custom && !isError(value);
    if (depth > this.#options.depth || this.#room <= 0) {
      // An error's headline can quote the secret.
      const bare = inspected || (secret && isError(value));
      return new Placeholder(`[${this.#text(bare ? printedClassName(value) : closed(value, listings))}]`);
    }
    if (!inspected) return undefined;
    const text = ownText(value, this.#options.depth - depth);
    this.#room -= Math.min(text.length, this.#options.size / 4);
    return shown(text);
  }

  #numberRows(value: object): string | undefined {
    const rows = numberRows(value, this.#options.numbersFrom ?? 0, Math.max(this.#numbersLeft, FEW_NUMBERS));
    this.#numbersLeft -= numbersOf(value)?.length ?? 0;
    return rows;
  }

  #open(task: Task, waiting: number): object {
    const { value } = task;
    const { secrets, listings } = this.#options;
    const above =
      task.standing !== 'open' && task.standing !== 'named' && isError(value) ? 'error' : task.standing;
    const { entries, size, copy } = contentsOf(value, !this.#options.standIn, listings);
    if (size > SMALL && !this.#options.standIn) this.#opened.add(value);
    const items: unknown[] = [];
    const list = Array.isArray(copy) ? { length: size, at: (index: number) => items[index] } : undefined;
    const judge = memberJudge(holderOf(task, above, list), secrets);
    let hiddenKeys = 0;
    const floor = waiting > 1 && this.#room < Infinity ? this.#room / 2 : 0;
    let count = 0;
    let left = size;
    for (const [key, item] of entries) {
      if (this.#room <= floor && count > 0) break;
      const index = count++;
      const name = typeof key === 'string' || typeof key === 'symbol' ? this.nameOf(key) : key;
      items[size - left] = item;
      const standing = judge.standingOf(name, item, size - left);
      const shownName = judge.hidesKey(key) ? this.#hiddenKey(String(key), ++hiddenKeys) : name;
      const said =
        above === 'error' && name === 'message' && typeof item === 'string'
          ? withoutValues(item, [ownValue(value, 'value')], [task.key], (text) => secrets.hide(text))
          : item;
      this.#room -= 2 + (typeof name === 'string' ? name.length + 2 : 0) + sizeOf(item);
      this.add(
        said,
        task,
        { standing, key },
        putter(copy, typeof shownName === 'string' ? shownName : this.#mapKey(shownName), index),
      );
      left -= !types.isProxy(item) && item instanceof Holes ? item.count : 1;
    }
    if (left > 0) {
      putter(
        copy,
        '...',
        count,
      )(new Placeholder(Array.isArray(copy) ? `... ${counted(left, 'more item')}` : `${left} more`));
    }
    return copy;
  }

  #mapKey(key: unknown): unknown {
    if (typeof key !== 'object' || key === null) return this.#primitive(key, 'open');
    const standsFor = ownValue(key, STANDS_FOR);
    if (typeof standsFor === 'string') return new Placeholder(this.#text(standsFor));
    if (this.#options.depth <= 1) return new Placeholder(`[${printedClassName(key)}]`);
    const copy = copyValue(key, { ...this.#options, depth: 1, size: MOST_CHARGED });
    return new Placeholder(inspect(copy, { breakLength: Infinity, compact: true }));
  }
}

function holderOf(
  { value, key, parent }: Task,
  standing: Standing = 'open',
  items?: Holder['items'],
): Holder {
  const field = (name: string): unknown => ownValue(value, name);
  return { standing, key, items, field, sibling: (name) => parent && ownValue(parent.value, name) };
}

/** What a class's own inspector says. It is asked for one line, on which a secret stands beside its key. */
function ownText(value: object, levels: number): string {
  const at = (depth: number): string => inspect(value, { depth, breakLength: Infinity, compact: true });
  let text = at(1);
  for (
    let depth = 2;
    depth <= levels && text.length < LONGEST_INSPECTED && /\[[A-Z]\w*\]/.test(text);
    depth++
  ) {
    const deeper = at(depth);
    if (deeper.length > LONGEST_INSPECTED) break;
    text = deeper;
  }
  return text;
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return Math.min(value.length + 2, MOST_CHARGED);
  return typeof value === 'function' ? 24 : typeof value === 'object' ? 12 : 5;
}
