/** A value that `JSON.stringify` refused. */
import { advising } from './advice';

export const unserialisable = advising('unserialisable', ({ message }) => {
  if (message.startsWith('Do not know how'))
    return 'JSON has no BigInt. Convert it with String(), or give JSON.stringify a replacer: (key, value) => typeof value === "bigint" ? String(value) : value.';
  if (/constructor '(?:(?:TLS)?Socket|ClientRequest|IncomingMessage|ServerResponse)'/.test(message))
    return 'the value holds a socket, as a whole request or response does. Serialise only the part that you need, such as its data or body.';
  const key = /--- property '([\w$]+)' closes the circle/.exec(message)?.[1];
  if (key === undefined) return undefined;
  return `leave the back-reference out, or give JSON.stringify a replacer: (key, value) => key === "${key}" ? undefined : value.`;
});
