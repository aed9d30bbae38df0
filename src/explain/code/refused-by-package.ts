/** The argument that a well-known package refused for being missing. Its message does not say which. */
import { dottedName, keyOf, unwrapped } from '../../syntax/nodes';
import { originsOf } from '../trail/expressions';
import { callAt } from '../trail/stack';
import { mayBeUndefined } from '../trail/value-tests';
import type { Walk } from '../trail/walk';
import { failingPlace } from './failing-place';
import type { Fault } from './fault';

const BCRYPT = /^(?:hash|compare)(?:Sync)?$/;

/** With no index, the message allows for either of the first two arguments. */
const REFUSALS: [message: RegExp, callee: RegExp, index?: number][] = [
  [/^Illegal arguments: undefined, /, BCRYPT, 0],
  [/^Illegal arguments: string, undefined/, BCRYPT, 1],
  [/^data and (?:hash|salt) arguments required/, BCRYPT],
  [/^secretOrPrivateKey must have a value/, /^sign$/, 1],
  [
    /^The `uri` parameter to `openUri\(\)` must be a string, got "undefined"/,
    /^(?:connect|createConnection)$/,
    0,
  ],
];

export function refusedByPackage(walk: Walk): Fault | undefined {
  const { message, trace } = walk.parsed;
  const [, callee, index] = REFUSALS.find(([words]) => words.test(message)) ?? [];
  const depth = trace.findIndex(({ origin }) => origin === 'app');
  const place = callee && depth > 0 && failingPlace(walk, depth);
  const call = place && callAt(place);
  if (!callee || !place || !call || call.arguments.some(({ type }) => type === 'SpreadElement'))
    return undefined;
  if (!callee.test(keyOf(unwrapped(call.callee)) ?? dottedName(call.callee) ?? '')) return undefined;
  // The app's own function may order its parameters in another way.
  if (originsOf(call.callee, place.run).some(({ value }) => value.kind === 'function')) return undefined;
  const isStated = message.includes('undefined');
  const node = call.arguments.slice(0, 2).find((one, at) => {
    if (at !== (index ?? at)) return false;
    const origins = originsOf(one, place.run);
    return isStated || (origins.length > 0 && origins.every(({ value }) => value.kind === 'undefined'));
  });
  return node && { place, node, text: 'is undefined', fits: mayBeUndefined };
}
