/** The language's globals and Node's modules: what they hold, and what their functions give. */
import type { Identifier, MetaProperty, Node } from '@babel/types';
import type { Call } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { builtInObject, coreModule, membersOf, valueOf } from '../code/built-in-members';
import { unseen } from './calls';
import { arrayOf, itemOf, iterated, tupleOf } from './collections';
import { originsOf } from './expressions';
import { ownPath, resultOfFileCall } from './file-paths';
import { valuesIn } from './objects';
import { built } from './operators';
import { only, primitive, UNDEFINED, UNKNOWN, via, within, type Lazy, type Origin, lazily } from './origin';
import { awaited, promiseOf } from './promises';
import type { Run } from './run';

/** What the modules of promises export beside functions that give one. */
const NOT_PROMISING = /\.(?:watch|glob|setInterval|[A-Z].*|[gs]et(?:Servers|DefaultResultOrder))$/;
const PROMISING = /^(?:fs|dns|timers|stream)\/promises\.\w+$/;

export function builtIn(name: string, value: unknown): Origin[] {
  return only({ kind: 'built-in', name, value });
}

export function globalValue(node: Identifier | MetaProperty, run: Run): Origin[] {
  if (node.type === 'MetaProperty') return node.meta.name === 'import' ? builtIn('import.meta', {}) : UNKNOWN;
  const { name } = node;
  if (name === 'undefined') return via({ kind: 'literal', node, run }, UNDEFINED);
  if (name === '__dirname' || name === '__filename') return ownPath(name.slice(2), node, run);
  if (/^(?:fetch|parseInt|parseFloat|structuredClone)$/.test(name)) return builtIn(name, Function.prototype);
  const value = builtInObject(name);
  return value === undefined ? UNKNOWN : builtIn(name, value);
}

export function moduleOfNode(specifier: string): Origin[] | undefined {
  const name = specifier.replace(/^node:/, '');
  const value = name === 'process' ? builtInObject(name) : coreModule(name);
  return value === undefined ? undefined : builtIn(name, value);
}

export function keyInBuiltIn(name: string, owner: unknown, key: string, run: Run): Origin[] {
  const whole = `${name}.${key}`;
  if (name === 'import.meta') return ownPath(key, treeAround(run.node).program, run);
  if (whole === 'process.env') return builtIn(whole, {});
  if (whole === 'process.argv') return only(arrayOf(() => primitive('string')));
  if (key === 'promises') return moduleOfNode(`${name}/promises`) ?? UNKNOWN;
  if (!membersOf(owner).includes(key))
    return run.walk.surroundings.foreign || name === 'process' ? UNKNOWN : UNDEFINED;
  const value = valueOf(owner, key);
  return Object(value) === value ? builtIn(whole, value) : UNKNOWN;
}

/** Undefined where we do not know the function. */
export function resultOfBuiltIn(name: string, call: Call, run: Run): Origin[] | undefined {
  const [first] = call.arguments as Node[];
  const given: Lazy = () => (first ? originsOf(first, run) : UNDEFINED);
  const members: Lazy = () => (first ? iterated(given()) : []);
  const list = (elements: Lazy, type?: 'Map' | 'Set'): Origin[] =>
    unseen(call, run, only(arrayOf(elements, type)));
  const values: Lazy = () => within(given(), valuesIn);
  const seconds: Lazy = () => itemOf(members(), 1, { kind: 'read', node: call, run });
  const fromFiles = resultOfFileCall(name, call, run);
  if (fromFiles) return fromFiles;
  if (PROMISING.test(name) && !NOT_PROMISING.test(name)) return promiseOf(call, run, () => unseen(call, run));
  if (/^(?:Number|parseInt|parseFloat|Number\.parse\w+|Date\.(?:parse|now|UTC)|Math\.\w+)$/.test(name))
    return built(call, call.arguments, run, primitive('number'));
  switch (name) {
    case 'String':
      return built(call, call.arguments, run, primitive('string'));
    case 'Date':
    case 'RegExp':
    case 'URLSearchParams':
      return call.type === 'NewExpression'
        ? built(call, call.arguments, run, only({ kind: 'standard', type: name }))
        : undefined;
    case 'Object.freeze':
    case 'structuredClone':
      return given();
    case 'Object.keys':
      return list(() => primitive('string'));
    case 'Object.values':
      return list(values);
    case 'Object.entries':
      return list(() => only(tupleOf(() => primitive('string'), values)));
    case 'Object.fromEntries':
      return unseen(call, run, only({ kind: 'dictionary', values: lazily(seconds) }));
    case 'Array.from':
      return list(() => (call.arguments.length === 1 ? members() : UNKNOWN));
    case 'Set':
      return list(members, 'Set');
    case 'Map':
      return list(seconds, 'Map');
    case 'fetch':
      return promiseOf(call, run, () => unseen(call, run, only({ kind: 'standard', type: 'Response' })));
    case 'Promise.resolve':
      return promiseOf(call, run, given);
    case 'Promise.all':
      return promiseOf(call, run, () => given().map(allAwaited));
    case 'Promise':
    case 'Promise.allSettled':
    case 'Promise.any':
    case 'Promise.race':
      return promiseOf(call, run, () => unseen(call, run));
    default:
      return undefined;
  }
}

function allAwaited({ value, steps }: Origin): Origin {
  const items =
    value.kind === 'collection' &&
    value.items?.map(
      (item): Lazy =>
        () =>
          awaited(item()),
    );
  return { steps, value: items ? tupleOf(...items) : arrayOf(() => awaited(iterated(only(value)))) };
}
