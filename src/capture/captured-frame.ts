/** From the variables of a paused frame to the copies that a report shows, and the keys that its line missed. */
import { types } from 'node:util';
import { LIMITS } from '../resources/limits';
import type { CapturedFrame, MissingKey, Shape } from '../trace/captured';
import {
  descriptorOf,
  holdsProcess,
  isObject,
  namedKeysOf,
  ownDescriptor,
  prototypeChain,
} from '../inspect/properties';
import { shapeOf } from './shapes';
import type { Key, Mention } from './site';
import { snapshotOf } from '../inspect/snapshot';

/** Undefined where a variable is not in reach, or its value is in doubt. */
export type Lookup = (variable: string, isKept: boolean) => { value: unknown } | undefined;

/** One value on the way along a mention. */
interface Step {
  written: string;
  value: unknown;
}

/** An object with more keys than this is shown by the part of it that the line reads. */
const SMALL = 12;
const MOST_KEYS = 750;

export function capturedFrame(mentions: Mention[], lookup: Lookup, thrown: unknown): CapturedFrame {
  const values = new Map<string, unknown>();
  const origins = new Map<string, string[]>();
  const missing: MissingKey[] = [];
  const readInPart = new Set<string>();
  const shapes = new Map<string, Shape>();
  for (const mention of mentions) {
    const root = lookup(mention.variable, mention.isKept);
    if (!root) continue;
    const { steps, absent } = follow(mention, root.value, lookup);
    for (const { written, value } of steps)
      if (!shapes.has(written) && shapes.size < LIMITS.shapes) shapes.set(written, shapeOf(value));
    if (mention.isEarlier) continue;
    const gap = missingKey(mention, steps, absent, lookup);
    if (gap && missing.length < LIMITS.values) missing.push(gap);
    const { written, value } = steps.find((step) => !isBulky(step.value)) ?? steps.at(-1)!;
    if (written !== mention.name) readInPart.add(mention.name);
    const saysNothing =
      isCode(value, mention) || (isObject(value) && (value === thrown || holdsProcess(value)));
    if (!saysNothing && !readInPart.has(written) && !values.has(written) && values.size < LIMITS.values)
      values.set(written, snapshotOf(value));
    if (mention.origins.length > 0) origins.set(written, mention.origins);
  }
  return { values: Object.fromEntries(values), origins, missing, shapes };
}

/** The values along a mention, as far as plain data leads, and the key at which it ended if that is absent. */
function follow({ name, keys }: Mention, root: unknown, lookup: Lookup): { steps: Step[]; absent?: string } {
  const steps = [{ written: name, value: root }];
  for (const link of keys) {
    const { written, value } = steps.at(-1)!;
    const key = keyOf(link, lookup);
    if (key === undefined || value === undefined || value === null) break;
    const descriptor = descriptorOf(Object(value) as object, key);
    if (!descriptor) return { steps, absent: key };
    if (!('value' in descriptor) || typeof descriptor.value === 'function') break;
    // The key itself is written, since it can be the one thing that says that the value is a secret.
    const step = 'key' in link ? link.written : `[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`;
    steps.push({ written: written + step, value: descriptor.value as unknown });
  }
  return { steps };
}

function keyOf(link: Key | undefined, lookup: Lookup): string | undefined {
  if (!link || 'key' in link) return link?.key;
  const key = lookup(link.variable, false)?.value;
  return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
}

function missingKey(
  mention: Mention,
  steps: Step[],
  absent: string | undefined,
  lookup: Lookup,
): MissingKey | undefined {
  const { written: owner, value } = steps.at(-1)!;
  const { failing, keys: links, isCalled } = mention;
  const isPromise = types.isPromise(value);
  if (absent === undefined)
    return isPromise && steps.length > links.length
      ? { owner, key: 'Symbol.iterator', failing, keys: [], isPromise }
      : undefined;
  const methodsOnly = isCalled && steps.length === links.length;
  // The keys of a list are its indexes, and nobody means one of `Object.prototype`'s.
  const owners = prototypeChain(Object(value) as object).owners.filter((one) => one !== Object.prototype);
  const keys = owners.flatMap((one, depth) =>
    (depth === 0 ? namedKeysOf(one) : Object.getOwnPropertyNames(one))
      .slice(0, MOST_KEYS)
      .filter(
        (key) =>
          key !== 'constructor' && (!methodsOnly || typeof ownDescriptor(one, key)?.value === 'function'),
      ),
  );
  return { owner, key: absent, next: keyOf(links[steps.length], lookup), failing, keys, isPromise };
}

function isBulky(value: unknown): boolean {
  if (!isObject(value) || types.isProxy(value)) return false;
  const size = Array.isArray(value) ? value.length : namedKeysOf(value).length;
  return typeof value === 'function' || size > SMALL || holdsProcess(value);
}

/** A function, or a module of them whose method the line calls. */
function isCode(value: unknown, { isCalled }: Mention): boolean {
  if (typeof value === 'function') return true;
  if (!isCalled || !isObject(value) || types.isProxy(value)) return false;
  const members = namedKeysOf(value)
    .slice(0, MOST_KEYS)
    .map((key) => ownDescriptor(value, key) ?? {});
  return (
    members.filter(({ value: member, get }) => get ?? typeof member === 'function').length * 2 >
    members.length
  );
}
