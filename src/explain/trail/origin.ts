/**
 * What the source says that an expression can hold, and by which way each value gets there. A list of origins may
 * have a way that never happens, and has `unknown` for any that we cannot see.
 */
import type { Class, Node, ObjectExpression } from '@babel/types';
import type { FunctionNode } from '../../syntax/functions';
import type { Tree } from '../../syntax/tree';
import type { Shape } from '../../trace/captured';
import type { Invocation, Run } from './run';

export type Constant = string | number | boolean;
export type Lazy = () => Origin[];

export interface Primitive {
  kind: 'primitive';
  type: 'string' | 'number' | 'boolean';
  constant?: Constant;
  /** The path of the file whose text this is. */
  file?: string;
}

export interface Collection {
  kind: 'collection';
  type: 'Array' | 'Map' | 'Set';
  /** Of a Map, its values. */
  elements: Lazy;
  /** For an array whose places are known, such as the pair that `Object.entries` gives. */
  items?: Lazy[];
}

export interface ObjectValue {
  kind: 'object';
  node: ObjectExpression;
  run: Run;
  /** What code has stored in it under keys that the source does not spell out. */
  added?: Lazy;
}

export interface FunctionValue {
  kind: 'function';
  node: FunctionNode;
  /** The run that made it, whose variables it sees. */
  run: Run;
  /** The `this` that `bind` gave it. */
  receiver?: Lazy;
}

export interface ClassValue {
  kind: 'class';
  node: Class;
  run: Run;
}

export interface Instance {
  kind: 'instance';
  type: ClassValue;
  /** The `new`. Without it, this is any instance of the class or of one that extends it. */
  creation?: Invocation;
}

/** `seen` is what the debug preload saw of it, which no step's text may quote. */
export type Value = SourceValue & { seen?: Shape };

type SourceValue =
  | { kind: 'unknown'; excludes?: 'undefined' | 'nullish' }
  /** An object or a function whose members we cannot see, such as a package's. */
  | { kind: 'opaque' }
  | { kind: 'undefined' }
  | { kind: 'null' }
  | Primitive
  | Collection
  | ObjectValue
  | FunctionValue
  | ClassValue
  | Instance
  | { kind: 'promise'; result: Lazy }
  /** What `Object.fromEntries` makes: an object whose keys the source does not spell out. */
  | { kind: 'dictionary'; values: Lazy }
  | { kind: 'module'; tree: Tree }
  /** The exports of a CommonJS file that was required while it was loading. */
  | { kind: 'unfinished' }
  /** A part of the language or of Node, such as `JSON.parse` or `fs/promises`. */
  | { kind: 'built-in'; name: string; value: unknown }
  /** An instance of a built-in class. `path` is that of a `file:` URL. */
  | { kind: 'standard'; type: string; path?: string };

export type FindingKind =
  | 'argument'
  | 'left-out'
  | 'default'
  | 'callback'
  | 'variable'
  | 'unassigned'
  | 'loop'
  | 'loop-index'
  | 'return'
  | 'empty-return'
  | 'no-return'
  | 'call'
  | 'promise'
  | 'promises'
  | 'export'
  | 'table'
  | 'lookup'
  | 'read'
  | 'property'
  | 'only-write'
  | 'added'
  | 'deleted'
  | 'missing'
  | 'missing-export'
  | 'cycle'
  | 'environment'
  | 'unbound'
  | 'built'
  | 'literal';

/** One step of a value's way, as data. */
export interface Finding {
  kind: FindingKind;
  node: Node;
  run: Run;
  /** The parameter, variable, key or function that it is about. */
  name?: string;
  /** A name like it that does exist. */
  near?: string;
  /** What the value is, in words, such as `a string`. */
  type?: string;
  /** Set where it is about another value than the one followed: what holds it, its key, or a part of it. */
  about?: 'holder' | 'key' | 'part';
  /** For a look-up, what it was asked for. For a value that is built, its parts. */
  inputs?: Node[];
  /** For a look-up, what it looked in. */
  table?: Node;
  /** Set on a holder's step where the way goes on into the holder, so that how the holder came does not matter. */
  isIncidental?: boolean;
}

export interface Origin {
  value: Value;
  /** From the expression back to where the value was made. */
  steps: readonly Finding[];
}

export function only(value: Value, ...steps: Finding[]): Origin[] {
  return [{ value, steps }];
}

export const UNKNOWN = only({ kind: 'unknown' });
export const OPAQUE = only({ kind: 'opaque' });
export const UNDEFINED = only({ kind: 'undefined' });

export function primitive(type: Primitive['type'], constant?: Constant): Origin[] {
  return only({ kind: 'primitive', type, constant });
}

export function via(step: Finding, origins: Origin[]): Origin[] {
  return origins.map(({ value, steps }) => ({ value, steps: [step, ...steps] }));
}

/** What is taken out of each holder, with the holder's own way first. */
export function within(holders: Origin[], take: (holder: Origin) => Origin[]): Origin[] {
  return holders.flatMap((holder) => {
    const way = holder.steps.map((step): Finding => ({ ...step, about: step.about ?? 'holder' }));
    const incidental = way.map((step): Finding => ({ ...step, isIncidental: true }));
    return take(holder).map(({ value, steps }) => {
      const isFound = steps.length > 0 && !steps[0]!.kind.startsWith('missing');
      return { value, steps: [...(isFound ? incidental : way), ...steps] };
    });
  });
}

/** Answers once. An answer that needs itself is unknown. */
export function lazily(answer: Lazy): Lazy {
  let known: Origin[] | undefined;
  return () => {
    if (known) return known;
    known = UNKNOWN;
    return (known = answer());
  };
}

/** The steps that every one of the ways takes. */
export function sharedSteps([first, ...others]: Origin[]): Finding[] {
  return (first?.steps ?? []).flatMap((step) => {
    const isSame = ({ node, kind, name }: Finding): boolean =>
      node === step.node && kind === step.kind && name === step.name;
    let { isIncidental } = step;
    for (const { steps } of others) {
      const same = steps.find(isSame);
      if (!same) return [];
      isIncidental &&= same.isIncidental;
    }
    return isIncidental === step.isIncidental ? step : { ...step, isIncidental };
  });
}

/** The one constant that all the ways give. */
export function constantOf(origins: Origin[]): Constant | undefined {
  const constants = new Set(
    origins.map(({ value }) => (value.kind === 'primitive' ? value.constant : undefined)),
  );
  return constants.size === 1 ? [...constants][0] : undefined;
}
