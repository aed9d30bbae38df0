/** What the language and Node provide, read from this process without running a getter. */
import { types } from 'node:util';
import { modules } from '../../resources/dependencies';

/** Those that load with no warning and no effect on the program. */
const CORE_MODULES = new Set(
  `assert assert/strict async_hooks buffer child_process crypto dgram dns dns/promises events fs fs/promises http
  http2 https net os path path/posix path/win32 perf_hooks querystring readline readline/promises stream
  stream/promises timers timers/promises tls tty url util v8 vm worker_threads zlib`.split(/\s+/),
);

/** Any other global may be lazy, even where it looks like a plain value. */
const PLAIN_GLOBALS = new Set(
  `Array ArrayBuffer Atomics BigInt Boolean Date Error Function Intl JSON Map Math Number Object Promise Reflect
  RegExp Set String Symbol URL URLSearchParams Uint8Array WeakMap WeakSet console`.split(/\s+/),
);

export function coreModule(specifier: string): unknown {
  const name = specifier.replace(/^node:/, '');
  return CORE_MODULES.has(name) ? load(name) : undefined;
}

export function builtInObject(name: string): unknown {
  if (name === 'process') return load('process');
  if (name === 'Buffer') return valueOf(load('buffer'), name);
  return PLAIN_GLOBALS.has(name) ? valueOf(globalThis, name) : undefined;
}

export function valueOf(owner: unknown, name: string): unknown {
  return chainOf(owner)
    .map((link) => Object.getOwnPropertyDescriptor(link, name))
    .find(Boolean)?.value;
}

/** Its own and those that it inherits. */
export function membersOf(owner: unknown): string[] {
  return chainOf(owner).flatMap((link) => Object.getOwnPropertyNames(link));
}

export function methodsOf(owner: unknown): string[] {
  return membersOf(owner).filter((name) => typeof valueOf(owner, name) === 'function');
}

function chainOf(owner: unknown): object[] {
  const chain: object[] = [];
  for (let link = owner; Object(link) === link && !types.isProxy(link); link = Object.getPrototypeOf(link))
    chain.push(link as object);
  return chain;
}

function load(name: string): unknown {
  try {
    // Any absolute address will do for Node's own modules, and Windows wants a drive in it.
    return modules().createRequire('file:///C:/')(`node:${name}`);
  } catch {
    // A build of Node without crypto, or another runtime.
    return undefined;
  }
}
