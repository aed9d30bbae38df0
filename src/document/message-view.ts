import { withoutColors } from '../text/escapes';
import { element, type Element } from './element';

/** A line of a code frame's gutter, and a line that only marks the one above it. */
const GUTTER = /^[ >]{0,12}\d{0,9} {0,4}[|│╷╵]/;
const MARKS = /^[ \t-]*[\^~]+[ \t]*$/;

/** Parsers draw code into their messages. Those lines must not wrap, or their carets point at nothing. */
export function messageView(message: string): Element {
  if (!message.includes('\n')) return element('message', [message]);
  const lines = message.split('\n');
  const plain = lines.map(withoutColors);
  const children: Element['children'] = [];
  let prose = '';
  lines.forEach((line, at) => {
    if (at > 0) prose += '\n';
    const drawn =
      at > 0 && (GUTTER.test(plain[at]!) || MARKS.test(plain[at]!) || MARKS.test(plain[at + 1] ?? ''));
    if (drawn) children.push(prose, element('verbatim', [line]));
    prose = drawn ? '' : prose + line;
  });
  return element('message', prose === '' ? children : [...children, prose]);
}
