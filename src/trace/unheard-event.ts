import type { ParsedError } from './model';

/** Node adds this line to a stack only when the event had no listener. It names no class for a plain emitter. */
const EMITTED = /^Emitted 'error' event(?: on (.{1,200}) instance)? at:/;

/** Says what Node says in a comment of the line that it quotes from its own source, which we do not show. */
export function noteUnheardEvent(parsed: ParsedError): void {
  for (const { original, addr } of parsed.trace) {
    const found = addr === undefined && EMITTED.exec(original);
    if (!found) continue;
    const note = `Unhandled 'error' event: the ${found[1] ?? 'EventEmitter'} had no listener for it.`;
    parsed.preamble = parsed.preamble ? `${parsed.preamble}\n${note}` : note;
    return;
  }
}
