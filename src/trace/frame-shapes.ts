/** The shapes that were captured for a frame. They are not masked, so they stay off the model, and out of all text. */
import type { Shape } from './captured';
import type { Frame } from './model';

/** By the frame's values, which a copy of the frame shares and which a filter may delete. */
const shapes = new WeakMap<object, ReadonlyMap<string, Shape>>();

export function keepShapes(frame: Frame, captured: ReadonlyMap<string, Shape> | undefined): void {
  if (captured?.size) shapes.set(frame.values ?? frame, captured);
}

export function shapesIn(frame: Frame): ReadonlyMap<string, Shape> | undefined {
  return shapes.get(frame.values ?? frame);
}
