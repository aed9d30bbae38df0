/** A stack overflow: the function, or the ring of them, that the stack repeats. */
import { Lines } from '../../text/lines';
import type { Frame } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { advising } from './advice';

export const recursion = advising('recursion', ({ trace }, surroundings) => {
  // The first frame is wherever the room ran out.
  const frames = trace.slice(1).filter(({ origin }) => origin !== 'runtime');
  const again = (frame: Frame, at: number): number =>
    frames.findIndex(({ addr }, index) => index > at && addr === frame.addr);
  const start = frames.findIndex((frame, at) => again(frame, at) >= 0);
  if (start < 0) return undefined;
  const ring = frames.slice(start, again(frames[start]!, start));
  const repeats = frames.slice(start).every(({ addr }, at) => addr === ring[at % ring.length]!.addr);
  // A stack that reaches the program's start is short: a spread of a huge array overflows so.
  const isWhole = trace.some(({ original }) => /node:internal\/(?:modules|process|timers)/.test(original));
  if (!repeats || isWhole || ring.some(({ origin }) => origin !== 'app')) return undefined;
  const accessor = ring.length === 1 ? ownAccess(ring[0]!, surroundings) : undefined;
  if (accessor) return accessor;
  const names = [...new Set(ring.flatMap(({ what }) => (what && !what.includes('<') ? what : [])))].sort();
  const who =
    names.length > 1
      ? `${names.join(' and ')} call each other`
      : `${names[0] ?? 'this function'} calls itself`;
  return `${who} too many times. Check that a base case is reached, and that the data has no cycle.`;
});

function ownAccess(frame: Frame, surroundings: Surroundings): string | undefined {
  const [, kind, key] = /\b([gs]et) ([\w$]+)/.exec(frame.what ?? '') ?? [];
  const text = key && surroundings.sourceOf(frame)?.text;
  const line = text && frame.line && new Lines(text, true).at(frame.line);
  if (!text || !line) return undefined;
  const uses = text.slice(line.start, line.end).match(/\bthis\.[\w$]+(?![\w$.])/g);
  if (!uses?.some((use) => use === `this.${key}`)) return undefined;
  const deed =
    kind === 'set' ? `assigning to this.${key} calls this setter` : `reading this.${key} calls this getter`;
  return `${deed} again. Keep the value in a field of another name, such as this._${key}.`;
}
