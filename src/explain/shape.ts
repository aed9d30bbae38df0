/** Looks into a thrown value, to tell its family by its shape. Nothing here throws or changes anything. */
import { types } from 'node:util';

/** The value at a path of data properties, own or inherited. It runs no getter and no proxy's trap. */
export function dataAt(owner: unknown, ...path: PropertyKey[]): unknown {
  return path.reduce((value, key) => descriptorOf(value, key)?.value, owner);
}

/** For a getter that a library documents, once its error has been recognised. */
export function documentedAt(owner: unknown, ...path: PropertyKey[]): unknown {
  try {
    return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], owner);
  } catch {
    return undefined;
  }
}

/** Whether there is such a property, be it a getter. */
export function has(owner: unknown, key: PropertyKey): boolean {
  return descriptorOf(owner, key) !== undefined;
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

function descriptorOf(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  for (
    let owner = value;
    Object(owner) === owner && !types.isProxy(owner);
    owner = Object.getPrototypeOf(owner)
  ) {
    const found = Object.getOwnPropertyDescriptor(owner, key);
    if (found) return found;
  }
  return undefined;
}
