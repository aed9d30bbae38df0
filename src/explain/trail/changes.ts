/** What code puts into a list or an object after it is made, through a name that the value passes on its way. */
import type { Node } from '@babel/types';
import { parametersOf } from '../../syntax/functions';
import { callOf, dottedName, isCall, keyOf, memberOn, userOf, wrapped } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingOf, referencesTo } from '../../syntax/scopes';
import { iterated } from './collections';
import { originsOf } from './expressions';
import { lazily, UNKNOWN, via, type Origin, type Lazy } from './origin';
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
const ADDS_TO: Record<string, string> = { set: 'Map', add: 'Set' };
const MOVES = /^(?:pop|shift|unshift|splice|sort|reverse|fill|copyWithin|length)$/;
const GIVES_ALIAS = /^(?:VariableDeclarator|AssignmentExpression|ObjectProperty|ArrayExpression)$/;
/** How many calls deep a list is followed into functions that may add to it. */
const DEEPEST_HANDOVER = 2;

export function changedThrough(
  usesOf: () => readonly Node[],
  name: string,
  origins: Origin[],
  run: Run,
): Origin[] {
  const byType = new Map<string, Lazy>();
  const withAdded = (own: Origin[], type: string): Origin[] => {
    if (!byType.has(type))
      byType.set(
        type,
        lazily(() =>
          usesOf()
            .filter((use) => suits(use, type))
            .flatMap((use) => addedAt(use, name, run, DEEPEST_HANDOVER)),
        ),
      );
    const all = [...own, ...byType.get(type)!()];
    // A list inside it is changed through `groups[key].push(…)` or `groups.get(key).push(…)`.
    const uses = usesOf().flatMap(entryUses);
    return uses.length > 0 ? changedThrough(() => uses, name, all, run) : all;
  };
  return origins.map(({ value, steps }) => {
    if (value.kind === 'object')
      return { steps, value: { ...value, added: lazily(() => withAdded(value.added?.() ?? [], 'Object')) } };
    if (value.kind !== 'collection') return { value, steps };
    const items = value.items && usesOf().some(mayMove) ? undefined : value.items;
    return {
      steps,
      value: { ...value, elements: lazily(() => withAdded(value.elements(), value.type)), items },
    };
  });
}

/** A use that is found by its key may be another value's: `x.rows.set(…)` adds nothing to an array. */
function suits(use: Node, type: string): boolean {
  const member = memberOn(use);
  const method = member && callOf(member) && keyOf(member);
  if (!method) return true;
  return type === (ADDS_TO[method] ?? 'Array');
}

function entryUses(use: Node): Node[] {
  const member = memberOn(use);
  if (member?.computed) return [writerOf(member) ?? member];
  const call = member && keyOf(member) === 'get' ? callOf(member) : undefined;
  return call ? [call] : [];
}

function mayMove(use: Node): boolean {
  const member = memberOn(use);
  if (!member) return isCall(userOf(use)) || GIVES_ALIAS.test(userOf(use)?.type ?? '');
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
