/** Calls that Node or the engine refuses, where the error alone tells what to do. */
import type { ParsedError } from '../../trace/model';
import { advising } from './advice';
import { ranInNode } from './system-call';

const BY_CODE = new Map([
  [
    'ERR_STREAM_WRITE_AFTER_END',
    'end() was called before this write. Call it once, when all writes are done. forEach() does not wait for writes in an async callback.',
  ],
  ['ERR_SERVER_ALREADY_LISTEN', 'remove the second listen(), or create another server for it.'],
  [
    'ERR_UNHANDLED_ERROR',
    'an "error" event with no listener is thrown. Add .on("error", …) to the emitter, and emit an Error to keep its stack.',
  ],
  [
    'ERR_CHILD_PROCESS_STDIO_MAXBUFFER',
    'raise the maxBuffer option, or read the output as a stream with spawn().',
  ],
  ['ERR_FS_EISDIR', 'pass { recursive: true } to take the folder with all that is in it.'],
  ['ERR_CRYPTO_HASH_FINALIZED', 'a hash gives one digest. Create a new one for each value.'],
]);

export const misuse = advising('misuse', (parsed) => {
  if (parsed.code === 'ERR_INVALID_ARG_TYPE') return unwritable(parsed);
  if (parsed.code === 'Z_DATA_ERROR')
    return 'the data does not start as this format does. It may be plain or unpacked already, or in another format, such as zip or Brotli.';
  if (parsed.code === 'ERR_FS_EISDIR' && parsed.message.includes('ecursive')) return undefined;
  return parsed.code === undefined ? ofEngine(parsed) : BY_CODE.get(String(parsed.code));
});

function unwritable({ message }: ParsedError): string | undefined {
  const received = /^The "(?:data|chunk)" argument must be of type string.* Received (.*)/.exec(message)?.[1];
  if (/^an instance of (?:Object|Array)$/.test(received ?? ''))
    return 'turn the value into text first, for example with JSON.stringify().';
  return received?.startsWith('type number') ? 'turn the number into text first, with String().' : undefined;
}

function ofEngine(parsed: ParsedError): string | undefined {
  const { message } = parsed;
  if (message === 'Unexpected end of JSON input' && ranInNode(parsed, /parseJSONFromBytes/))
    return 'json() was called on a body that is empty, as that of a 204 is, or cut short. Check the status first, or read text() and parse it only if there is any.';
  if (message.startsWith('Body is unusable'))
    return 'a body can be read once. Keep what the first json() or text() gave, or call clone() before it.';
  return undefined;
}
