/** What was seen at each throw, kept for as long as the thrown value lives, and matched to the frames of its stack. */
import type { CapturedFrame, FrameLocation } from '../trace/captured';
import { now } from './clock';
import { isObject } from '../inspect/properties';
import type { Position } from './script';

export interface SeenFrame extends CapturedFrame {
  /** Where it stood: as compiled, and as written. */
  places: Position[];
  /** For the frame that threw, whose place in a stack is where it made the error: the lines that this can be on. */
  lines?: Position[];
}

export interface Throw {
  /** Tells a second throw of one value from its rethrow. */
  origin: string;
  frames: SeenFrame[];
  /** For a value that is no error. */
  stack?: string[];
}

/** Equal primitives cannot be told apart, so a throw of one is remembered briefly, in milliseconds. */
const PRIMITIVE_LIFE = 1000;
const MOST_PRIMITIVES = 20;

export class Throws {
  readonly #objects = new WeakMap<object, Throw>();
  readonly #primitives = new Map<unknown, { seen: Throw; time: number }>();
  #stoppedAt: number | undefined;
  #last: WeakRef<object> | undefined;
  /** Off unless a runner asks, since V8 keeps the target of each new WeakRef until the turn ends. */
  keepsLast = false;

  get last(): object | undefined {
    return this.#last?.deref();
  }

  get(thrown: unknown): Throw | undefined {
    if (isObject(thrown)) return this.#objects.get(thrown);
    const known = this.#primitives.get(thrown);
    return known && (this.#stoppedAt ?? now()) - known.time < PRIMITIVE_LIFE ? known.seen : undefined;
  }

  /** On a busy machine, loading the renderer takes longer than a primitive is remembered. */
  stopForgetting(): void {
    this.#stoppedAt ??= now();
  }

  set(thrown: unknown, seen: Throw): void {
    if (isObject(thrown)) {
      if (this.keepsLast) this.#last = new WeakRef(thrown);
      this.#objects.set(thrown, seen);
      return;
    }
    this.#primitives.delete(thrown);
    this.#primitives.set(thrown, { seen, time: now() });
    if (this.#primitives.size > MOST_PRIMITIVES)
      this.#primitives.delete(this.#primitives.keys().next().value);
  }
}

/** One entry for each frame of the trace, and a last for the place of the `throw`. */
export function matched(
  { frames }: Throw,
  trace: FrameLocation[],
  thrownAt?: FrameLocation,
): (SeenFrame | undefined)[] {
  const found = Array.from<SeenFrame | undefined>({ length: trace.length + 1 });
  let next = 0;
  let firstCaller = trace.length;
  for (const frame of frames.filter(({ lines }) => !lines)) {
    const index = trace.findIndex((place, at) => at >= next && frame.places.some((one) => isAt(one, place)));
    if (index < 0) continue;
    found[index] = frame;
    next = index + 1;
    firstCaller = Math.min(firstCaller, index);
  }
  const thrower = frames.find(({ lines }) => lines);
  const isThrower = (place: FrameLocation): boolean =>
    thrower?.lines!.some((line) => isOnLine(line, place)) === true;
  const above = trace.slice(0, firstCaller);
  const index = firstCaller < trace.length ? above.findLastIndex(isThrower) : above.findIndex(isThrower);
  if (index >= 0) found[index] = thrower;
  else if (thrownAt && isThrower(thrownAt)) found[trace.length] = thrower;
  return found;
}

function isOnLine(position: Position, { path, line }: FrameLocation): boolean {
  return position.line === line && position.path === path;
}

/** A BOM moves the columns of the first line by one. */
function isAt(position: Position, place: FrameLocation): boolean {
  return isOnLine(position, place) && Math.abs(position.col - (place.col ?? 0)) <= (place.line === 1 ? 1 : 0);
}
