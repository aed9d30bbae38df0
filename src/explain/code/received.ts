/** What a message says about the value that was refused, as a test of the values that the source allows. */
import type { Constant, Value } from '../trail/origin';
import { builtInTypeOf, mayBeNull, mayBeUndefined } from '../trail/value-tests';

export interface Received {
  fits(value: Value): boolean;
  /** Whether the source shows this very value, and not just one of its type. */
  is?(value: Value): boolean;
  /** The label, where the value speaks for itself. */
  text?: string;
}

export const ANYTHING: Received = { fits: () => true };

/** From Node's words after "Received", such as `type number (5)`, `an instance of Array` or `'utf9'`. */
export function receivedAs(words: string): Received {
  if (words === 'undefined' || words === 'null') {
    const fits = words === 'null' ? mayBeNull : mayBeUndefined;
    return { fits, is: ({ kind }) => kind === words, text: `is ${words}` };
  }
  const type = /^an instance of (\w+)/.exec(words)?.[1];
  if (type) return instanceOf(type);
  if (words.startsWith('function '))
    return { fits: ({ kind }) => /^(?:unknown|opaque|built-in|function|class)$/.test(kind) };
  const shown = /^type \w+ \((.*)\)$/s.exec(words)?.[1] ?? words;
  // Node cuts a long string short, and escapes some characters.
  if (/^['"`]/.test(shown)) return primitiveOf('string', /^'([\w /:@-]*)'$/.exec(shown)?.[1]);
  if (shown === 'true' || shown === 'false') return primitiveOf('boolean', shown === 'true');
  if (!/^(?:NaN|-?Infinity|-?\d[\d_.e+-]*)$/.test(shown)) return ANYTHING;
  return primitiveOf('number', Number(shown.replaceAll('_', '')));
}

export function primitiveOf(type: string, constant?: Constant): Received {
  const is = (value: Value): boolean =>
    value.kind === 'primitive' && constant !== undefined && value.constant === constant;
  const fits = (value: Value): boolean =>
    value.kind === 'primitive'
      ? value.type === type && (constant === undefined || value.constant === undefined || is(value))
      : value.kind === 'unknown';
  return { fits, is };
}

/** For a message that shows the value as `String` would, so that `5` may have been `'5'`. */
export function printedAs(text: string): Received {
  const fits = (value: Value): boolean => {
    if (value.kind === 'undefined' || value.kind === 'null') return value.kind === text;
    if (value.kind === 'primitive')
      return value.constant === undefined
        ? value.type === 'string' || (value.type === 'number' && String(Number(text)) === text)
        : String(value.constant) === text;
    return value.kind === 'unknown' || !/^(?:undefined|null|NaN)$/.test(text);
  };
  return { fits };
}

export function instanceOf(type: string): Received {
  const fits = (value: Value): boolean => {
    if (/^(?:undefined|null|primitive|function|class)$/.test(value.kind)) return false;
    return (value.kind === 'object' ? 'Object' : (builtInTypeOf(value) ?? type)) === type;
  };
  if (type !== 'Promise') return { fits };
  return { fits, is: ({ kind }) => kind === 'promise', text: 'is a promise' };
}
