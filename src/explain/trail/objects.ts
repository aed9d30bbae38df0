/** The keys of an object literal, or of a record in a JSON file. */
import type { Node } from '@babel/types';
import { keyOf } from '../../syntax/nodes';
import { meantMember } from '../../text/slips';
import { returnedBy } from './calls';
import { originsOf } from './expressions';
import { UNSEEN } from './invocations';
import { only, OPAQUE, UNDEFINED, UNKNOWN, via, within, type ObjectValue, type Origin } from './origin';
import { keyIn } from './properties';
import type { Run } from './run';
import { isNullish } from './value-tests';

/** The last property with the key wins. A spread may or may not have it. */
export function keyInObject(object: ObjectValue, key: string): Origin[] {
  const { node, run } = object;
  const added = (object.added?.().length ?? 0) > 0 ? UNKNOWN : [];
  const origins = [...added];
  let lacking: Origin | undefined;
  for (const property of node.properties.toReversed()) {
    if (property.type === 'SpreadElement') {
      const spread = originsOf(property.argument, run);
      const found = within(spread, (holder) => keyIn(holder, key, run));
      origins.push(...found.filter((origin) => !isMissing(origin, key)));
      const missing = found.filter((origin) => isMissing(origin, key));
      if (missing.length === 1 && missing[0]!.steps.at(-1)!.near !== undefined) lacking ??= missing[0];
      const mayLack =
        missing.length > 0 || [...spread, ...found].some(({ value }) => isNullish(value) !== false);
      if (!mayLack) return origins;
    } else if (keyOf(property) === key) return [...origins, ...valueOfProperty(property, object, key)];
    else if (keyOf(property) === undefined || keyOf(property) === '__proto__') origins.push(...UNKNOWN);
  }
  if (key in Object.prototype) return [...origins, ...OPAQUE];
  return [...origins, ...(lacking ? [lacking] : missingFrom(node, node.properties, key, run))];
}

/** The mark goes on the near key where there is one, and else on `whole`. */
export function missingFrom(whole: Node, members: readonly Node[], key: string, run: Run): Origin[] {
  const near = meantMember(key, [...new Set(members.flatMap((member) => keyOf(member) ?? []))], true);
  const member = near === undefined ? undefined : members.find((one) => keyOf(one) === near);
  const node = member && 'key' in member ? member.key : (member ?? whole);
  return via({ kind: 'missing', node, run, name: key, near }, UNDEFINED);
}

export function isMissing({ steps }: Origin, key: string): boolean {
  const last = steps.at(-1);
  return last?.kind === 'missing' && last.name === key;
}

/** What `Object.values` gives, and so what a look-up by an unknown key can. */
export function valuesIn({ value }: Origin): Origin[] {
  if (value.kind === 'dictionary') return value.values();
  if (value.kind !== 'object') return UNKNOWN;
  const own = value.node.properties.flatMap((property) =>
    property.type === 'SpreadElement'
      ? value.run.walk.bounded(() => within(originsOf(property.argument, value.run), valuesIn))
      : valueOfProperty(property, value, keyOf(property)),
  );
  const all = [...own, ...(value.added?.() ?? [])];
  return all.length > 0 ? all : UNKNOWN;
}

function valueOfProperty(property: Node, object: ObjectValue, name: string | undefined): Origin[] {
  const { run } = object;
  if (property.type === 'ObjectProperty')
    return via({ kind: 'property', node: property.value, run, name }, originsOf(property.value, run));
  if (property.type !== 'ObjectMethod' || property.kind === 'set') return UNKNOWN;
  if (property.kind === 'method') return originsOf(property, run);
  return returnedBy(
    { kind: 'function', node: property, run },
    { ...UNSEEN, receiver: () => only(object) },
    run,
  );
}
