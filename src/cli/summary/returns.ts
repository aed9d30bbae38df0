/** Some logs end each line with a carriage return alone. Lambda puts them inside lines that LF ends. */
import type { Bytes, Rewriter } from '../log/lines';

/** A log that has no LF within this many bytes is not waited for any longer. */
const SNIFFED = 512 * 1024;

/** Makes each CR a line end, in a log that starts with CRs and no LF, up to any LF that it has later. */
export class ReturnsAsLineEnds implements Rewriter {
  #state: 'unknown' | 'returns' | 'feeds' = 'unknown';
  #held: Bytes = '';

  /** Gives what can be passed on. */
  write(chunk: Bytes): Bytes {
    if (this.#state === 'feeds') return chunk;
    const feed = chunk.indexOf('\n');
    const end = this.#held.length + (feed < 0 ? chunk.length : feed);
    const bytes = this.#held + chunk;
    this.#held = '';
    if (this.#state === 'unknown' && end >= SNIFFED)
      this.#state = bytes.lastIndexOf('\r', SNIFFED - 2) < 0 ? 'feeds' : 'returns';
    // A last CR may be the first half of a CRLF.
    const settled = this.#state === 'returns' ? end - Number(bytes[end - 1] === '\r') : 0;
    const [lines, rest] = [bytes.slice(0, settled).replaceAll('\r', '\n'), bytes.slice(settled)];
    if (feed >= 0) this.#state = 'feeds';
    if (this.#state === 'feeds') return lines + rest;
    this.#held = rest;
    return lines;
  }

  end(): Bytes {
    const rest = this.#held.replaceAll('\r', '\n');
    this.#held = '';
    return rest;
  }
}
