/**
 * All that the preload runs before the first error. It imports nothing of the renderer, and asks for it
 * only when there is something to draw. The reasons for this way of hooking are in docs/architecture.md.
 */
import { HOOK_FRAMES, HOOK_NAME } from '../resources/hook-frames';
import { CAPTURES, type Captures } from '../trace/captured';
import type { AwaitsReason, Crash } from './crash-report';
import type { Reporter } from './reporter';
import { holdSpares, releaseSpares, releaseSparesForCrash, withSpares } from './spare-handles';

export interface HookOptions {
  console: boolean;
  stack: boolean;
}

type Method = (this: unknown, ...args: never[]) => unknown;
type Undo = () => void;

/** Every copy of the package keeps the way to stop its hooks here, so that only one set is ever live. */
const ACTIVE = Symbol.for('styled-error.stop');
const host = process as NodeJS.Process & {
  [ACTIVE]?: Undo;
  [CAPTURES]?: Captures;
  _fatalException?: Method;
  reallyExit?: (code: number) => never;
};

/** The error that the process is dying of, while its listeners run. */
let dyingOf: unknown;

export function hooksAreActive(): boolean {
  return host[ACTIVE] !== undefined;
}

export function removeHooks(): void {
  host[ACTIVE]?.();
}

export function installHooks(reporter: () => Reporter, options: HookOptions): void {
  removeHooks();
  holdSpares();
  const undo = [releaseSpares, ...hookCrashes(reporter)];
  if (options.console) undo.push(...hookConsole(reporter));
  if (options.stack) undo.push(hookStacks(reporter));
  const stop = (): void => {
    delete host[ACTIVE];
    for (const step of undo) step();
  };
  Object.defineProperty(host, ACTIVE, { value: stop, configurable: true });
}

/** Wraps a method. Undone, it is put back, or passes calls through if someone has wrapped it since. */
function patch(
  owner: object,
  name: string,
  wrapper: (original: Method | undefined, self: unknown, args: never[]) => unknown,
  idle: typeof wrapper = (original, self, args) => passOn(original, self, args),
): Undo {
  const methods = owner as Record<string, Method | undefined>;
  const before = Object.getOwnPropertyDescriptor(owner, name);
  const own = before && methods[name];
  // An inherited method is looked up at each call: `domain` replaces `emit` on the prototype.
  const original = (): Method | undefined =>
    before ? own : (Object.getPrototypeOf(owner) as typeof methods)[name];
  let handle = wrapper;
  const patched = {
    [name](this: unknown, ...args: never[]): unknown {
      return handle(original(), this, args);
    },
  }[name];
  if (before) Reflect.set(owner, name, patched);
  else Reflect.defineProperty(owner, name, { value: patched, writable: true, configurable: true });
  return () => {
    handle = idle;
    if (methods[name] !== patched) return;
    if (before) methods[name] = own;
    else delete methods[name];
  };
}

/**
 * Calls the wrapped method, and must be called by the wrapper itself, since reports count our frames from here.
 * Meanwhile stacks are longer by `room`, so that those frames push none of the app's off the end.
 */
function passOn(original: Method | undefined, self: unknown, args: never[], room = HOOK_FRAMES): unknown {
  const limit = Error.stackTraceLimit;
  const raised = room > 0 && limit > 0 && Reflect.set(Error, 'stackTraceLimit', limit + room);
  try {
    return original?.apply(self, args);
  } finally {
    if (raised && Error.stackTraceLimit === limit + room) Reflect.set(Error, 'stackTraceLimit', limit);
  }
}
Object.defineProperty(passOn, 'name', { value: HOOK_NAME });

/** Node calls a crash's listeners itself, so no frame of the app's lies under ours. */
const NO_ROOM = 0;

