/**
 * Keeps the stack at the start of each operation, and ties it to the error that Node hands to that very operation.
 * What happens to be running when an error is thrown or logged says nothing, since the error may have been stored.
 */
import { executionAsyncId, executionAsyncResource } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { errorMonitor, type EventEmitter } from 'node:events';
import { types } from 'node:util';
import { dataAt, isObject, textAt } from '../../inspect/properties';
import type { Start } from '../../trace/captured';
import { FailedCommands } from './commands';
import { hookResources, type OnResource } from './hook';
import { ownerOf, tap } from './resources';

const LOOKUPS = new Set(['GETADDRINFOREQWRAP', 'GETNAMEINFOREQWRAP', 'QUERYWRAP']);
const HANDLES = new Set(['TCPWRAP', 'PIPEWRAP', 'TLSWRAP', 'ZLIB']);
const CRYPTO_JOB = /^(?!HTTP).*REQUEST$/;
/** The ticks by which Node has a stream or a server emit an error. */
const EMITS_ERROR = new Set(['emitErrorCloseNT', 'emitErrorNT']);
/** The codes of errors that only the opening of a connection, or a zlib stream, can have. */
const OWN_CODE = /CERT|^UNABLE_TO_|^ERR_SSL_WRONG_VERSION|^Z_|^ERR__ERROR_|^ZSTD_/;
const TRANSFERS = new Set<unknown>(['read', 'write', 'shutdown']);
const BROKEN_RESPONSE = /^(?:ECONNRESET$|HPE_)/;
const REQUEST_FAILED = 'http.client.request.error';

const { captureStackTrace } = Error;
const { then } = Promise.prototype;

export class Starts {
  /** An error belongs to the first operation that it is seen in. The list is empty if that has no known start. */
  readonly #ofErrors = new WeakMap<object, Start[]>();
  /** By socket, stream, HTTP request, timer, or the context that the steps of a `readFile` share. */
  readonly #ofOwners = new WeakMap<object, Start>();
  readonly #commands = new FailedCommands();
  /** A handle gets its owner just after it is made. */
  #newHandle: { handle: WeakRef<object>; start: Start } | undefined;
  #lookup: { id: number; start: Start } | undefined;
  #unhook: (() => void) | undefined;

