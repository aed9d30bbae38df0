/** Gives the frames of a model the values that were captured for them. */
import { LIMITS } from '../resources/limits';
import type { Secrets } from '../secrets/secrets';
import { parseCallSite, type CallSite } from './call-site';
import type { Captures, MissingKey } from './captured';
import { mirrorFields } from './mirror';
import { errorsIn, type Frame, type ParsedError } from './model';

interface Options {
  secrets: Secrets;
  toFrame(site: CallSite): Frame;
}

const missing = new WeakMap<ParsedError, { at: string | undefined; keys: MissingKey[] }>();

export function addValues(root: ParsedError, captures: Captures, { secrets, toFrame }: Options): void {
  // The copies are bounded already, and their counts would be wrong if they were cut again.
  const limits = { secrets, depth: Infinity, size: Infinity, longestText: LIMITS.valueString };
  let seen = false;
  for (const parsed of errorsIn(root)) {
    if (parsed.seen) continue;
    if (parsed.trace.length === 0)
      parsed.trace = (captures.stackOf(parsed.error) ?? []).map((line) =>
        toFrame(parseCallSite(secrets.mask(line))),
      );
    const frames = [...parsed.trace, parsed.thrownAt];
    captures.framesOf(parsed.error, parsed.trace, parsed.thrownAt)?.forEach((captured, index) => {
      seen = true;
      const frame = frames[index];
      if (!captured || !frame) return;
      const names = Object.keys(captured.values);
      if (names.length > 0) frame.values = mirrorFields(captured.values, names, limits);
      if (index === 0) missing.set(parsed, { at: frame.addr, keys: captured.missing });
    });
  }
  const excuse = seen ? undefined : captures.excuse();
  if (excuse) root.notices = [...(root.notices ?? []), excuse];
}

/** The keys that were missing in a frame, if it is the one that failed. */
export function missingKeysAt(parsed: ParsedError, frame: Frame | undefined): MissingKey[] {
  const known = missing.get(parsed);
  return known && known.at === frame?.addr ? known.keys : [];
}
