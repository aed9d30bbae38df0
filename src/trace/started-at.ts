/** Gives each error of a model the app's frames at the call that began its operation. */
import { LIMITS } from '../resources/limits';
import { cut } from '../text/wording';
import { parseCallSite } from './call-site';
import type { Captures, Start } from './captured';
import { errorsIn, type Frame, type ParsedError } from './model';
import { withoutOwnFrames } from './own-frames';
import type { ReadOptions } from './read-value';

type Options = Pick<ReadOptions, 'secrets' | 'toFrame' | 'stackOf'>;

const FRAME = /^ +at .*/gm;
const INLINE_CALLBACK = /^(?:Timeout|Immediate)\.(?:_onTimeout|_onImmediate|<anonymous>)$/;

/** By error. Node's frames are among them, since they say which of its functions the app called. */
const wholeStacks = new WeakMap<object, Frame[]>();

export function addStarts(root: ParsedError, captures: Captures, options: Options): void {
  for (const parsed of errorsIn(root)) {
    if (parsed.seen) continue;
    for (const start of captures.startsOf?.(parsed.error) ?? []) {
      const stack = framesOf(start, options);
      const frames = appFramesOf(start, stack);
      if (frames.length === 0) continue;
      if (addsToStack(start, frames, parsed)) {
        parsed.startedAt = frames;
        if (start.kind === 'call' && 'path' in parsed.properties)
          wholeStacks.set(parsed.error as object, stack);
      }
      break;
    }
  }
}

/**
 * For a file's error with no frame of the app's: the stack as if the call that began the operation had thrown it.
 * It ends where a rule has skipped a frame, since the next is not the caller of the one before.
 */
export function stackAtStart({ startedAt, trace, error }: ParsedError): Frame[] | undefined {
  const stack = startedAt && !trace.some(isApp) ? wholeStacks.get(error as object) : undefined;
  const skipped = stack?.findIndex((frame) => isApp(frame) && !startedAt!.includes(frame)) ?? -1;
  return skipped < 0 ? stack : stack!.slice(0, skipped);
}

function isApp({ origin, path }: Frame): boolean {
  return origin === 'app' && path !== undefined;
}

function framesOf({ call }: Start, { secrets, stackOf, toFrame }: Options): Frame[] {
  const stack = stackOf(call);
  const lines = typeof stack === 'string' ? (stack.match(FRAME) ?? []) : [];
  return withoutOwnFrames(lines.slice(0, LIMITS.stackFrames))
    .filter((line) => !line.includes('node:internal/async_hooks'))
    .map((line) => toFrame(parseCallSite(cut(secrets.mask(line), LIMITS.frameLine))));
}

/** A library shares its timers and connections among its callers, so these count only where the app made them itself. */
function appFramesOf({ kind }: Start, stack: Frame[]): Frame[] {
  if (kind === 'call') return stack.filter(isApp);
  const index = stack.findIndex(({ origin, path }) => origin !== 'runtime' && path !== undefined);
  const caller = stack[index];
  if (!caller || !isApp(caller)) return [];
  // The app may have a pool too, and then the further frames are those of the connection's first user.
  if (kind === 'connection') return [caller];
  return stack[index - 1]?.path === 'node:timers' ? stack.filter(isApp) : [];
}

function addsToStack({ kind }: Start, [first, ...callers]: Frame[], { trace }: ParsedError): boolean {
  const outermost = trace.findLast(isApp);
  if (!outermost) return true;
  if (kind !== 'timer') return false;
  // A callback that is written inside its `setTimeout` shows where that is.
  return (
    callers.length > 0 || outermost.path !== first!.path || !INLINE_CALLBACK.test(String(outermost.what))
  );
}
