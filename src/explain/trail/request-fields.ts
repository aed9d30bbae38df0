/** A middleware puts `req.user` on a request, and a route reads it. No call links the two, but the name does. */
import { dottedName, keyOf, type Member } from '../../syntax/nodes';
import { UNDEFINED, via, type Origin } from './origin';
import type { Run } from './run';
import { assignedTo } from './variables';
import { writersOf } from './writes';

const REQUEST = /^(?:req|request|ctx\.state|res\.locals)$/;
/** A framework sets these too. */
const OF_FRAMEWORKS = /^(?:body|query|params|headers|url|method|path|cookies|session|id|log|ip|files?)$/;

/** Undefined unless the app sets this field of a request in just one place. */
export function requestField(node: Member, holders: Origin[], run: Run): Origin[] | undefined {
  const isRequest = (member: Member): boolean => REQUEST.test(dottedName(member.object) ?? '');
  const key = keyOf(node)!;
  if (!isRequest(node) || OF_FRAMEWORKS.test(key) || holders.some(({ value }) => value.kind !== 'unknown'))
    return undefined;
  const { members, isComplete } = writersOf(key, run);
  const [write, ...others] = members.filter(isRequest);
  if (!write || others.length > 0 || !isComplete) return undefined;
  const name = dottedName(write)!;
  return via({ kind: 'only-write', node: write, run, name }, [...UNDEFINED, ...assignedTo(write, name, run)]);
}
