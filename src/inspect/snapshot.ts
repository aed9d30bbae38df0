/** A small copy of a value as it is now. It holds nothing of the app's but primitives, and is masked when it is drawn. */
import { types } from 'node:util';
import { counted } from '../text/wording';
import { STANDS_FOR } from './placeholder';
import {
  builtInAt,
  className,
  descriptorOf,
  holdsProcess,
  isObject,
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

export function snapshotOf(value: unknown): unknown {
  for (let levels = ENTRIES.length; ; levels--) {
    const copier = new Copier(levels);
    const copy = copier.copy(value, []);
    if (copier.entries <= ROOM || levels === 1) return copy;
  }
}

class Copier {
  entries = 0;
  readonly #levels: number;

  constructor(levels: number) {
    this.#levels = levels;
  }

  /** `above` are the objects that hold this value. */
  copy(value: unknown, above: object[]): unknown {
    if (!isObject(value)) return value;
    if (above.includes(value)) return text('[Circular]');
    return whole(value) ?? this.#opened(value, above);
  }

  #opened(value: object, above: object[]): unknown {
    const name = className(value);
    const keys = namedKeysOf(value);
    const length = lengthOf(value);
    const size = length ?? keys.length;
    // Its state is private, and `Name {}` would say that it has none.
    if (size === 0 && length === undefined && name !== 'Object') return text(`[${name}]`);
    if (size > 0 && (above.length >= this.#levels || this.entries > ROOM))
      return text(`[${name}: ${counted(size, length === undefined ? 'field' : 'item')}]`);

    const count = Math.min(size, ENTRIES[above.length] ?? 0);
    this.entries += count;
    const inner = (item: unknown): unknown => this.copy(item, [...above, value]);
    const field = (key: string): unknown => {
      const descriptor = ownDescriptor(value, key);
      if (descriptor && 'value' in descriptor) return inner(descriptor.value);
      return text(descriptor ? '[Getter]' : '<empty item>');
    };
    const more: [string, object][] = size > count ? [['...', text(`${size - count} more`)]] : [];
    const moreItems = size > count ? [text(`... ${counted(size - count, 'more item')}`)] : [];
    if (Array.isArray(value))
      return [...Array.from({ length: count }, (_, at) => field(`${at}`)), ...moreItems];
    if (types.isSet(value))
      return new Set([...first(Set.prototype.values.call(value), count).map(inner), ...moreItems]);
    if (types.isMap(value)) {
      const entries = first(Map.prototype.entries.call(value), count);
      return new Map([...entries.map(([key, item]) => [inner(key), inner(item)] as const), ...more]);
    }
    return recordOf(name, [...keys.slice(0, count).map((key): Field => [key, field(key)]), ...more]);
  }
}

/** An object that is printed under the name of a class. */
export function recordOf(name: string, fields: Field[]): unknown {
  const copy = Object.fromEntries(fields);
  return name === 'Object' ? copy : Object.setPrototypeOf(copy, { constructor: { name } });
}

/** The copy of an object that is not opened. */
function whole(value: object): unknown {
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
