/** What `this` is. */
import type { Node } from '@babel/types';
import { classOf, isStatic, thisOwnerOf } from '../../syntax/functions';
import { parentOf } from '../../syntax/nodes';
import { invocationOnStack } from './callers';
import { only, UNKNOWN, type Origin } from './origin';
import type { Run } from './run';

/** The object that the method was called on. Where that cannot be seen, any that has the method. */
export function receiverAt(self: Node, from: Run): Origin[] {
  const owner = thisOwnerOf(self);
  const run = from.of(owner);
  const usual = holderOf(owner, run);
  const isConstructor = owner.type === 'ClassMethod' && owner.kind === 'constructor';
  const invocation = run.known.invocation ?? invocationOnStack(run);
  if (isConstructor && !run.known.invocation) return usual;
  const given = invocation?.receiver() ?? UNKNOWN;
  return given.some(({ value }) => value.kind === 'unknown' || value.kind === 'opaque') ? usual : given;
}

function holderOf(owner: Node, run: Run): Origin[] {
  const node = classOf(owner);
  if (node) {
    const type = { kind: 'class' as const, node, run: run.at(node) };
    return only(isStatic(owner) ? type : { kind: 'instance', type });
  }
  const literal = parentOf(owner);
  return literal?.type === 'ObjectExpression'
    ? only({ kind: 'object', node: literal, run: run.at(literal) })
    : UNKNOWN;
}
