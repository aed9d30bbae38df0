/** Gives the frames of a model the values that were captured for them. */
import { LIMITS } from '../resources/limits';
import type { SecretCollector } from '../secrets/collector';
import type { Secrets } from '../secrets/secrets';
import { secrecyUnder } from '../secrets/structure';
import { parseCallSite, type CallSite } from './call-site';
import type { CapturedFrame, Captures, MissingKey } from './captured';
import { copyFields } from '../inspect/masked-copy';
import { keepShapes } from './frame-shapes';
import { attach, errorsIn, type Frame, type ParsedError } from './model';

interface Options {
  collector: SecretCollector;
  toFrame(site: CallSite): Frame;
}

const SHORTEST_COPY = 4;

const MISSING_KEYS = Symbol('missing keys');

interface ErrorWithValues extends ParsedError {
  /** The keys that the top frame read and did not find, with that frame's address. */
  [MISSING_KEYS]?: { at: string | undefined; keys: MissingKey[] };
}

export function addValues(root: ParsedError, captures: Captures, { collector, toFrame }: Options): void {
  const shown = new Map<Frame, CapturedFrame>();
  const described = new Map<Frame, CapturedFrame>();
  let seen = false;
  let frameExcuse: string | undefined;
  for (const parsed of errorsIn(root)) {
    if (parsed.seen) continue;
    if (parsed.trace.length === 0)
      parsed.trace = (captures.stackOf(parsed.error) ?? []).map((line) =>
        toFrame(parseCallSite(collector.recorder.mask(line))),
      );
    const frames = [...parsed.trace, parsed.thrownAt];
    captures.framesOf(parsed.error, parsed.trace, parsed.thrownAt)?.forEach((captured, index) => {
      seen = true;
      const frame = frames[index];
      if (!captured || !frame) return;
      described.set(frame, captured);
      frameExcuse ??= captured.excuse;
      if (Object.keys(captured.values).length > 0) shown.set(frame, captured);
      if (index === 0) attach(parsed, MISSING_KEYS, { at: frame.addr, keys: captured.missing });
    });
  }
  addMaskedCopies(shown, collector);
  for (const [frame, { shapes }] of described) keepShapes(frame, shapes);
  if (shown.size > 0) return;
  const excuse = seen ? frameExcuse : captures.excuse();
  if (excuse) root.notices = [...(root.notices ?? []), excuse];
}

/** A secret is handed from one variable to another, so one that is found anywhere is masked everywhere, however plain. */
function addMaskedCopies(frames: Map<Frame, CapturedFrame>, collector: SecretCollector): void {
  const { recorder } = collector;
  const hidden = new Set<string>();
  const hide = (value: string): string => {
    if (value.length >= SHORTEST_COPY) hidden.add(value);
    return recorder.hide(value);
  };
  for (const [frame, captured] of frames) frame.values = copyOfValues(captured, { ...recorder, hide });
  if (hidden.size === 0) return;
  // These may be too plain to mask in the rest of the model, so the values are copied again here.
  const secrets = collector.secrets();
  const mask = (text: string): string => (hidden.has(text) ? secrets.hide(text) : secrets.mask(text));
  for (const [frame, captured] of frames) frame.values = copyOfValues(captured, { ...secrets, mask });
}

function copyOfValues({ values, origins }: CapturedFrame, secrets: Secrets): Record<string, unknown> {
  const entries = Object.entries(values).map(([name, value]) => {
    const isSecretUnder = (key: string): boolean => secrecyUnder(key, 'open', secrets, value) !== 'open';
    const isSecret = typeof value === 'string' && value !== '' && origins.get(name)?.some(isSecretUnder);
    return [name, isSecret ? secrets.hide(value) : value];
  });
  // The copies are bounded already, and their counts would be wrong if they were cut again.
  const limits = { secrets, depth: Infinity, size: Infinity, longestText: LIMITS.valueString };
  return copyFields(Object.fromEntries(entries) as object, Object.keys(values), limits);
}

/** The keys that were missing in a frame, if it is the one that failed. */
export function missingKeysAt(parsed: ErrorWithValues, frame: Frame | undefined): MissingKey[] {
  const known = parsed[MISSING_KEYS];
  return known && known.at === frame?.addr ? known.keys : [];
}
