/** For `const { name } = account.user`, V8 points into the pattern, and the value is at fault. */
import type { Node } from '@babel/types';
import { isFunction } from '../../syntax/functions';
import { holds, keyOf, parentOf, startOf } from '../../syntax/nodes';
import { nodesAround } from '../trail/stack';
import { mayBeNull, mayBeUndefined } from '../trail/value-tests';
import { assignedTo } from '../trail/variables';
import type { Walk } from '../trail/walk';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';
import { isPrintedAs } from './printed-expression';

const MESSAGE = /^Cannot destructure (?:property '(.*?)' of )?'(.*)' as it is (undefined|null)\.$/;
/** With nothing to print, V8 names the value: the pattern is a parameter, or a loop's variable. */
const UNPRINTED = /^(?:undefined|object null|\.for)$/;

export function nullishDestructuring(walk: Walk): Fault | undefined {
  const [, key, printed = '', value] = MESSAGE.exec(walk.parsed.message) ?? [];
  const place = value && failingPlace(walk);
  if (!place) return undefined;
  const patterns = nodesAround(place).filter(
    (node) =>
      node.type === 'ObjectPattern' &&
      (key === undefined || (node.properties[0] && keyOf(node.properties[0]) === key)),
  );
  const following = patterns.filter((node) => startOf(node) >= place.offset);
  const pattern = patterns.findLast((node) => holds(node, place.offset)) ?? sole(following);
  if (!pattern) return undefined;
  const fits = value === 'null' ? mayBeNull : mayBeUndefined;
  const source = sourceOf(pattern);
  if (source)
    return isPrintedAs(place, source, printed)
      ? { place, node: source, text: `is ${value}`, fits }
      : undefined;
  const owner = parentOf(pattern);
  if (!UNPRINTED.test(printed) || !(isFunction(owner) || owner?.type === 'VariableDeclarator'))
    return undefined;
  return {
    place,
    node: pattern,
    text: `is given ${value}`,
    fits,
    origins: () => assignedTo(pattern, '', place.run),
  };
}

/** What stands after a pattern's `=`, unless that is only a default. */
export function sourceOf(pattern: Node): Node | undefined {
  const owner = parentOf(pattern);
  if (owner?.type === 'VariableDeclarator') return owner.init ?? undefined;
  return owner?.type === 'AssignmentExpression' ? owner.right : undefined;
}
