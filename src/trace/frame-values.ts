/** Gives the frames of a model the values that were captured for them. */
import { LIMITS } from '../resources/limits';
import type { Secrets } from '../secrets/secrets';
import { standingUnder } from '../secrets/structure';
import { parseCallSite, type CallSite } from './call-site';
import type { CapturedFrame, Captures, MissingKey } from './captured';
import { copyFields } from '../inspect/masked-copy';
import { errorsIn, type Frame, type ParsedError } from './model';

interface Options {
  secrets: Secrets;
  toFrame(site: CallSite): Frame;
}

const SHORTEST_COPY = 4;

const missing = new WeakMap<ParsedError, { at: string | undefined; keys: MissingKey[] }>();

export function addValues(root: ParsedError, captures: Captures, { secrets, toFrame }: Options): void {
  const shown = new Map<Frame, CapturedFrame>();
  let seen = false;
  let frameExcuse: string | undefined;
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
      frameExcuse ??= captured.excuse;
      if (Object.keys(captured.values).length > 0) shown.set(frame, captured);
      if (index === 0) missing.set(parsed, { at: frame.addr, keys: captured.missing });
    });
  }
  maskValues(shown, secrets);
  if (shown.size > 0) return;
  const excuse = seen ? frameExcuse : captures.excuse();
  if (excuse) root.notices = [...(root.notices ?? []), excuse];
}

/** A secret is handed from one variable to another, so one that is found anywhere is masked everywhere, however plain. */
function maskValues(frames: Map<Frame, CapturedFrame>, given: Secrets): void {
  const hidden = new Set<string>();
  const secrets: Secrets = {
    ...given,
    hide: (value) => {
      if (value.length >= SHORTEST_COPY) hidden.add(value);
      return given.hide(value);
    },
    mask: (text) => (hidden.has(text) ? given.hide(text) : given.mask(text)),
  };
  // The copies are bounded already, and their counts would be wrong if they were cut again.
  const limits = { secrets, depth: Infinity, size: Infinity, longestText: LIMITS.valueString };
  const maskAll = (): void =>
    frames.forEach(({ values, origins }, frame) => {
      const entries = Object.entries(values).map(([name, value]) => {
        const isSecretUnder = (key: string): boolean => standingUnder(key, 'open', given, value) !== 'open';
        const isSecret = typeof value === 'string' && value !== '' && origins.get(name)?.some(isSecretUnder);
        return [name, isSecret ? secrets.hide(value) : value];
      });
      frame.values = copyFields(Object.fromEntries(entries) as object, Object.keys(values), limits);
    });
  maskAll();
  if (hidden.size > 0) maskAll();
}

/** The keys that were missing in a frame, if it is the one that failed. */
export function missingKeysAt(parsed: ParsedError, frame: Frame | undefined): MissingKey[] {
  const known = missing.get(parsed);
  return known && known.at === frame?.addr ? known.keys : [];
}
