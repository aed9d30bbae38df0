/** The explainers of system calls and child processes, in the order in which their hints print. */
import type { LazyExplainer } from '../error-facts';
import { answeredOnce } from '../trail/answers';
import { certificates } from './certificates';
import { childProcess } from './child-process';
import { ciphers } from './ciphers';
import { exitStatus } from './exit-status';
import { invalidDate } from './invalid-date';
import { invalidUrl } from './invalid-url';
import { misspeltPath } from './misspelt-path';
import { misuse } from './misuse';
import { recursion } from './recursion';
import { refusedService } from './refused-service';
import { systemFields } from './system-fields';
import { systemHints } from './system-hints';
import { unserialisable } from './unserialisable';

const MISUSE_CODE =
  /^ERR_(?:STREAM_WRITE_AFTER_END|SERVER_ALREADY_LISTEN|UNHANDLED_ERROR|CHILD_PROCESS_STDIO_MAXBUFFER|FS_EISDIR|CRYPTO_HASH_FINALIZED|INVALID_ARG_TYPE)$/;
const MISUSE_MESSAGE = /^(?:Unexpected end of JSON input|Body is unusable|incorrect header check$)/;
const UNSERIALISABLE = /^(?:Do not know how to serialize a BigInt|Converting circular structure to JSON)/;

export const SYSTEM_HINTERS: readonly LazyExplainer[] = [[(e) => e.code.startsWith('E'), () => systemHints]];

export const SYSTEM_EXPLAINERS: readonly LazyExplainer[] = [
  [(e) => e.has('cmd') || e.has('pid') || e.has('escapedCommand'), () => childProcess],
  [(e) => e.message.startsWith('Command failed: '), () => exitStatus],
  [(e) => /CERT|^UNABLE_TO_|^EPROTO$|^ERR_SSL_/.test(e.code), () => certificates],
  [
    (e) => /^ERR_(?:OSSL|CRYPTO_INVALID)_/.test(e.code) || e.is('Error', 'Unsupported state or unable'),
    () => answeredOnce(ciphers),
  ],
  [(e) => e.is('TypeError') && UNSERIALISABLE.test(e.message), () => unserialisable],
  [(e) => e.is('RangeError') && e.message === 'Invalid time value', () => answeredOnce(invalidDate)],
  [(e) => e.code === 'ERR_INVALID_URL' || e.message === 'unknown scheme', () => invalidUrl],
  [(e) => e.is('RangeError', 'Maximum call stack size exceeded'), () => recursion],
  [(e) => MISUSE_CODE.test(e.code) || MISUSE_MESSAGE.test(e.message), () => misuse],
  [(e) => e.code === 'ENOENT' && e.surroundings.culprit?.origin === 'app', () => misspeltPath],
  [(e) => e.code === 'ECONNREFUSED' && e.has('syscall'), () => refusedService],
  [(e) => e.has('syscall'), () => systemFields],
];
