/** "is not a function": the method that was meant, among those that the receiver has. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { isFunction, isStatic } from '../../syntax/functions';
import { exportsOf } from '../../syntax/modules';
import { isCall, isMember, keyOf, parentOf, unwrapped, type Member } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { lookUp, namesIn } from '../../syntax/scopes';
import { meantMember, suggestion } from '../../text/slips';
import type { Explainer } from '../explainer';
import { instanceKeysOf } from '../trail/classes';
import { originsOf } from '../trail/expressions';
import type { Origin, Value } from '../trail/origin';
import { keyIn, prototypeOf } from '../trail/properties';
import type { Run } from '../trail/run';
import { nodesAround, type CodePlace } from '../trail/stack';
import { isCallable, isNullish } from '../trail/value-tests';
import { walkOf } from '../trail/walk';
import { builtInObject, coreModule, membersOf, methodsOf } from './built-in-members';
import { sole } from './failing-place';
import { faultOf } from './fault';
import { importFixes, importLine } from './module-style';
import { keyFixes } from './node-fixes';

const NO_FUNCTION =
  /^(.{1,500})\.([\w$]{1,100}) is not a function(?: or its return value is not (?:async )?iterable)?$/;
const EVERYDAY_TYPES = [Array, String, Promise, Map, Set, Number, Date, RegExp, Function];
/** Nobody means these. */
const OBSOLETE =
  /^(?:__.*|constructor|anchor|big|blink|bold|fixed|font.*|italics|link|small|strike|su[bp]|compile|[gs]etYear)$/;
/** Common methods of other objects, each one slip from a built-in one. */
const WORDS = new Set('text fail file full cell clean key value entry matches sent seat hash'.split(' '));

export const unknownMethod: Explainer = {
  name: 'unknown-method',
  explain(parsed, surroundings) {
    const [, receiver, name] = (parsed.kind === 'TypeError' && NO_FUNCTION.exec(parsed.message)) || [];
    if (receiver === undefined || name === undefined) return undefined;
    const walk = walkOf(parsed, surroundings);
    const place = walk.stack.placeOf(0);
    if (place && receiver === 'crypto' && isWebCrypto(place, name)) {
      const line = importLine('crypto', 'node:crypto', place);
      return {
        hints: [`${suggestion('node:crypto')} The global is Web Crypto. Add ${line}`],
        fixes: importFixes('crypto', 'node:crypto', place),
      };
    }
    const printed =
      receiver.startsWith('"') && receiver.endsWith('"') ? String.prototype : builtInObject(receiver);
    const member = place && methodAt(faultOf(walk)?.node, place, name);
    const meant = place ? member && fromSource(member, place, name) : amongMethodsOf(printed, name);
    return meant
      ? { hints: [suggestion(meant)], fixes: member && keyFixes(member.property, meant) }
      : undefined;
  },
};

/** A package's frame has no mark, so the name alone must find the call. */
function methodAt(marked: Node | undefined, place: CodePlace, name: string): Member | undefined {
  const isIt = (node: Node): node is Member => isMember(node) && keyOf(node) === name;
  const node = marked && unwrapped(marked);
  const callee = isCall(node) ? unwrapped(node.callee) : node;
  return callee && isIt(callee) ? callee : sole(nodesAround(place).filter(isIt));
}

function fromSource(member: Member, { run, tree }: CodePlace, name: string): string | undefined {
  const receivers = originsOf(member.object, run).filter(({ value }) => !isNullish(value));
  const meant = new Set(receivers.map((receiver) => methodMeantOf(receiver, name, run)));
  const known = receivers.filter(({ value }) => value.kind !== 'unknown');
  if (known.length === receivers.length) return sole([...meant]);
  // A file that has a method, a key or a function of this name has spelt it as it was meant.
  const isDefined = namesIn(tree, name).some((one) => !isMember(parentOf(one)) || writerOf(parentOf(one)!));
  if (isEveryday(name) || WORDS.has(name) || isDefined) return undefined;
  // `patch`, `watch` and `kill` are words of their own, and a slip is rare on a first letter.
  const methods = EVERYDAY_TYPES.flatMap(({ prototype }) => usable(prototype)).filter(
    (method) => method.slice(1) !== name.slice(1) || method.toLowerCase() === name.toLowerCase(),
  );
  const guess = meantMember(name, methods, false);
  return known.every((receiver) => methodMeantOf(receiver, name, run) === guess) ? guess : undefined;
}

function methodMeantOf(receiver: Origin, name: string, run: Run): string | undefined {
  const { value } = receiver;
  const builtIn = value.kind === 'built-in' ? value.value : prototypeOf(value);
  if (builtIn !== undefined) return amongMethodsOf(builtIn, name);
  const keys = keysOf(value, run);
  const meant = keys.includes(name) ? undefined : meantMember(name, keys, true);
  const mayBeCalled =
    meant !== undefined && keyIn(receiver, meant, run).some((one) => isCallable(one.value) !== false);
  return mayBeCalled ? meant : undefined;
}

function keysOf(value: Value, run: Run, depth = 0): string[] {
  const named = (nodes: Node[]): string[] => nodes.flatMap((node) => keyOf(node) ?? []);
  if (value.kind === 'object') return named(value.node.properties);
  if (value.kind === 'module') return [...exportsOf(value.tree).names.keys()];
  if (value.kind === 'class')
    return named(value.node.body.body.filter((one) => isFunction(one) && isStatic(one)));
  if (value.kind !== 'instance') return [];
  const { superClass } = value.type.node;
  const parents = superClass && depth < LIMITS.prototypes ? originsOf(superClass, value.type.run) : [];
  const inherited = parents.flatMap(({ value: type }) =>
    type.kind === 'class' ? keysOf({ kind: 'instance', type }, run, depth + 1) : [],
  );
  return [...new Set([...instanceKeysOf(value.type.node), ...inherited])];
}

/** This module alone shares its name with a global, so a forgotten import of it fails at the method. */
function isWebCrypto({ node }: CodePlace, method: string): boolean {
  return !lookUp('crypto', node) && membersOf(coreModule('crypto')).includes(method);
}

/** Where the name is real, the receiver is what is wrong. */
function isEveryday(name: string): boolean {
  return EVERYDAY_TYPES.some(({ prototype }) => name in prototype);
}

function amongMethodsOf(owner: unknown, name: string): string | undefined {
  return isEveryday(name) || membersOf(owner).includes(name)
    ? undefined
    : meantMember(name, usable(owner), true);
}

function usable(owner: unknown): string[] {
  const everyday = EVERYDAY_TYPES.some(({ prototype }) => prototype === owner);
  return methodsOf(owner).filter((method) => !(everyday && OBSOLETE.test(method)));
}