function hookCrashes(reporter: () => Reporter): Undo[] {
  const { reallyExit } = host;
  let rejection: Crash['rejection'];
  let awaitsReason: AwaitsReason | undefined;
  const report = (crash: Omit<Crash, 'rejection'>): void => {
    try {
      host[CAPTURES]?.stopForgetting?.();
      releaseSparesForCrash();
      awaitsReason = reporter().crash({ ...crash, rejection });
    } catch {
      // The renderer cannot be loaded. Node's own report stands.
    }
  };
  if (typeof host._fatalException !== 'function' || typeof reallyExit !== 'function' || process.versions.bun)
    return [monitorCrashes(report)];

  const exit = (code = process.exitCode ?? 1): never => reallyExit.call(process, Number(code));
  const announce = (known?: Crash['rejection']): void => {
    try {
      awaitsReason?.(known);
    } finally {
      if (awaitsReason) exit();
    }
  };
  return [
    // Node's error for a rejected non-error says only "#<Object>". The value passes through here.
    patch(process, 'emit', (original, self, args) => {
      // Node announces here that its inspector has opened. A debugger must not inherit the debug preload's pauses.
      if (args[0] === 'internalMessage') host[CAPTURES]?.yieldToDebugger?.();
      if (args[0] !== 'unhandledRejection')
        return passOn(original, self, args, dyingOf === undefined ? HOOK_FRAMES : NO_ROOM);
      announce({ reason: args[1] });
      const heard = passOn(original, self, args, NO_ROOM);
      rejection = heard ? undefined : { reason: args[1] };
      return heard;
    }),
    patch(process, '_fatalException', (original, self, args) => {
      let handled: unknown;
      dyingOf = args[0];
      try {
        handled = passOn(original, self, args, NO_ROOM);
      } catch (thrown) {
        // One of the app's own handlers threw, for which Node exits with 7.
        report({ error: thrown, fromPromise: false, quotable: false, end: () => exit(7) });
        throw thrown;
      } finally {
        dyingOf = undefined;
      }
      const quotable = !process.versions.deno;
      if (handled === false)
        report({ error: args[0], fromPromise: args[1] === true, quotable, end: () => exit() });
      rejection = undefined;
      if (!awaitsReason) return handled;
      // Node announces the rejection as its next step. Should it not, the process must still end.
      queueMicrotask(announce);
      return true;
    }),
  ];
}

/** For runtimes without Node's two undocumented methods. */
function monitorCrashes(report: (crash: Omit<Crash, 'rejection'>) => void): Undo {
  const end = (): unknown => process.once('uncaughtException', () => process.exit(1));
  const monitor = (error: unknown): void => {
    if (process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback?.())
      return;
    // Told that it came from a promise, the reporter prints for itself and leaves nothing to the runtime.
    report({ error, fromPromise: true, quotable: false, end });
  };
  process.on('uncaughtExceptionMonitor', monitor);
  return () => void process.off('uncaughtExceptionMonitor', monitor);
}

function hookConsole(reporter: () => Reporter): Undo[] {
  // A callback of the user's may log the very error that is being drawn.
  let busy = false;
  return ['log', 'info', 'debug', 'warn', 'error'].map((name) =>
    patch(console, name, (method, self, args) => {
      if (busy) return passOn(method, self, args);
      let styled: unknown[] | undefined = args;
      busy = true;
      try {
        if (dyingOf !== undefined || args.some(mayBeError))
          styled = withSpares(() => reporter().consoleArguments({ method, args, dyingOf }));
      } catch {
        // The arguments are printed as they would have been.
      }
      busy = false;
      return styled && passOn(method, self, styled as never[]);
    }),
  );
}

let types: typeof import('node:util').types | undefined;

function mayBeError(value: unknown): boolean {
  // The second is a stack as Koa logs it.
  if (typeof value === 'string')
    return value.includes('\n    at ') || (value.startsWith('\n  ') && value.includes('\n      at '));
  if (typeof value !== 'object') return false;
  types ??= (require('node:util') as typeof import('node:util')).types;
  // `instanceof` would run a proxy's traps.
  return types.isNativeError(value) || (!types.isProxy(value) && value instanceof Error);
}

function hookStacks(reporter: () => Reporter): Undo {
  const plain = (original: Method | undefined, self: unknown, args: never[]): unknown => {
    const [error, sites = []] = args as unknown as [Error, NodeJS.CallSite[]?];
    return original
      ? original.apply(self, args)
      : [Error.prototype.toString.call(error), ...sites].join('\n    at ');
  };
  const styled: typeof plain = (original, self, args) => {
    const stack = plain(original, self, args);
    return typeof stack === 'string' && mayBeError(args[0]) ? reporter().stack(args[0]!, stack) : stack;
  };
  return patch(Error, 'prepareStackTrace', styled, plain);
}
