/** What one of Node's errors says about the argument that it refused. */
import type { ParsedError } from '../../trace/model';
import { join } from '../modules/paths';
import type { Value } from '../trail/origin';
import { ANYTHING, primitiveOf, printedAs, receivedAs, type Received } from './received';

export interface Refusal {
  /** As the message has it: `path`, `options.cwd`, `list[1]`. */
  name: string;
  received: Received;
  text: string;
}

const NAMED = /^The (?:(?:value of|argument|property) )?(?:["']([\w.[\]]+)["']|(first) argument)/;
const PATH_LABELS = new Map([
  ['ENOENT', 'is not an existing file'],
  ['EISDIR', 'is a folder'],
  ['ENOTDIR', 'has a file where a folder should be'],
  ['EEXIST', 'already exists'],
  ['EACCES', 'cannot be accessed'],
]);

export function refusalIn(parsed: ParsedError): Refusal | undefined {
  const { code, message, properties } = parsed;
  const words = /\. Received (.*?)\.?$/s.exec(message)?.[1];
  const received = words === undefined ? ANYTHING : receivedAs(words);
  const name = NAMED.exec(message)?.slice(1).find(Boolean) ?? '';
  const last = message.slice(message.indexOf(': ') + 2);
  const refusal = (parameter: string, text: string, value = received): Refusal => ({
    name: parameter,
    received: value,
    text: value.text ?? text,
  });
  switch (code) {
    case 'ERR_INVALID_ARG_TYPE':
      return words === undefined ? undefined : refusal(name, wantedType(message));
    case 'ERR_INVALID_ARG_VALUE':
      return refusal(name, name === 'encoding' ? 'is not a known encoding' : 'is not allowed here');
    case 'ERR_OUT_OF_RANGE':
      return refusal(name, rangeLabel(message, words));
    case 'ERR_SOCKET_BAD_PORT':
      return refusal('port', 'is not a valid port');
    case 'ERR_STREAM_NULL_VALUES':
      return refusal('chunk', 'is null', receivedAs('null'));
    case 'ERR_HTTP_INVALID_HEADER_VALUE':
      return refusal('value', 'is undefined', receivedAs('undefined'));
    case 'ERR_HTTP_INVALID_STATUS_CODE':
      return refusal('statusCode', 'is not a status code', /^\w+$/.test(last) ? printedAs(last) : ANYTHING);
    case 'ERR_UNKNOWN_ENCODING':
      return refusal('encoding', 'is not a known encoding', printedAs(last));
    case 'ERR_CRYPTO_INVALID_DIGEST':
      return refusal('digest', 'is not a known digest', printedAs(last));
    case 'ERR_INVALID_URL':
      return refusal('input', 'is not a valid URL', urlOf(properties.input));
    default: {
      const text = PATH_LABELS.get(String(code));
      // Of two paths, either may be the one.
      if (!text || typeof properties.syscall !== 'string' || 'dest' in properties) return undefined;
      return refusal('path', text, pathOf(properties.path));
    }
  }
}

function wantedType(message: string): string {
  const type = /must be of type (string|number|function|boolean|object)\b/.exec(message)?.[1];
  if (type) return `is not ${type === 'object' ? 'an' : 'a'} ${type}`;
  return message.includes('must be an instance of Array.') ? 'is not an array' : 'has the wrong type';
}

function rangeLabel(message: string, words: string | undefined): string {
  if (words === 'NaN') return 'is not a number';
  return message.includes('must be an integer.') ? 'is not an integer' : 'is out of range';
}

function urlOf(input: unknown): Received {
  return typeof input === 'string' ? printedAs(input) : ANYTHING;
}

function pathOf(path: unknown): Received {
  const plain = (text: unknown): string => join(String(text).replaceAll('\\', '/'));
  const is = (value: Value): boolean =>
    value.kind === 'primitive' && value.constant !== undefined && plain(value.constant) === plain(path);
  const fits = (value: Value): boolean => {
    if (value.kind === 'standard' || value.kind === 'opaque') return true;
    const isKnown = value.kind === 'primitive' && value.constant !== undefined && typeof path === 'string';
    return isKnown ? is(value) : primitiveOf('string').fits(value);
  };
  return { fits, is, text: path === '' ? 'is empty' : undefined };
}
