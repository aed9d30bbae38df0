/** Reads the app's objects without running its getters. The few readers that can run its code say so. */
import { EventEmitter } from 'node:events';
import { types } from 'node:util';
import { LIMITS } from '../resources/limits';

const HANDLE_KEYS = ['pipe', '_handle', 'freeSockets', 'pid'];

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** Asks a proxy for its prototype. */
export function isError(value: unknown): value is Error {
  return types.isNativeError(value) || value instanceof Error;
}

/** An object and its prototypes, up to the first proxy. */
export function prototypeChain(value: object): { owners: object[]; whole: boolean } {
  const owners: object[] = [];
  let owner: object | null = value;
  while (owner && !types.isProxy(owner) && owners.length < LIMITS.prototypes) {
    owners.push(owner);
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  return { owners, whole: owner === null };
}

/** One with no `value` for a binding that is not initialised, which throws when it is described. */
export function ownDescriptor(owner: object, key: PropertyKey): PropertyDescriptor | undefined {
  // Before Node 22, describing a stack has it formatted, by the app's `prepareStackTrace`.
  if (key === 'stack' && types.isNativeError(owner)) return {};
  try {
    return Object.getOwnPropertyDescriptor(owner, key);
  } catch {
    return {};
  }
}

/** Own or inherited. One with no `value` where only the app's code could tell; undefined where the key is absent. */
export function descriptorOf(value: object, key: PropertyKey): PropertyDescriptor | undefined {
  const { owners, whole } = prototypeChain(value);
  for (const owner of owners) {
    const descriptor = ownDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return whole ? undefined : {};
}

/** Whether there is certain to be such a property, be it a getter. */
export function has(value: unknown, key: PropertyKey): boolean {
  return isObject(value) && prototypeChain(value).owners.some((owner) => ownDescriptor(owner, key));
}

/** The value at a path of data properties, own or inherited. */
export function dataAt(owner: unknown, ...path: PropertyKey[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? descriptorOf(value, key)?.value : undefined), owner);
}

export function textAt(owner: unknown, ...path: PropertyKey[]): string | undefined {
  const value = dataAt(owner, ...path);
  return typeof value === 'string' ? value : undefined;
}

export function numberAt(owner: unknown, ...path: PropertyKey[]): number | undefined {
  const value = dataAt(owner, ...path);
  return Number.isFinite(value) ? (value as number) : undefined;
}

export function listAt(owner: unknown, ...path: PropertyKey[]): readonly unknown[] | undefined {
  const value = dataAt(owner, ...path);
  return !types.isProxy(value) && Array.isArray(value) ? value : undefined;
}

/** Runs getters. It is for one that a library documents, once its error has been recognised. */
export function documentedAt(owner: unknown, ...path: PropertyKey[]): unknown {
  try {
    return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], owner);
  } catch {
    return undefined;
  }
}

/** Runs the runtime's own getter, and not one that a subclass has put in its place. */
export function builtInAt(prototype: object, key: string, value: object): unknown {
  try {
    return Reflect.get(prototype, key, value);
  } catch {
    return undefined;
  }
}

/** The keys that `console.error` lists. A proxy is asked for them. */
export function ownKeys(value: object): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(value);
  if (symbols.length === 0) return Object.keys(value);
  return [
    ...Object.keys(value),
    ...symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(value, key)),
  ];
}

/** Without symbols, and without the indexes of a list, which can be millions. */
export function namedKeysOf(value: object): string[] {
  const listed = Array.isArray(value) || ArrayBuffer.isView(value) || types.isStringObject(value);
  try {
    return listed ? [] : Object.keys(value);
  } catch {
    // A module's namespace, while the module is still loading.
    return [];
  }
}

export function className(value: object): string {
  return textAt(Object.getPrototypeOf(value), 'constructor', 'name')?.slice(0, LIMITS.className) || 'Object';
}

/** Streams, sockets, servers and agents, which hold the whole process. */
export function holdsProcess(value: object, { asksProxy = false } = {}): boolean {
  if (asksProxy && types.isProxy(value))
    return value instanceof EventEmitter && HANDLE_KEYS.some((key) => key in value);
  const isEmitter = prototypeChain(value).owners.includes(EventEmitter.prototype);
  return value === globalThis || (isEmitter && HANDLE_KEYS.some((key) => descriptorOf(value, key)));
}

/** Assignment would follow a `__proto__` key. */
export function define(owner: object, key: string, value: unknown): void {
  Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
}
