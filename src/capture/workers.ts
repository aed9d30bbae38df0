/** A worker's crash is reported by its parent, which gets a clone of the error. The values follow it over a channel. */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { errorMonitor } from 'node:events';
import {
  BroadcastChannel,
  isMainThread,
  receiveMessageOnPort,
  threadId,
  type MessagePort,
  type Worker,
} from 'node:worker_threads';
import { LIMITS } from '../resources/limits';
import { descriptorOf, isObject } from '../inspect/properties';
import { fromPortable, toPortable, type Portable } from './portable';
import type { Throw, Throws } from './throws';

/** What was seen of an error and of each of its causes. */
type Message = (Throw | undefined)[];

/** The result stops it. */
export function shareWithThreads(throws: Throws): () => void {
  const adopt = (event: unknown): void => receive((event as { worker: Worker }).worker, throws);
  const report = (error: unknown): void => send(error, throws);
  subscribe('worker_threads', adopt);
  if (!isMainThread) process.on('uncaughtExceptionMonitor', report);
  return () => {
    unsubscribe('worker_threads', adopt);
    process.off('uncaughtExceptionMonitor', report);
  };
}

function send(error: unknown, throws: Throws): void {
  const message: Message = chainOf(error).map((link) => withValues(throws.get(link), toPortable));
  const channel = channelOf(threadId);
  channel.postMessage(message);
  channel.close();
}

function receive(worker: Worker, throws: Throws): void {
  const channel = channelOf(worker.threadId);
  channel.unref();
  let latest: Message = [];
  channel.onmessage = (event) => (latest = (event as { data: Message }).data);
  // Unlike a listener for `error`, this one does not count as handling it.
  worker.on(errorMonitor, (error: unknown) => {
    const next = (): { message: Message } | undefined =>
      receiveMessageOnPort(channel as unknown as MessagePort);
    for (let waiting = next(); waiting; waiting = next()) latest = waiting.message;
    chainOf(error).forEach((link, depth) => {
      const seen = withValues(latest[depth], (value) => fromPortable(value as Portable));
      if (seen) throws.set(link, seen);
    });
    latest = [];
  });
  worker.once('exit', () => channel.close());
}

function channelOf(thread: number): BroadcastChannel {
  return new BroadcastChannel(`styled-error.values.${thread}`);
}

function chainOf(error: unknown): unknown[] {
  const chain = [error];
  for (let link = error; isObject(link) && chain.length <= LIMITS.causes;) {
    link = descriptorOf(link, 'cause')?.value;
    if (link !== undefined) chain.push(link);
  }
  return chain;
}

function withValues(seen: Throw | undefined, convert: (value: unknown) => unknown): Throw | undefined {
  if (!seen) return undefined;
  const frames = seen.frames.map((frame) => ({
    ...frame,
    values: Object.fromEntries(Object.entries(frame.values).map(([name, value]) => [name, convert(value)])),
  }));
  return { ...seen, frames };
}
