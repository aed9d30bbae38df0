/** A read of a key that its object lacks, where the object has a near key, or holds the one that was meant. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { dottedName, isMember, keyOf, parentOf, startOf, type Member } from '../../syntax/nodes';
import { namesIn } from '../../syntax/scopes';
import { treeAround } from '../../syntax/tree';
import { suggestion } from '../../text/slips';
import type { Details, Fix } from '../../trace/details';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { isMissing } from '../trail/objects';
import { sharedSteps, type Origin } from '../trail/origin';
import { keyIn } from '../trail/properties';
import type { Run } from '../trail/run';
import { walkOf } from '../trail/walk';
import { sole } from './failing-place';
import { badOrigins, faultOf } from './fault';
import { fixesAt, isPlainKey, keyFixes } from './node-fixes';
import { unknownMethod } from './unknown-method';

export const wrongKey: Explainer = {
  name: 'wrong key',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const origins = fault ? badOrigins(fault) : [];
    const key = origins[0]?.steps.at(-1)?.name;
    if (key === undefined || !origins.every((origin) => isMissing(origin, key))) return undefined;
    const read = sharedSteps(origins).find(
      ({ kind, name, about }) => kind === 'read' && name === key && !about,
    );
    if (!read || unknownMethod.explain!(parsed, surroundings)) return undefined;
    const { node, run } = read;
    const ends = origins.map(({ steps }) => steps.at(-1)!);
    const near = sole([...new Set(ends.map((end) => end.near))]);
    // The trail names a near key already.
    if (near !== undefined)
      return { fixes: nearKeyFixes(node, key, near, [...new Set(ends.map((end) => end.node))]) };
    return isMember(node) ? oneLevelDown(node, key, run) : undefined;
  },
};

/** The spelling that is written only once is the slip. Where both are, either side can give way. */
function nearKeyFixes(read: Node, key: string, near: string, definitions: Node[]): Fix[] {
  const trees = [...new Set([read, ...definitions].map(treeAround))];
  const isRepeated = (name: string): boolean =>
    trees.flatMap((tree) => namesIn(tree, name)).filter(isKey).length > 1;
  const written = isMember(read) ? read.property : 'key' in read && read.key;
  const definition = sole(definitions);
  // Another file may read the key as it is spelt.
  const isLocal = definition && trees.length === 1 && parentOf(definition)?.type === 'ObjectProperty';
  return [
    ...(written && !isRepeated(key) ? keyFixes(written, near) : []),
    ...(isLocal && !isRepeated(near) ? keyFixes(definition, key) : []),
  ];
}

function isKey(name: Node): boolean {
  const owner = parentOf(name)!;
  return isMember(owner) ? owner.property === name : 'key' in owner && owner.key === name;
}

/** `response.items`, where the items are in `response.data`. */
function oneLevelDown(member: Member, key: string, run: Run): Details | undefined {
  const owner = dottedName(member.object);
  const holders = originsOf(member.object, run);
  if (owner === undefined || member.computed) return undefined;
  const between = sole([...new Set(holders.map((holder) => keyThatHolds(holder, key, run)))]);
  if (between === undefined) return undefined;
  // The caller may be the one to have passed too much.
  if (holders.some(({ steps }) => steps.some(({ kind }) => kind === 'argument')))
    return { hints: [`${owner} has no "${key}", but ${owner}.${between} does.`] };
  const meant = `${owner}.${between}.${key}`;
  return {
    hints: [suggestion(meant)],
    fixes: fixesAt(member, `Use "${meant}"`, { start: startOf(member.property), text: `${between}.` }),
  };
}

function keyThatHolds(holder: Origin, key: string, run: Run): string | undefined {
  const { value } = holder;
  if (value.kind !== 'object' || !keyIn(holder, key, run).every((one) => isMissing(one, key)))
    return undefined;
  const hasKey = (inner: Origin): boolean =>
    /^(?:object|instance|collection)$/.test(inner.value.kind) &&
    keyIn(inner, key, run).some((one) => !/^(?:undefined|unknown)$/.test(one.value.kind));
  const keys = value.node.properties.flatMap((property) => keyOf(property) ?? []);
  if (keys.length > LIMITS.keysMatched) return undefined;
  const found = sole(
    keys.filter((name) => {
      const inner = keyIn(holder, name, run);
      return inner.length > 0 && inner.every(hasKey);
    }),
  );
  return found !== undefined && isPlainKey(found) ? found : undefined;
}
