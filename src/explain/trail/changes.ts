/** What code puts into a list or an object after it is made, through a name that the value passes on its way. */
import type { Node } from '@babel/types';
import { parametersOf } from '../../syntax/functions';
import { callOf, dottedName, isCall, keyOf, memberOn, userOf, wrapped } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingOf, referencesTo } from '../../syntax/scopes';
import { iterated } from './collections';
import { originsOf } from './expressions';
import { lazily, UNKNOWN, via, type Origin } from './origin';
import type { Run } from './run';
import { assignedTo } from './variables';

/** For each method that adds, the index of its first argument that is added. */
const ADDS = new Map([
  ['push', 0],
  ['unshift', 0],
  ['add', 0],
  ['fill', 0],
  ['set', 1],
  ['splice', 2],
]);
const MOVES = /^(?:pop|shift|unshift|splice|sort|reverse|fill|copyWithin|length)$/;
/** How many calls deep a list is followed into functions that may add to it. */
const DEEPEST_HANDOVER = 2;

export function changedThrough(
  usesOf: () => readonly Node[],
  name: string,
  origins: Origin[],
  run: Run,
): Origin[] {
  const added = lazily(() => usesOf().flatMap((use) => addedAt(use, name, run, DEEPEST_HANDOVER)));
  return origins.map(({ value, steps }) => {
    if (value.kind === 'object')
      return { steps, value: { ...value, added: lazily(() => [...(value.added?.() ?? []), ...added()]) } };
    if (value.kind !== 'collection') return { value, steps };
    const elements = lazily(() => [...value.elements(), ...added()]);
    const items = value.items && usesOf().some(mayMove) ? undefined : value.items;
    return { steps, value: { ...value, elements, items } };
  });
}

function mayMove(use: Node): boolean {
  const member = memberOn(use);
  if (!member) return isCall(userOf(use)) || userOf(use)?.type === 'VariableDeclarator';
  return writerOf(member) !== undefined || (MOVES.test(keyOf(member) ?? '') && callOf(member) !== undefined);
}

function addedAt(use: Node, name: string, from: Run, depth: number): Origin[] {
  const member = memberOn(use);
  if (!member) return depth > 0 ? addedElsewhere(use, name, from, depth - 1) : [];
  const key = keyOf(member);
  if (writerOf(member))
    return key === undefined || /^\d+$/.test(key) ? assignedTo(member, `${name}[…]`, from) : [];
  const [call, first] = [callOf(member), ADDS.get(key ?? '')];
  if (!call || first === undefined) return [];
  const run = from.at(use);
  return call.arguments.slice(first).flatMap((node) => {
    const origins =
      node.type === 'SpreadElement' ? iterated(originsOf(node.argument, run)) : originsOf(node, run);
    return via({ kind: 'added', node, run, name }, origins);
  });
}

/** Through another name for the same value: a variable, or the parameter of a function that it is passed to. */
function addedElsewhere(use: Node, name: string, from: Run, depth: number): Origin[] {
  const through = (alias: Node | undefined): Origin[] => {
    const target = alias?.type === 'AssignmentPattern' ? alias.left : alias;
    const binding = target?.type === 'Identifier' ? bindingOf(target) : undefined;
    return binding ? referencesTo(binding).flatMap((other) => addedAt(other, name, from, depth)) : [];
  };
  const user = userOf(use);
  if (user?.type === 'VariableDeclarator') return through(user.id);
  const index = isCall(user) ? (user.arguments as Node[]).indexOf(wrapped(use)) : -1;
  if (!isCall(user) || index < 0) return [];
  if (/^(?:Object\.(?:assign|definePropert\w+)|Reflect\.set)$/.test(dottedName(user.callee) ?? ''))
    return index === 0 ? UNKNOWN : [];
  return originsOf(user.callee, from.at(use)).flatMap(({ value }) =>
    value.kind === 'function' ? through(parametersOf(value.node)[index]) : [],
  );
}
