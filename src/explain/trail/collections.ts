/** Arrays, Maps and Sets, and what comes out of them. */
import type { ArrayExpression } from '@babel/types';
import { originsOf } from './expressions';
import {
  lazily,
  only,
  primitive,
  UNDEFINED,
  UNKNOWN,
  via,
  within,
  type Collection,
  type Finding,
  type Lazy,
  type Origin,
} from './origin';
import type { Run } from './run';
import { isIterable, isNullish } from './value-tests';

export function arrayOf(elements: Lazy, type: Collection['type'] = 'Array'): Collection {
  return { kind: 'collection', type, elements: lazily(elements) };
}

export function tupleOf(...items: Lazy[]): Collection {
  return { ...arrayOf(() => items.flatMap((item) => item())), items };
}

export function arrayLiteral({ elements }: ArrayExpression, run: Run): Collection {
  const items = elements.map((node): Lazy => {
    if (!node) return () => UNDEFINED;
    return node.type === 'SpreadElement'
      ? () => iterated(originsOf(node.argument, run))
      : () => originsOf(node, run);
  });
  const tuple = tupleOf(...items);
  return elements.some((node) => node?.type === 'SpreadElement') ? { ...tuple, items: undefined } : tuple;
}

/** Of a Map, its values. */
export function elementsOf(holders: Origin[]): Origin[] {
  return within(holders, ({ value }) => {
    if (value.kind === 'primitive') return value.type === 'string' ? primitive('string') : [];
    if (value.kind !== 'collection') return isIterable(value) === false ? [] : UNKNOWN;
    const elements = value.elements();
    // If something came out of a list in which we saw nothing, code that we have not read put it there.
    return elements.length > 0 ? elements : UNKNOWN;
  });
}

/** What `for…of` gives. */
export function iterated(holders: Origin[]): Origin[] {
  return holders.flatMap((holder) => {
    const { value } = holder;
    if (value.kind !== 'collection' || value.type !== 'Map') return elementsOf([holder]);
    return within([holder], () =>
      only(
        tupleOf(
          () => UNKNOWN,
          () => elementsOf(only(value)),
        ),
      ),
    );
  });
}

/** The item at a place that the source spells out, as in `rows[0]` and `const [first] = rows`. */
export function itemOf(holders: Origin[], index: number, lookup: Finding): Origin[] {
  return holders.flatMap((holder) => {
    const { value } = holder;
    if (isNullish(value)) return [];
    const item = value.kind === 'collection' ? value.items?.[index] : undefined;
    if (item) return within([holder], item);
    return via(lookup, [...within([holder], () => UNDEFINED), ...iterated([holder])]);
  });
}
