/** A small copy of a value as it is now. It holds nothing of the app's but primitives, and is masked when it is drawn. */
import { types } from 'node:util';
import { counted } from '../text/wording';
import { Copier, type CopyPolicy, type Member, type Opened, type Visit } from './copy';
import { STANDS_FOR } from './placeholder';
import {
  builtInAt,
  className,
  descriptorOf,
  holdsProcess,
  namedKeysOf,
  ownDescriptor,
  prototypeChain,
} from './properties';

type Field = [key: string, value: unknown];

/** The most entries that are copied of one object, by its depth. */
const ENTRIES = [16, 8, 6];
/** A copy with more entries than this is made again, one level less deep. */
const ROOM = 32;
const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;
const HOLE = text('<empty item>');
const GETTER = text('[Getter]');

export function snapshotOf(value: unknown): unknown {
  for (let levels = ENTRIES.length; ; levels--) {
    const policy = new SnapshotPolicy(levels);
    const copy = policy.copyOf(value);
    if (policy.entries <= ROOM || levels === 1) return copy;
  }
}

/** It runs inside the app's throw, so unlike the masked copy it asks no proxy and no inspector. */
class SnapshotPolicy implements CopyPolicy<void> {
  entries = 0;
  readonly #levels: number;
  /** Of the object that `summary` left to be opened. Listing them is slow for a huge one. */
  #keys: string[] = [];

  constructor(levels: number) {
    this.#levels = levels;
  }

  copyOf(value: unknown, parent?: Visit<void>): unknown {
    const copier = new Copier<void>(this);
    let result: unknown;
    copier.add(value, undefined, parent, (copy) => (result = copy));
    copier.finish();
    return result;
  }

  primitive(value: unknown): unknown {
    return typeof value === 'function' ? whole(value) : value;
  }

  placeholder(words: string): object {
    return text(words);
  }

  summary({ value, depth }: Visit<void>): unknown {
    const unopened = whole(value);
    if (unopened) return unopened;
    const name = className(value);
    const length = lengthOf(value);
    this.#keys = namedKeysOf(value);
    const size = length ?? this.#keys.length;
    // Its state is private, and `Name {}` would say that it has none.
    if (size === 0) return length === undefined && name !== 'Object' ? text(`[${name}]`) : undefined;
    if (depth < this.#levels && this.entries <= ROOM) return undefined;
    return text(`[${name}: ${counted(size, length === undefined ? 'field' : 'item')}]`);
  }

  open(visit: Visit<void>): Opened<void> {
    const { value, depth } = visit;
    const size = lengthOf(value) ?? this.#keys.length;
    const count = Math.min(size, ENTRIES[depth] ?? 0);
    this.entries += count;
    if (Array.isArray(value)) {
      const members = Array.from({ length: count }, (_, index) => member(index, fieldOf(value, index)));
      return { copy: [], size, members };
    }
    if (types.isSet(value)) {
      const members = first(Set.prototype.values.call(value), count).map((item) => member(undefined, item));
      return { copy: [], size, members, asSet: new Set() };
    }
    if (types.isMap(value)) {
      const entries = first(Map.prototype.entries.call(value), count);
      const members = entries.map(([key, item]) => member(this.copyOf(key, visit), item));
      return { copy: new Map(), size, members };
    }
    const members = this.#keys.slice(0, count).map((key) => member(key, fieldOf(value, key)));
    return { copy: recordOf(className(value), []), size, members };
  }
}

function member(key: unknown, value: unknown): Member<void> {
  return { key, value, context: undefined };
}

function fieldOf(owner: object, key: PropertyKey): unknown {
  const descriptor = ownDescriptor(owner, key);
  if (!descriptor) return HOLE;
  return 'value' in descriptor ? descriptor.value : GETTER;
}

/** An object that is printed under the name of a class. */
export function recordOf(name: string, fields: Field[]): object {
  const copy = Object.fromEntries(fields);
  return name === 'Object' ? copy : Object.setPrototypeOf(copy, { constructor: { name } });
}

/** The copy of an object that is not opened. */
function whole(value: object): unknown {
  if (value === HOLE || value === GETTER) return value;
  if (types.isProxy(value)) return text('[Proxy]');
  if (typeof value === 'function') {
    const name: unknown = ownDescriptor(value, 'name')?.value;
    return text(typeof name === 'string' && name ? `[Function: ${name}]` : '[Function (anonymous)]');
  }
  if (types.isDate(value)) return new Date(Date.prototype.getTime.call(value));
  if (types.isRegExp(value)) return text(`/${String(builtInAt(RegExp.prototype, 'source', value))}/`);
  const name = className(value);
  // No key tells whether bytes are a secret.
  if (types.isTypedArray(value))
    return text(`[${name}: ${counted(builtInAt(TYPED_ARRAY, 'length', value) as number, 'item')}]`);
  if (types.isNativeError(value)) {
    const message: unknown = descriptorOf(value, 'message')?.value;
    return text(typeof message === 'string' && message ? `[${name}: ${message}]` : `[${name}]`);
  }
  const href =
    prototypeChain(value).owners.includes(URL.prototype) && builtInAt(URL.prototype, 'href', value);
  if (typeof href === 'string') return text(href);
  return types.isPromise(value) || holdsProcess(value) ? text(`[${name}]`) : undefined;
}

function lengthOf(value: object): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (types.isMap(value)) return builtInAt(Map.prototype, 'size', value) as number;
  return types.isSet(value) ? (builtInAt(Set.prototype, 'size', value) as number) : undefined;
}

function first<Item>(items: Iterable<Item>, count: number): Item[] {
  const taken: Item[] = [];
  for (const item of items) {
    if (taken.length === count) break;
    taken.push(item);
  }
  return taken;
}

export function text(words: string): object {
  return { [STANDS_FOR]: words };
}
