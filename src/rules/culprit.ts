import type { Frame, ParsedError } from '../trace/model';

const CONSTRUCTOR = /^new |\[as constructor\]$/;
/** What tsc, esbuild, SWC and Babel add to a file to apply decorators. The author wrote none of its lines. */
const DECORATOR_HELPER =
  /^(?:__decorate(?:Class|Param|Element)?|__esDecorate|_ts_decorate|_applyDecoratedDescriptor)$/;

/** The frame to blame: the first of the app's own code that has a place, else the first. */
export function culpritIndex(frames: readonly Frame[], parsed: ParsedError): number {
  const isApp = ({ origin, path }: Frame): boolean => origin === 'app' && path !== undefined;
  const start = ownConstructors(frames, parsed);
  const found = frames.findIndex(
    (frame, index) => index >= start && isApp(frame) && !DECORATOR_HELPER.test(String(frame.what)),
  );
  return Math.max(0, found < 0 ? frames.findIndex(isApp) : found);
}

export function isSamePlace(one: Frame, other: Frame | undefined): boolean {
  return one.path === other?.path && one.line === other?.line;
}

/** How many frames at the top only build the error. V8 leaves them out for a class, but not for an ES5 one. */
function ownConstructors(frames: readonly Frame[], { kind, thrownAt }: ParsedError): number {
  for (let at = 0; CONSTRUCTOR.test(String(frames[at]?.what)); at++) {
    const thrownBelow =
      thrownAt && isSamePlace(thrownAt, frames[at + 1]) && !isSamePlace(thrownAt, frames[at]);
    if (frames[at]!.what === `new ${kind}` || thrownBelow) return at + 1;
  }
  return 0;
}
