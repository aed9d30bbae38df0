/** Has V8 pause at each throw, through the inspector, for as long as that is cheap and in nobody's way. */
import type { Debugger } from 'node:inspector';
import { isMainThread } from 'node:worker_threads';
import { LIMITS } from '../resources/limits';
import { CAPTURES, type Captures } from '../trace/captured';
import { Allowance, BARE_PAUSE, PAUSES_A_SECOND } from './allowance';
import { queueMicrotask } from './clock';
import { discardConsoleMessages } from './console-messages';
import { isDebugged } from './debuggers';
import { isExpected } from './expected-throws';
import { guardAgainstLoss, mayLeaveVm } from './lost-throws';
import { capture } from './pause';
import { Protocol } from './protocol';
import { LIBRARIES, Scripts } from './scripts';
import { madeInTimer } from './starts/fresh-throw';
import { Starts } from './starts/starts';
import { matched, Throws } from './throws';
import { shareWithThreads } from './workers';

/** Told to pass over libraries, older engines miss throws that reach the app. So they are told only in a storm. */
const SEES_THROUGH_LIBRARIES = Number.parseInt(process.versions.v8) >= 13;

const DEBUGGED = 'No values were captured, since a debugger is attached.';
const NO_INSPECTOR = 'No values were captured, since this process has no inspector that it may use.';
const NO_SCRIPT = 'No values were captured, since Node was given no script.';
const STORM = `No values were captured, since over ${PAUSES_A_SECOND} errors a second were being thrown.`;

const host = process as { [CAPTURES]?: Captures };

/** Does nothing where some copy of the package is watching already. */
export function watchThrows(asyncStacks = true): void {
  if (host[CAPTURES]) return;
  const before = Error.stackTraceLimit;
  const raised = Math.max(before || 0, LIMITS.stackFrames);
  Reflect.set(Error, 'stackTraceLimit', raised);
  const captures = startWatching();
  const stop = (): void => {
    delete host[CAPTURES];
    if (Error.stackTraceLimit === raised) Reflect.set(Error, 'stackTraceLimit', before);
    captures.stop();
  };
  Object.defineProperty(host, CAPTURES, { value: { ...captures, stop }, configurable: true });
  captures.followStarts?.(asyncStacks);
}

function startWatching(): Captures {
  try {
    // Their `node:inspector` is there, and does not pause.
    if (process.versions.bun || process.versions.deno) return standingDown(NO_INSPECTOR);
    // The REPL trims a stack as it is formatted, which the inspector would do first.
    if (isMainThread && process.argv.length < 2 && !hasCodeToRun()) return standingDown(NO_SCRIPT);
    return isDebugged() ? standingDown(DEBUGGED) : watching(new Protocol());
  } catch {
    return standingDown(NO_INSPECTOR);
  }
}

function hasCodeToRun(): boolean {
  return process.execArgv.some((flag) => /^(?:-p?e|-p|--eval|--print)(?:=|$)/.test(flag));
}

function standingDown(excuse: string): Captures {
  return { framesOf: () => undefined, stackOf: () => undefined, excuse: () => excuse, stop: () => undefined };
}

function watching(protocol: Protocol): Captures {
  const watch = { protocol, scripts: new Scripts(protocol), throws: new Throws() };
  // This is a setting of our own session. "Pause on exceptions" is shared with all others, so it is never set under a debugger.
  const stopPausing = (skip: boolean): void => void protocol.ask('Debugger.setSkipAllPauses', { skip });
  const alwaysPassedOver = SEES_THROUGH_LIBRARIES ? watch.scripts.otherLibraries : [];
  const passOverLibraries = (resting: boolean): void =>
    void protocol.ask('Debugger.setBlackboxPatterns', { patterns: resting ? LIBRARIES : alwaysPassedOver });
  const all = new Allowance(stopPausing);
  const libraries = new Allowance(passOverLibraries);
  const starts = new Starts();
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    all.stop();
    libraries.stop();
    starts.follow(false);
    stopSharing();
    protocol.disconnect();
  };
  // This can come in the middle of the session's own call, where it cannot end.
  const yieldToDebugger = (): boolean => {
    if (!isDebugged()) return false;
    protocol.ask('Debugger.disable');
    protocol.ask('Console.disable');
    queueMicrotask(stop);
    return true;
  };
  const pauseOn = (state: 'all' | 'none'): void => {
    if (!isDebugged()) protocol.ask('Debugger.setPauseOnExceptions', { state });
  };
  const stopSharing = shareWithThreads(watch.throws);

  const onPause = ({ params }: { params: Debugger.PausedEventDataType }): void => {
    try {
      if (stopped || (params.reason !== 'exception' && params.reason !== 'promiseRejection')) return;
      guardAgainstLoss(params, watch);
      if (mayLeaveVm(params, watch)) {
        stopPausing(true);
        queueMicrotask(() => stopped || stopPausing(all.isResting));
      }
      if (yieldToDebugger()) return;
      const { callFrames } = params;
      const { scripts } = watch;
      if (isExpected(params, scripts)) return all.spend(callFrames.length, BARE_PAUSE);
      const canBePassedOver = SEES_THROUGH_LIBRARIES
        ? scripts.isCommands(callFrames[0])
        : scripts.isLibrary(callFrames[0]);
      const avoidable = canBePassedOver && !libraries.isResting;
      (avoidable ? libraries : all).spend(callFrames.length);
      capture(params, watch);
      starts.noteThrow(() => madeInTimer(params, watch));
    } catch {
      // Node would print a warning. This error goes without values.
    } finally {
      // V8 lets go of the frames' objects only when it is told to resume, and here it resumes by itself.
      protocol.ask('Runtime.releaseObjectGroup', { objectGroup: 'backtrace' });
    }
  };
  // Compiling a function takes more stack than an overflow leaves, and this one must run then to end the pauses.
  onPause({ params: { reason: 'exception', callFrames: [] } });
  protocol.session.on('Debugger.paused', onPause);
  protocol.ask('Debugger.enable', { maxScriptsCacheSize: 0 });
  protocol.ask('Debugger.setBreakpointsActive', { active: false });
  passOverLibraries(false);
  protocol.ask('Debugger.setPauseOnExceptions', { state: 'all' });
  discardConsoleMessages(protocol);

  return {
    framesOf(thrown, trace, thrownAt) {
      const seen = watch.throws.get(thrown);
      return seen && matched(seen, trace, thrownAt);
    },
    setHost: (runner) => void (watch.scripts.host = runner),
    stackOf: (thrown) => watch.throws.get(thrown)?.stack,
    lastThrown: () => watch.throws.last,
    enterContext(global) {
      protocol.enterContext(global);
      watch.throws.keepsLast = true;
      pauseOn('all');
    },
    leaveContext: () => pauseOn('none'),
    startsOf: (thrown) => starts.of(thrown),
    followStarts: (on) => starts.follow(on && !stopped),
    excuse() {
      if (isDebugged()) return DEBUGGED;
      return all.hasJustRested || libraries.hasJustRested ? STORM : undefined;
    },
    yieldToDebugger,
    renewAllowance() {
      all.renew();
      libraries.renew();
    },
    stopForgetting: () => watch.throws.stopForgetting(),
    stop,
  };
}
