// What must be in the output that is timed, since a renderer that left it out would be fast for nothing.
import { stripVTControlCharacters } from 'node:util';

export const OWN_THROW = /│ +const order = /;
export const MARK = /\^{4} .*undefined/;
export const TRAIL = /Where it came from[^]*has no "owner"/;

export function checkDrawn(output, expected) {
  const text = stripVTControlCharacters(output);
  const missing = expected.find((pattern) => !pattern.test(text));
  if (missing) throw new Error(`${missing} was not drawn:\n${text}`);
}
