/** Questions about one value. Undefined means that the source does not tell. */
import type { Origin, Value } from './origin';

const PRIMITIVE_TYPES = { string: 'String', number: 'Number', boolean: 'Boolean' };

export function isNullish(value: Value): boolean | undefined {
  if (value.kind === 'unknown') return value.excludes === 'nullish' ? false : undefined;
  return value.kind === 'undefined' || value.kind === 'null';
}

export function mayBeUndefined(value: Value): boolean {
  return value.kind === 'undefined' || (value.kind === 'unknown' && !value.excludes);
}

/** Whether the source spells `undefined` out. */
export function isWrittenUndefined({ value, steps }: Origin): boolean {
  return value.kind === 'undefined' && steps.at(-1)?.kind === 'literal';
}

export function mayBeNull(value: Value): boolean {
  return value.kind === 'null' || (value.kind === 'unknown' && value.excludes !== 'nullish');
}

export function isTruthy(value: Value): boolean | undefined {
  if (value.seen?.constant !== undefined) return Boolean(value.seen.constant);
  if (value.seen && /^(?:object|array|function)$/.test(value.seen.type)) return true;
  if (value.kind === 'primitive') return value.constant === undefined ? undefined : Boolean(value.constant);
  return value.kind === 'unknown' ? undefined : !isNullish(value);
}

export function isCallable(value: Value): boolean | undefined {
  if (value.kind === 'unknown' || value.kind === 'opaque') return undefined;
  if (value.kind === 'built-in') return typeof value.value === 'function';
  return value.kind === 'function' || value.kind === 'class';
}

export function isIterable(value: Value): boolean | undefined {
  if (value.kind === 'primitive') return value.type === 'string';
  if (/^(?:unknown|opaque|standard|instance|built-in)$/.test(value.kind)) return undefined;
  return value.kind === 'collection';
}

/** The origins that are left after a check has ruled out undefined, or null too. */
export function without(excluded: 'undefined' | 'nullish', origins: Origin[]): Origin[] {
  return origins.flatMap(({ value, steps }): Origin[] => {
    if (value.kind === 'undefined' || (value.kind === 'null' && excluded === 'nullish')) return [];
    if (value.kind !== 'unknown' || value.excludes === 'nullish') return [{ value, steps }];
    return [{ value: { kind: 'unknown', excludes: excluded }, steps }];
  });
}

/** The name of the built-in class whose methods it has. */
export function builtInTypeOf(value: Value): string | undefined {
  if (value.kind === 'primitive') return PRIMITIVE_TYPES[value.type];
  if (value.kind === 'promise') return 'Promise';
  return value.kind === 'collection' || value.kind === 'standard' ? value.type : undefined;
}

/** Such as `a string` or `an array`. */
export function typeInWords(value: Value): string | undefined {
  switch (value.kind) {
    case 'undefined':
    case 'null':
      return value.kind;
    case 'primitive':
      return `a ${value.type}`;
    case 'function':
    case 'class':
    case 'promise':
      return `a ${value.kind}`;
    case 'object':
    case 'instance':
    case 'module':
    case 'dictionary':
      return 'an object';
    case 'collection':
    case 'standard':
      return value.type === 'Array' ? 'an array' : `a ${value.type}`;
    default:
      return undefined;
  }
}
