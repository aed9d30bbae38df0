import type { Frame } from '../trace/model';

const mappedNames = new WeakMap<Frame, string | undefined>();

/** Notes that a frame's name is a source map's, and so differs from its line with no filter's help. */
export function noteMappedName(frame: Frame): void {
  mappedNames.set(frame, frame.what);
}

/** Whoever gave a frame a name of their own, in a filter, wants to read it. */
export function isRenamed(frame: Frame): boolean {
  const { what, original } = frame;
  return what != null && what !== mappedNames.get(frame) && !String(original).includes(String(what));
}
