import type { Settings } from '../../settings/settings';
import { drawer, type Drawer } from './drawer';
import { LineSplitter, toBytes, type Bytes } from './lines';
import { PATIENCE, StackFinder } from './stack-finder';
import type { UnreadFrames } from './unread-frames';

/** Input that comes within this many milliseconds was there already. */
const AT_ONCE = 2;

/**
 * A log with its stacks styled, chunk by chunk. Time counts only while it waits for input, so a slow
 * reader changes nothing in the output.
 */
export async function* filterLog(
  input: AsyncIterable<Buffer>,
  settings: Settings,
  draw: Drawer = drawer(settings),
  unreadFrames?: UnreadFrames,
): AsyncGenerator<Bytes> {
  const finder = new StackFinder(settings.secrets, unreadFrames);
  const splitter = new LineSplitter(finder);
  const chunks = input[Symbol.asyncIterator]();
  let midLine = false;
  const ready = (): Bytes => {
    let bytes = '';
    // Unlike `join`, this copies nothing: the pieces go straight into the write.
    for (const piece of finder.take()) {
      if (typeof piece !== 'string' && piece.drawn) continue;
      // An error in an array that is all on one line starts a line of its own.
      bytes += typeof piece === 'string' ? piece : (midLine ? piece.ending : '') + toBytes(draw(piece));
      midLine = typeof piece === 'string' && !piece.endsWith('\n');
    }
    return bytes;
  };
  try {
    for (;;) {
      const next = chunks.next();
      let since = performance.now();
      if (finder.behind && !(await settlesWithin(next, AT_ONCE))) {
        finder.examine();
        yield ready();
        since = performance.now();
      }
      if (
        (finder.waiting || splitter.waiting) &&
        !(await settlesWithin(next, splitter.waiting ? PATIENCE : finder.patience))
      ) {
        splitter.flush();
        finder.flush();
        yield ready();
      }
      const chunk = await next;
      if (chunk.done) break;
      // A line that is still arriving is no silence.
      if (!splitter.waiting) finder.waited(performance.now() - since);
      splitter.write(chunk.value);
      yield ready();
    }
  } finally {
    // Also when the input fails, what was held is not lost.
    splitter.end();
    finder.flush();
    yield ready();
  }
}

function settlesWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    // After a stall the timer is due before input that is already there, which gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, false), milliseconds);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    promise.then(settled, settled);
  });
}
