/** A captured value drops the ways that cannot give it, and says what the unknown ones gave. */
import type { Node } from '@babel/types';
import type { Shape } from '../../trace/captured';
import { capturedAt } from './captured';
import { UNKNOWN, type Constant, type Origin, type Value } from './origin';
import type { Run } from './run';

export function narrowed(node: Node, origins: Origin[], run: Run): Origin[] {
  const seen = capturedAt(node, run);
  if (!seen || seen.type === 'other') return origins;
  const possible = origins.filter(({ value }) => canBe(value, seen));
  // With none left, the value came by a way that we did not see.
  return (possible.length > 0 ? possible : UNKNOWN).map((origin) => {
    const { value, steps } = origin.value.kind === 'unknown' ? resolved(origin, seen) : origin;
    return { value: { ...value, seen }, steps };
  });
}

/** The one constant that all the ways give, by the source or as captured. It decides, and is never quoted. */
export function settledConstantOf(origins: Origin[]): Constant | undefined {
  const constants = new Set(
    origins.map(
      ({ value }) => value.seen?.constant ?? (value.kind === 'primitive' ? value.constant : undefined),
    ),
  );
  return constants.size === 1 ? [...constants][0] : undefined;
}

function canBe(value: Value, { type, constant }: Shape): boolean {
  const isObject = /^(?:object|array|promise|function)$/.test(type);
  switch (value.kind) {
    case 'unknown':
      return type === 'undefined' ? !value.excludes : type !== 'null' || value.excludes !== 'nullish';
    case 'undefined':
    case 'null':
    case 'promise':
      return type === value.kind || (value.kind === 'promise' && type === 'object');
    case 'primitive':
      return (
        type === value.type &&
        (value.constant === undefined || constant === undefined || value.constant === constant)
      );
    case 'function':
    case 'class':
      return type === 'function';
    case 'object':
      return type === 'object';
    case 'collection':
      return type === (value.type === 'Array' ? 'array' : 'object');
    case 'opaque':
    case 'built-in':
      return true;
    default:
      return isObject;
  }
}

function resolved({ steps }: Origin, { type }: Shape): Origin {
  if (type === 'undefined' || type === 'null') return { value: { kind: type }, steps };
  if (type === 'string' || type === 'number' || type === 'boolean')
    return { value: { kind: 'primitive', type }, steps };
  if (type !== 'promise') return { value: { kind: 'unknown', excludes: 'nullish' }, steps };
  const last = steps.at(-1);
  const isResult = last?.kind === 'call' && !last.about;
  return {
    value: { kind: 'promise', result: () => UNKNOWN },
    steps: isResult ? [...steps.slice(0, -1), { ...last, kind: 'promise' }] : steps,
  };
}
