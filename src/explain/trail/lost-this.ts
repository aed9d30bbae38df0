/** A method that was handed over without its object, as in `queue.on('done', metrics.record)`. */
import type { Node } from '@babel/types';
import { classOf, isFunction, nameOf, thisOwnerOf } from '../../syntax/functions';
import { callOf, isCall, isMember, keyOf, memberOn, parentOf, unwrapped, userOf } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { namesIn } from '../../syntax/scopes';
import { sole } from '../code/failing-place';
import type { Fault } from '../code/fault';
import { instanceKeysOf } from './classes';
import type { Finding } from './origin';
import type { Run } from './run';
import { callAt } from './stack';
import { accessesIn } from './writes';

export function lostThis({ node, place }: Fault): Finding | undefined {
  const marked = unwrapped(node);
  const self = isMember(marked) ? unwrapped(marked.object) : marked;
  if (self.type !== 'ThisExpression') return undefined;
  const owner = thisOwnerOf(self);
  const run = place.run.of(owner);
  const key = self === marked ? undefined : keyOf(marked);
  // In `items.map(function () { this.x })`, the method around it has the `x`.
  if (owner.type === 'FunctionExpression' && isCall(userOf(owner)))
    return hasKey(thisOwnerOf(owner), key) ? { kind: 'unbound', node: owner, run } : undefined;
  if (!isFunction(owner) || !hasKey(owner, key) || (key !== undefined && isCalledAsMethod(owner, run)))
    return undefined;
  const handover = sole(handoversOf(nameOf(owner) ?? '', run));
  return handover && { kind: 'unbound', node: handover, run };
}

/** Whether the class or the literal of a method has a key. With no key, whether it is a method at all. */
function hasKey(method: Node, key: string | undefined): boolean {
  const type = classOf(method);
  const literal = parentOf(method);
  if (type) return key === undefined || instanceKeysOf(type).includes(key);
  return (
    literal?.type === 'ObjectExpression' &&
    (key === undefined || literal.properties.some((one) => keyOf(one) === key))
  );
}

/** V8 names a frame after the type of its `this`. */
function isCalledAsMethod(method: Node, { known: { frame }, walk: { stack } }: Run): boolean {
  if (frame === undefined) return true;
  const type = classOf(method);
  const receiver = /^(?:async )?([^. ]+)\./.exec(stack.frameAt(frame)?.what ?? '')?.[1];
  if (type && receiver !== undefined && receiver === nameOf(type)) return true;
  const caller = stack.frameAt(frame + 1)?.origin === 'app' ? stack.placeOf(frame + 1) : undefined;
  const call = caller && callAt(caller);
  return call !== undefined && keyOf(unwrapped(call.callee)) === keyOf(method);
}

/** Each `x.name` that is neither called nor bound, and each `{ name } = x`. */
function handoversOf(name: string, { walk }: Run): Node[] {
  const { trees, isComplete } = walk.project.search((text) => text.includes(name));
  if (!isComplete) return [];
  const isHandedOver = (member: Node): boolean =>
    !callOf(member) &&
    !memberOn(member) &&
    !writerOf(member) &&
    !/^(?:Unary|Binary|Logical)Expression$|^IfStatement$/.test(userOf(member)!.type);
  return trees.flatMap((tree) => [
    ...accessesIn(tree, name).filter(isHandedOver),
    ...namesIn(tree, name).filter((word) => {
      const property = parentOf(word)!;
      return 'key' in property && property.key === word && parentOf(property)?.type === 'ObjectPattern';
    }),
  ]);
}
