/** Looks into the app's objects in ways that run none of its code: no getter, no proxy trap and no inspector. */
import { EventEmitter } from 'node:events';
import { types } from 'node:util';

const MOST_PROTOTYPES = 50;

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** An object and its prototypes, up to the first proxy. */
export function lineageOf(value: object): { owners: object[]; whole: boolean } {
  const owners: object[] = [];
  let owner: object | null = value;
  while (owner && !types.isProxy(owner) && owners.length < MOST_PROTOTYPES) {
    owners.push(owner);
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  return { owners, whole: owner === null };
}

/** One with no `value` for a binding that is not initialised, which throws when it is described. */
export function ownDescriptor(owner: object, key: string): PropertyDescriptor | undefined {
  // Before Node 22, describing a stack has it formatted, by the app's `prepareStackTrace`.
  if (key === 'stack' && types.isNativeError(owner)) return {};
  try {
    return Object.getOwnPropertyDescriptor(owner, key);
  } catch {
    return {};
  }
}

/** One with no `value` where only the app's code could tell. Undefined where the key is certain to be absent. */
export function descriptorOf(value: object, key: string): PropertyDescriptor | undefined {
  const { owners, whole } = lineageOf(value);
  for (const owner of owners) {
    const descriptor = ownDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return whole ? undefined : {};
}

export function nameOfClass(value: object): string {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const maker: unknown = prototype && descriptorOf(prototype, 'constructor')?.value;
  const name: unknown = isObject(maker) && descriptorOf(maker, 'name')?.value;
  return typeof name === 'string' && name !== '' ? name.slice(0, 100) : 'Object';
}

/** Streams, sockets and servers, which hold the whole process. */
export function holdsProcess(value: object): boolean {
  return (
    value === globalThis ||
    (lineageOf(value).owners.includes(EventEmitter.prototype) &&
      ['pipe', '_handle', 'freeSockets', 'pid'].some((key) => descriptorOf(value, key)))
  );
}

/** Without the indexes of a list, which can be millions. */
export function namedKeysOf(value: object): string[] {
  const listed = Array.isArray(value) || ArrayBuffer.isView(value) || types.isStringObject(value);
  try {
    return listed ? [] : Object.keys(value);
  } catch {
    // A module's namespace, while the module is still loading.
    return [];
  }
}
