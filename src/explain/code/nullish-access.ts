/** For `account.user.name`, V8 points at `name`, though it is `account.user` that is undefined. */
import type { Node } from '@babel/types';
import {
  closest,
  endOf,
  holds,
  isMember,
  keyOf,
  parentOf,
  startOf,
  unwrapped,
  type Member,
} from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { originsOf } from '../trail/expressions';
import type { Value } from '../trail/origin';
import { nodesAround, type CodePlace } from '../trail/stack';
import { mayBeNull, mayBeUndefined } from '../trail/value-tests';
import { assignedTo } from '../trail/variables';
import type { Walk } from '../trail/walk';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';

const MESSAGE = /^Cannot (read|set) properties of (undefined|null)(?: \((?:reading|setting) '([^]*)'\))?$/;

export function nullishAccess(walk: Walk): Fault | undefined {
  const [, action, value, key] = MESSAGE.exec(walk.parsed.message) ?? [];
  const place = value && failingPlace(walk);
  if (!place) return undefined;
  const fits = value === 'null' ? mayBeNull : mayBeUndefined;
  const fault = { place, text: `is ${value}`, fits };
  const holder = action === 'read' ? nestedPattern(place, key) : undefined;
  if (holder)
    return {
      ...fault,
      node: holder.key,
      origins: () => assignedTo(holder.value, keyOf(holder) ?? '', place.run),
    };
  // `for await (const item of a[key])` reads this from the whole of `a[key]`.
  if (key === 'Symbol(Symbol.asyncIterator)') return undefined;
  if (action === 'read' && mayBeInPattern(place, key)) return undefined;
  const possible = nodesAround(place)
    .filter(isMember)
    .filter(
      (member) => !('optional' in member && member.optional) && isOnlySet(member) === (action === 'set'),
    )
    .filter((member) => keyOf(member) === undefined || keyOf(member) === key);
  const member = likeliest(accessesAt(place, possible), place, fits);
  return member && { ...fault, node: member.object };
}

/** `a.b += 1` reads before it sets. */
function isOnlySet(member: Member): boolean {
  const writer = writerOf(member);
  return writer !== undefined && (!('operator' in writer) || writer.operator === '=');
}

function accessesAt({ offset, isMapped, node }: CodePlace, possible: Member[]): Member[] {
  const exact = possible.filter((member) => pointsAt(member, offset, isMapped));
  if (exact.length > 0) return [...exact, ...possible.filter((member) => keepsEarlierColumn(member, offset))];
  // The first thing that a statement does may be given the statement's column.
  if (!isMapped && startOf(node) !== offset) return [];
  const innermost = isMapped ? possible.findLast((member) => holds(member, offset)) : undefined;
  return innermost ? [innermost] : possible.filter(() => possible.length === 1);
}

/** In `f(a.total, this.total++)`, the update has no column, and keeps that of `a.total`. */
function keepsEarlierColumn(member: Member, offset: number): boolean {
  const { type } = unwrapped(member.object);
  const isUpdate = writerOf(member) !== undefined && !isOnlySet(member);
  return isUpdate && startOf(member) > offset && (type === 'ThisExpression' || type === 'Identifier');
}

/** A pattern in a list, or with a member or a default first, fails as a read does, at another access's column. */
function mayBeInPattern(place: CodePlace, key: string | undefined): boolean {
  return nodesAround(place).some((node) => {
    const first = node.type === 'ObjectPattern' ? node.properties[0] : undefined;
    if (first?.type !== 'ObjectProperty' || keyOf(first) !== key) return false;
    const isElement = parentOf(node)?.type === 'ArrayPattern';
    return isElement || isMember(first.value) || first.value.type === 'AssignmentPattern';
  });
}

function pointsAt(member: Member, offset: number, isMapped: boolean): boolean {
  const writer = writerOf(member);
  if (isOnlySet(member)) {
    const isPlain = writer?.type === 'AssignmentExpression' && unwrapped(writer.left) === member;
    return offset >= startOf(member) && offset <= (isPlain ? startOf(writer.right) - 1 : endOf(member));
  }
  if (isAtKey(member, offset)) return true;
  // `a.b.c += 1` has no column of its own, and keeps that of the last thing that was evaluated.
  const keepsColumn = writer !== undefined && offset >= startOf(writer) && offset <= endOf(member);
  // A map has no entry for `[` or for the dot after a call, which moves the column to the token before.
  const isMoved = isMapped && (member.computed || !isMember(member.object)) && holds(member.object, offset);
  return (keepsColumn || isMoved) && isInLastPart(member, offset, isMapped);
}

/** At the dot, the bracket or the name after the dot. */
function isAtKey({ object, property, computed }: Member, offset: number): boolean {
  return offset >= endOf(object) && offset <= startOf(property) - (computed ? 1 : 0);
}

function isInLastPart(member: Member, offset: number, isMapped: boolean): boolean {
  const object = unwrapped(member.object);
  if (isMember(object))
    return (
      offset >= endOf(object.object) || (isMapped && object.computed && isInLastPart(object, offset, true))
    );
  const callee = 'callee' in object ? unwrapped(object.callee) : undefined;
  return !isMember(callee) || offset >= endOf(callee.object);
}

/** In `totals[team].count += 1`, one column stands for two accesses. */
function likeliest(
  members: Member[],
  { run }: CodePlace,
  fits: (value: Value) => boolean,
): Member | undefined {
  if (members.length <= 1) return members[0];
  const possible = members.filter(({ object }) => originsOf(object, run).some(({ value }) => fits(value)));
  // That a computed key had just the value of the key beside it is too rare, unless that is an index.
  const spelt = possible.filter((member) => /\D/.test(keyOf(member) ?? ''));
  return sole(possible) ?? sole(spelt);
}

/** The `a` of `{ a: { b } } = value`, where V8 points at `b`. */
function nestedPattern(
  { node, offset, isMapped }: CodePlace,
  key: string | undefined,
): (Node & { type: 'ObjectProperty' }) | undefined {
  // A column at a pattern's brace is for the read that gives the pattern its value.
  const pattern = closest(
    node,
    (one): one is Node & { type: 'ObjectPattern' } =>
      one.type === 'ObjectPattern' && (isMapped || startOf(one) < offset),
  );
  const [first] = pattern?.properties ?? [];
  if (!pattern || first?.type !== 'ObjectProperty' || keyOf(first) !== key) return undefined;
  const target = first.value.type === 'AssignmentPattern' ? first.value.left : first.value;
  const holder = parentOf(pattern);
  return holder?.type === 'ObjectProperty' && offset <= startOf(target) ? holder : undefined;
}
