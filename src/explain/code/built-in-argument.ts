import { dottedName, keyOf, unwrapped } from '../../syntax/nodes';
import { callAt } from '../trail/stack';
import type { Walk } from '../trail/walk';
import { failingPlace } from './failing-place';
import type { Fault } from './fault';

/** The first argument, where the top frame is one of these built-ins and the app called it by name. */
export function argumentOfBuiltIn(
  walk: Walk,
  builtIns: RegExp,
  fault: Pick<Fault, 'text' | 'fits'>,
): Fault | undefined {
  const { what = '', line } = walk.parsed.trace[0] ?? {};
  const place = line === undefined && builtIns.test(what) ? failingPlace(walk, 1) : undefined;
  const call = place && callAt(place);
  const [node] = call?.arguments ?? [];
  if (!place || !call || !node || node.type === 'SpreadElement') return undefined;
  const name = keyOf(unwrapped(call.callee)) ?? dottedName(call.callee);
  return name === what.split(/[. ]/).at(-1) ? { ...fault, place, node } : undefined;
}
