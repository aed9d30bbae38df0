/** Reads a gzip of any number of members. Damage ends it with an error, after the text before the damage. */
import { LIMITS } from '../resources/limits';

const MAGIC = Buffer.from([0x1f, 0x8b]);
/** In bytes. */
const CHUNK = 64 * 1024;

/** The chunks as they are, or what they unpack to if they start as a gzip does. */
export async function* unpacked(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const iterator = input[Symbol.asyncIterator]();
  const rest = { [Symbol.asyncIterator]: () => iterator };
  let head = Buffer.alloc(0);
  while (head.length < MAGIC.length && head.equals(MAGIC.subarray(0, head.length))) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  if (head.subarray(0, MAGIC.length).equals(MAGIC)) return yield* gunzipped(head, rest);
  yield head;
  yield* rest;
}

async function* gunzipped(head: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const kept = [head];
  let size = head.length;
  async function* copies(): AsyncGenerator<Buffer> {
    yield head;
    for await (const chunk of rest) {
      const copy = Buffer.from(chunk);
      size += copy.length;
      if (size <= LIMITS.gzipReread) kept.push(copy);
      yield copy;
    }
  }
  const progress = { read: 0, written: 0 };
  try {
    yield* inflated(copies(), progress);
  } catch (thrown) {
    const { code = '' } = thrown as NodeJS.ErrnoException;
    if (!code.startsWith('Z_')) throw thrown;
    const truncated = code === 'Z_BUF_ERROR';
    if (!truncated && progress.read < LIMITS.gzipReread) yield* lastText(Buffer.concat(kept), progress);
    throw new Error(`the gzip is ${truncated ? 'cut short' : 'corrupt'}, so only its start was read`, {
      cause: thrown,
    });
  }
}

interface Progress {
  read: number;
  written: number;
}

/** zlib drops the text of the step that fails, which may be all of a small log. So that step is taken again by bytes. */
async function* lastText(gzip: Buffer, { read, written }: Progress): AsyncGenerator<Buffer> {
  function* steps(): Generator<Buffer> {
    yield gzip.subarray(0, read);
    for (let at = read; at < gzip.length; at++) yield gzip.subarray(at, at + 1);
  }
  const again = { read: 0, written: 0 };
  try {
    for await (const text of inflated(steps(), again))
      if (again.written > written) yield text.subarray(written - again.written);
  } catch {
    // It is the same damage, which the caller reports.
  }
}

async function* inflated(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  progress: Progress,
): AsyncGenerator<Buffer> {
  const { pipeline } = process.getBuiltinModule('node:stream');
  const gunzip = process.getBuiltinModule('node:zlib').createGunzip({ chunkSize: CHUNK });
  let wake = (): void => undefined;
  for (const event of ['readable', 'end', 'error', 'close']) gunzip.on(event, () => wake());
  pipeline(chunks, gunzip, () => wake());
  try {
    // The stream's own iterator would drop what it holds when it fails.
    for (;;) {
      const text = gunzip.read() as Buffer | null;
      if (text) {
        progress.written += text.length;
        yield text;
      } else if (gunzip.errored) throw gunzip.errored;
      else if (gunzip.destroyed || gunzip.readableEnded) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    progress.read = gunzip.bytesWritten;
    gunzip.destroy();
  }
}
