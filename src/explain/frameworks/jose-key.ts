/** jose takes a secret as bytes, where jsonwebtoken takes a string. */
import { dottedName, endOf, keyOf, startOf, unwrapped } from '../../syntax/nodes';
import { fixesAt } from '../code/node-fixes';
import type { Explainer } from '../explainer';
import { callAt } from '../trail/stack';
import { walkOf } from '../trail/walk';

/** After any value but a string, a number or a boolean, the message goes on with "Received". */
const OF_TEXT = /^Key for the HS\d+ algorithm must be one of type [\w, ]*Uint8Array[\w, ]*\.$/;
const KEY_AT = new Map([
  ['sign', 0],
  ['jwtVerify', 1],
  ['compactVerify', 1],
]);

export const joseKey: Explainer = {
  name: 'jose-key',
  explain(parsed, surroundings) {
    if (!OF_TEXT.test(parsed.message)) return undefined;
    const place = walkOf(parsed, surroundings).stack.placeOf(
      parsed.trace.findIndex(({ origin }) => origin === 'app'),
    );
    const call = place && callAt(place);
    const key =
      call?.arguments[KEY_AT.get(keyOf(unwrapped(call.callee)) ?? dottedName(call.callee) ?? '') ?? -1];
    const name = key && dottedName(key);
    return {
      hints: [`jose takes a secret as bytes. Pass "new TextEncoder().encode(${name ?? '...'})".`],
      ...(key &&
        name && {
          fixes: fixesAt(key, 'Encode the secret', {
            start: startOf(key),
            end: endOf(key),
            text: `new TextEncoder().encode(${name})`,
          }),
        }),
    };
  },
};
