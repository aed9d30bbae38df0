/** A promise's way ends at the call that gave it, which is where an `await` belongs. */
import type { Node } from '@babel/types';
import { keyOf } from '../../syntax/nodes';
import { lazily, only, type Lazy, type Origin, type Value } from './origin';
import type { Run } from './run';

export function promiseOf(call: Node, run: Run, result: Lazy): Origin[] {
  return only(
    { kind: 'promise', result: lazily(() => awaited(result())) },
    { kind: 'promise', node: call, run },
  );
}

/** A function that hands on a promise gives one itself. */
export function asPromiseOf(call: Node, run: Run, returned: Origin[]): Origin[] {
  const promises = returned.filter(({ value }) => value.kind === 'promise');
  if (promises.length === 0) return returned;
  return [...returned.filter((one) => !promises.includes(one)), ...promiseOf(call, run, () => promises)];
}

export function awaited(origins: Origin[]): Origin[] {
  return origins.flatMap(({ value, steps }): Origin[] => {
    // What may be a promise may give anything.
    if (value.kind === 'opaque' || value.kind === 'unknown' || isThenable(value))
      return [{ value: { kind: 'unknown' }, steps }];
    if (value.kind !== 'promise') return [{ value, steps }];
    const way = steps.filter(({ kind }) => kind !== 'promise' && kind !== 'promises');
    return value.result().map((result) => ({ value: result.value, steps: [...way, ...result.steps] }));
  });
}

function isThenable(value: Value): boolean {
  const isThen = (member: Node): boolean => keyOf(member) === 'then';
  if (value.kind === 'instance') return value.type.node.body.body.some(isThen);
  return value.kind === 'object' && value.node.properties.some(isThen);
}