  follow(on: boolean): void {
    if (on === (this.#unhook !== undefined)) return;
    this.#unhook?.();
    this.#unhook = on ? hookResources(this.#onResource) : undefined;
    (on ? subscribe : unsubscribe)(REQUEST_FAILED, this.#onRequestFailed);
  }

  of(thrown: unknown): Start[] {
    if (!this.#unhook || !types.isNativeError(thrown)) return [];
    const command = this.#commands.startOf(thrown);
    return this.#ofErrors.get(thrown) ?? (command ? [command] : []);
  }

  /** `made` gives the error that the running timer has just made, if there is one. */
  noteThrow(made: () => unknown): void {
    const error = this.#unhook && made();
    if (error) this.#tie(error, this.#ofOwners.get(executionAsyncResource()));
  }

  #tie(error: unknown, ...starts: (Start | undefined)[]): void {
    if (!types.isNativeError(error) || this.#ofErrors.has(error)) return;
    this.#ofErrors.set(
      error,
      starts.filter((start) => start !== undefined),
    );
  }

  /** V8 formats the stack only if it is read. */
  #here(kind: Start['kind'] = 'call'): Start {
    const call = {};
    captureStackTrace(call, this.#onResource);
    return { call, kind };
  }

  readonly #onResource: OnResource = (id, type, _trigger, resource) => {
    if (type === 'PROMISE') return;
    try {
      if (this.#newHandle) this.#findOwner();
      if (type === 'TickObject') this.#onTick(resource, id);
      else if (type === 'Timeout' || type === 'Immediate') this.#ofOwners.set(resource, this.#here('timer'));
      else if (type === 'FSREQCALLBACK') this.#onFileRequest(resource, this.#here());
      else if (type === 'FSREQPROMISE') this.#onFilePromise(resource, this.#here());
      else if (type === 'PROCESSWRAP') this.#onChild(resource, this.#here());
      else if (HANDLES.has(type)) this.#newHandle = { handle: new WeakRef(resource), start: this.#here() };
      else if (LOOKUPS.has(type)) this.#onLookup(resource, id, this.#here());
      else if (CRYPTO_JOB.test(type)) this.#onJob(resource, this.#here());
    } catch {
      // Node ends the process when a hook throws.
    }
  };

  #findOwner(): void {
    const { handle, start } = this.#newHandle!;
    this.#newHandle = undefined;
    const owner = ownerOf(handle.deref() ?? {});
    // A socket takes a new handle for each address that it tries.
    if (owner && !(this.#ofOwners.has(owner) && dataAt(owner, 'connecting')))
      this.#ofOwners.set(owner, start);
  }

  #onFileRequest(request: object, start: Start): void {
    // Node 26 reads or writes a whole file in one job.
    tap(request, request.constructor.name.endsWith('Job') ? 'ondone' : 'oncomplete', (error) => {
      const context = dataAt(request, 'context');
      if (isObject(context) && !this.#ofOwners.has(context)) this.#ofOwners.set(context, start);
      this.#tie(error, isObject(context) ? this.#ofOwners.get(context) : start);
    });
  }

  /** Node itself always handles this promise, and gives the app another. */
  #onFilePromise(request: object, start: Start): void {
    const promise = dataAt(request, 'promise');
    if (types.isPromise(promise)) void then.call(promise, undefined, (error) => this.#tie(error, start));
  }

  #onJob(job: object, start: Start): void {
    tap(job, 'ondone', (error) => this.#tie(error, start));
  }

  #onLookup(request: object, id: number, start: Start): void {
    tap(request, Object.hasOwn(request, 'reject') ? 'reject' : 'callback', (error) => {
      this.#lookup = { id, start };
      this.#tie(error, start);
    });
  }

  #onChild(handle: object, start: Start): void {
    tap(handle, 'onexit', (status, signal) => {
      const child = ownerOf(handle) as EventEmitter;
      // A negative status is a failure to spawn, which Node emits at once.
      if ((status as number) < 0) child.once(errorMonitor, (error) => this.#tie(error, start));
      else if (status !== 0 || signal) this.#commands.add(child, start);
    });
  }

  #onTick(tick: object, id: number): void {
    const { callback, args } = tick as { callback: object; args?: unknown[] };
    const owner = args?.[0];
    // `listen(port, '127.0.0.1')` needs no lookup, and is answered in a tick.
    if (owner === null && args!.length > 1) this.#lookup = { id, start: this.#here() };
    if (!isObject(owner)) return;
    const name = textAt(callback, 'name') ?? '';
    const isFileStream = name === 'constructNT' && Object.hasOwn(owner, 'fd');
    if (isFileStream || name === 'onSocketNT') this.#ofOwners.set(owner, this.#here());
    else if (EMITS_ERROR.has(name) && types.isNativeError(args![1])) this.#onStreamError(owner, args![1]);
  }

  #onStreamError(owner: object, error: Error): void {
    const start = this.#ofOwners.get(owner);
    const known = this.#ofErrors.get(error);
    if (!known) return this.#tie(error, this.#startOfStreamError(owner, error));
    // A file stream opens its file a tick after it is made. A pipeline then passes the error to its other streams.
    if (start && isOfFileStream(error, owner) && !Object.isFrozen(known)) known.push(start);
    Object.freeze(known);
  }

  #startOfStreamError(owner: object, error: Error): Start | undefined {
    const syscall = textAt(error, 'syscall');
    if (syscall === 'listen') return this.#lookup?.id === executionAsyncId() ? this.#lookup.start : undefined;
    // A pooled socket works for the request that has it now, whichever opened it.
    const request = dataAt(owner, '_httpMessage');
    const start = this.#ofOwners.get(isObject(request) ? request : owner);
    const code = textAt(error, 'code') ?? '';
    const triedEachAddress = code !== '' && error instanceof AggregateError;
    if (syscall === 'connect' || triedEachAddress || OWN_CODE.test(code)) return start;
    if (isObject(request)) return TRANSFERS.has(syscall) || BROKEN_RESPONSE.test(code) ? start : undefined;
    return start && TRANSFERS.has(syscall) ? { ...start, kind: 'connection' } : undefined;
  }

  /** "socket hang up" is emitted by the request alone. */
  readonly #onRequestFailed = (message: unknown): void => {
    const { request, error } = message as { request: object; error: unknown };
    if (types.isNativeError(error) && BROKEN_RESPONSE.test(textAt(error, 'code') ?? ''))
      this.#tie(error, this.#ofOwners.get(request));
  };
}

function isOfFileStream(error: Error, stream: object): boolean {
  if (!Object.hasOwn(stream, 'fd')) return false;
  const syscall = textAt(error, 'syscall');
  if (syscall === 'open') return textAt(error, 'path') === dataAt(stream, 'path');
  return TRANSFERS.has(syscall) && Object.hasOwn(stream, syscall === 'read' ? 'bytesRead' : 'bytesWritten');
}
