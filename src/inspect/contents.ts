/** Reads what an object holds without running the getters of its fields, and makes empty copies that print alike. */
import { EventEmitter } from 'node:events';
import { inspect, types } from 'node:util';
import { LIMITS } from '../resources/limits';
import { counted, cut } from '../text/wording';
import { BEHIND_GETTER, headOf } from './error-head';
import { Holes, ownValue, Placeholder } from './placeholder';
import { isError, ownKeys } from './properties';

type Entry = [key: unknown, value: unknown];

const LONG_ARRAY = 1000;
const EMITTER_KEY = /^(?:_events|_eventsCount|_maxListeners|Symbol\((?:kCapture|shapeMode)\))$/;

class MapCopy extends Map<unknown, unknown> {
  toJSON(): object {
    return Object.fromEntries([...this].map(([key, value]) => [String(key), value]));
  }
}
Object.defineProperty(MapCopy, 'name', { value: 'Map' });

/** A list, since its items are filled in out of order. */
class SetCopy extends Array<unknown> {
  [inspect.custom](): Set<unknown> {
    // Masked or cut strings can be equal, and must not merge.
    return new Set(
      Array.from(this, (item) => (typeof item === 'string' ? new Placeholder(inspect(item)) : item)),
    );
  }
}

/** The keys of the huge objects that one reading has met. Listing them is slow, and many members may share one. */
export type Listings = Map<object, (string | symbol)[]>;

function listedKeys(value: object, listings: Listings | undefined): (string | symbol)[] {
  const known = listings?.get(value);
  if (known) return known;
  const all = ownKeys(value);
  const keys = value instanceof EventEmitter ? all.filter((key) => !EMITTER_KEY.test(key.toString())) : all;
  if (keys.length > LONG_ARRAY) listings?.set(value, keys);
  return keys;
}

export interface Contents {
  entries: Iterable<Entry>;
  size: number;
  /** Empty, and printed under the same name as the original. */
  copy: object;
}

export function contentsOf(value: object, withFrames: boolean, listings?: Listings): Contents {
  if (Array.isArray(value)) {
    // Such as a match's `index`. Finding them lists every key, so a long array goes without.
    const keys =
      value.length > LONG_ARRAY ? [] : ownKeys(value).filter((key) => !/^\d+$/.test(key.toString()));
    return { entries: itemsOf(value, keys), size: value.length + keys.length, copy: [] };
  }
  if (types.isMap(value))
    return { entries: Map.prototype.entries.call(value), size: value.size, copy: new MapCopy() };
  if (types.isSet(value)) {
    return { entries: numbered(Set.prototype.values.call(value)), size: value.size, copy: new SetCopy() };
  }
  const name = printedClassName(value);
  const copy =
    name === 'Object'
      ? (Object.create(Object.getPrototypeOf(value) && Object.prototype) as object)
      : named(name);
  if (isHeaderList(value)) return { entries: value, size: [...value].length, copy };
  const keys = listedKeys(value, listings);
  if (!isError(value)) return { entries: fieldsOf(value, keys), size: keys.length, copy };
  const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(value, key) && !keys.includes(key));
  const fields = [...keys.filter((key) => key !== 'message' && key !== 'stack'), ...hidden];
  const head = headOf(value);
  const at = withFrames ? framesOf(head.frames) : '';
  const lead: Entry[] = [
    ...(head.name === name || head.name === 'Error' || keys.includes('name')
      ? []
      : [['name', head.name] as Entry]),
    ['message', shownMessage(head.message)],
    ...(at === '' ? [] : [['at', new Placeholder(at)] as Entry]),
  ];
  return { entries: [...lead, ...fieldsOf(value, fields)], size: lead.length + fields.length, copy };
}

function shownMessage(message: unknown): unknown {
  return message === BEHIND_GETTER ? new Placeholder('[Getter]') : message;
}

/** For an error in a field: its first frame and those of the app, with a count of the rest. */
function framesOf(lines: string[]): string {
  const frames = lines.map((line) => line.trim().replace(/^at /, ''));
  const shown = frames
    .filter((frame, index) => index === 0 || !/node:|node_modules|\(<anonymous>\)/.test(frame))
    .slice(0, LIMITS.fieldFrames);
  const rest = frames.length - shown.length;
  return [...shown, ...(rest > 0 ? [`... ${counted(rest, 'more frame')}`] : [])].join('\n    ');
}

function* itemsOf(list: unknown[], named: (string | symbol)[]): Iterable<Entry> {
  let present: number[] | undefined;
  let next = 0;
  for (let index = 0; index < list.length;) {
    const start = index;
    while (index < list.length && index - start < LONG_ARRAY && !Object.hasOwn(list, index)) index++;
    if (index - start === LONG_ARRAY) {
      // A run can be four billion long, so its end is looked up among the keys.
      present ??= Object.keys(list)
        .filter((key) => /^\d+$/.test(key))
        .map(Number);
      while (next < present.length && present[next]! < index) next++;
      index = Math.min(present[next] ?? Infinity, list.length);
    }
    yield [start, index > start ? new Holes(index - start) : ownValue(list, index++)];
  }
  yield* fieldsOf(list, named);
}

function* numbered(items: Iterable<unknown>): Iterable<Entry> {
  for (const item of items) yield [undefined, item];
}

function* fieldsOf(owner: object, keys: (string | symbol)[]): Iterable<Entry> {
  for (const key of keys) yield [key, ownValue(owner, key)];
}

function named(name: string): object {
  return new (Object.defineProperty(class {}, 'name', { value: cut(name, LIMITS.className) }))();
}

/** The name that Node prints for an object's class. Like Node, it runs a static getter of `name`. */
export function printedClassName(value: object): string {
  const name: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name === 'string' && name !== '' ? name : 'Object';
}

/** What stands for an object that there is no room to open: its name, and how much it holds. */
export function closed(value: object, listings?: Listings): string {
  const { size } = contentsOf(value, false, listings);
  if (isError(value)) return headline(value) + (size > 1 ? `, ${counted(size - 1, 'more field')}` : '');
  const listed = Array.isArray(value) || types.isMap(value) || types.isSet(value);
  return `${printedClassName(value)}: ${counted(size, listed ? 'item' : 'field')}`;
}

function headline(error: Error): string {
  return `${printedClassName(error)}: ${String(shownMessage(headOf(error).message)).split('\n', 1)[0]}`;
}

/** Told by name: the first use of the `Headers` global loads all of fetch. */
export function isHeaderList(value: object): value is Iterable<[string, string]> {
  return /^\[object (?:Headers|URLSearchParams|FormData)\]$/.test(Object.prototype.toString.call(value));
}
