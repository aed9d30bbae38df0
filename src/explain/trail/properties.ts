/** Reading a property: `a.b`, `a[b]` and `{ b } = a`. */
import type { Node } from '@babel/types';
import { keyOf, type Member } from '../../syntax/nodes';
import { textOf, treeAround } from '../../syntax/tree';
import { builtInObject, membersOf, valueOf } from '../code/built-in-members';
import { builtIn, keyInBuiltIn } from './built-ins';
import { changedThrough } from './changes';
import { keyInClass, keyInInstance } from './classes';
import { elementsOf, itemOf } from './collections';
import { excludedBy, guardsOf } from './conditions';
import { environmentVariable } from './environment';
import { originsOf } from './expressions';
import { exportOf } from './imports';
import { keyInObject, valuesIn } from './objects';
import {
  constantOf,
  primitive,
  UNDEFINED,
  UNKNOWN,
  via,
  within,
  type Finding,
  type Origin,
  type Value,
} from './origin';
import { identified } from './records';
import { requestField } from './request-fields';
import type { Run } from './run';
import { builtInTypeOf, isNullish, isWrittenUndefined, typeInWords, without } from './value-tests';
import { changersOf, writtenTo } from './writes';
import { settledConstantOf } from './narrowing';

export function accessed(node: Member, run: Run): Origin[] {
  const holders = originsOf(node.object, run);
  const key = keyOf(node);
  let origins = key === undefined || /^\d+$/.test(key) ? lookedUp(holders, node, run) : undefined;
  origins ??= requestField(node, holders, run) ?? propertyOf(holders, key!, node, run);
  if (node.type === 'OptionalMemberExpression') {
    const gaps = holders.filter(({ value }) => isNullish(value));
    origins = [
      ...origins,
      ...via(
        { kind: 'read', node, run, name: key },
        within(gaps, () => UNDEFINED),
      ),
    ];
  }
  for (const guard of guardsOf(node)) {
    const excluded = excludedBy(guard, (other) => other.type === node.type && textOf(other) === textOf(node));
    if (excluded) origins = without(excluded, origins);
  }
  return origins;
}

/** `at` is the access, or the property of a pattern. */
export function propertyOf(holders: Origin[], key: string, at: Node, run: Run): Origin[] {
  if (holders.length > 0 && holders.every(isEnvironment)) return environmentVariable(key, at, run);
  const origins = within(identified(holders, run), (holder) => keyIn(holder, key, run));
  return via(
    { kind: 'read', node: at, run, name: key },
    changedThrough(() => changersOf(key, run), key, origins, run),
  );
}

/** Without the holder's own way. */
export function keyIn(holder: Origin, key: string, run: Run): Origin[] {
  const { value } = holder;
  return run.walk.bounded(() => {
    switch (value.kind) {
      case 'undefined':
      case 'null':
        return [];
      case 'unfinished':
        return UNDEFINED;
      case 'object':
        return [...keyInObject(value, key), ...writtenTo(value, key, run)];
      case 'instance':
        return keyInInstance(value, key, run);
      case 'class':
        return keyInClass(value, key, run);
      case 'module':
        return keyInModule(value, key, run);
      case 'built-in':
        return isEnvironment(holder) ? UNKNOWN : keyInBuiltIn(value.name, value.value, key, run);
      default:
        return keyInBuiltInType(holder, key, run);
    }
  });
}

/** Where the built-in methods of a value come from, if that is safe to read. */
export function prototypeOf(value: Value): unknown {
  return valueOf(builtInObject(builtInTypeOf(value) ?? ''), 'prototype');
}

/** Another file may assign to what a CommonJS file exports. */
function keyInModule(module: Value & { kind: 'module' }, key: string, run: Run): Origin[] {
  const written = writtenTo(module, key, run, (member) => treeAround(member) === module.tree);
  return [...exportOf(module.tree, key, run), ...written];
}

function keyInBuiltInType({ value, steps }: Origin, key: string, run: Run): Origin[] {
  const prototype = prototypeOf(value);
  if (prototype === undefined) return UNKNOWN;
  if (membersOf(prototype).includes(key)) {
    if (key === 'length' || key === 'size') return primitive('number');
    const member = valueOf(prototype, key);
    return typeof member === 'function'
      ? builtIn(`${builtInTypeOf(value)}.prototype.${key}`, member)
      : UNKNOWN;
  }
  // What `match` gives is an array with more keys.
  if (/^(?:groups|index|input|lastIndex)$/.test(key) && value.kind !== 'promise') return UNKNOWN;
  const made = steps.at(-1);
  if (!made || value.kind === 'promise') return UNDEFINED;
  const missing = via(
    { kind: 'missing', node: made.node, run, name: key, type: typeInWords(value) },
    UNDEFINED,
  );
  return value.kind === 'primitive' ? missing : [...missing, ...writtenTo(value, key, run)];
}

function lookedUp(holders: Origin[], node: Member, run: Run): Origin[] {
  const keys = originsOf(node.property, run);
  const key =
    keyOf(node) ??
    (holders.some(({ value }) => /^(?:object|module)$/.test(value.kind)) ? undefined : constantOf(keys));
  const lookup: Finding = {
    kind: 'lookup',
    node,
    run,
    name: 'index',
    inputs: [node.property],
    table: node.object,
  };
  return holders.flatMap((holder) => {
    const { value } = holder;
    if (isNullish(value)) return [];
    if (value.kind === 'promise') return within([holder], () => UNDEFINED);
    if (isEnvironment(holder))
      return typeof key === 'string' ? environmentVariable(key, node, run) : via(lookup, UNKNOWN);
    const isList = value.kind === 'primitive' || (value.kind === 'collection' && value.type === 'Array');
    if (isList && key !== undefined && /^\d+$/.test(String(key)))
      return itemOf([holder], Number(key), lookup);
    if (isList) {
      // An item that is itself undefined comes out within the bounds too.
      const items = elementsOf([holder]);
      return [...via(lookup, [...UNDEFINED, ...items]), ...items.filter(isWrittenUndefined)];
    }
    if (key === undefined && /^(?:object|module)$/.test(value.kind) && keys.every(isConstant))
      return via(
        lookup,
        keys.flatMap((one) => byKey(holder, one, run)),
      );
    if (key === undefined) return via(lookup, [...UNDEFINED, ...within([holder], valuesIn)]);
    return via(
      lookup,
      within([holder], () => keyIn(holder, String(key), run)),
    );
  });
}

function isEnvironment({ value }: Origin): boolean {
  return value.kind === 'built-in' && value.name === 'process.env';
}

function isConstant(key: Origin): boolean {
  return key.value.kind === 'undefined' || settledConstantOf([key]) !== undefined;
}

/** Of the keys that the source spells out, only one that the table lacks can have failed. */
function byKey(holder: Origin, key: Origin, run: Run): Origin[] {
  // Where the key is itself missing, the table is not at fault.
  if (key.value.kind === 'undefined') return [key];
  const way = key.steps.map((step): Finding => ({ ...step, about: step.about ?? 'key' }));
  const isCaptured = constantOf([key]) === undefined;
  const unquoted = (step: Finding): Finding =>
    isCaptured && step.kind.startsWith('missing') ? { ...step, name: undefined } : step;
  const found = keyIn(holder, String(settledConstantOf([key])), run);
  return found.map(({ value, steps }) => ({ value, steps: [...way, ...steps.map(unquoted)] }));
}
