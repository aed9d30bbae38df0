/** What the trail is told of a value. It runs inside the app's throw, so it asks no getter and no proxy. */
import { types } from 'node:util';
import { namedKeysOf, ownDescriptor } from '../inspect/properties';
import { LIMITS } from '../resources/limits';
import type { Shape } from '../trace/captured';

export function shapeOf(value: unknown): Shape {
  const shape = outlineOf(value);
  if (shape.type !== 'object' || Object.getPrototypeOf(value) !== Object.prototype) return shape;
  const keys = namedKeysOf(value as object);
  if (keys.length > LIMITS.keysMatched) return shape;
  const fields = keys.map((key): [string, Shape] => {
    const descriptor = ownDescriptor(value as object, key);
    return [key, descriptor && 'value' in descriptor ? outlineOf(descriptor.value) : { type: 'other' }];
  });
  return { ...shape, fields };
}

function outlineOf(value: unknown): Shape {
  if (value === undefined) return { type: 'undefined' };
  if (value === null) return { type: 'null' };
  if (typeof value === 'string')
    return value.length > LIMITS.valueString ? { type: 'string' } : { type: 'string', constant: value };
  if (typeof value === 'number') return { type: 'number', constant: value };
  if (typeof value === 'boolean') return { type: 'boolean', constant: value };
  if (types.isProxy(value)) return { type: 'other' };
  if (typeof value === 'function') return { type: 'function' };
  if (Array.isArray(value)) return { type: 'array', length: value.length };
  if (types.isPromise(value)) return { type: 'promise' };
  return { type: typeof value === 'object' ? 'object' : 'other' };
}
