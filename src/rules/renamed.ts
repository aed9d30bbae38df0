import type { Frame } from '../trace/model';

/** The name that a source map gave. It is not enumerable, so it stays out of the model's JSON. */
type MappedFrame = Frame & { readonly mappedName?: string };

/** Notes that a frame's name is a source map's, and so differs from its line with no filter's help. */
export function noteMappedName(frame: Frame): void {
  Object.defineProperty(frame, 'mappedName', { value: frame.what });
}

/** Whoever gave a frame a name of their own, in a filter, wants to read it. */
export function isRenamed({ what, original, mappedName }: MappedFrame): boolean {
  return what != null && what !== mappedName && !String(original).includes(String(what));
}
