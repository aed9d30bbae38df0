/** A server meets one fault again and again. Its trace is then one frozen view, which the later stages draw once. */
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { isSameList } from '../resources/same-list';
import { culpritIndex } from '../rules/culprit';
import { isCutBeforeApp } from '../rules/cut-stack';
import type { Frame, ParsedError } from '../trace/model';
import type { Element } from './element';
import { traceView, type Above, type TraceOptions } from './trace-view';

interface Kept {
  /** All that the view was made from, but for its excerpt. */
  inputs: unknown[];
  view: Element | undefined;
}

/** In characters of the frames' lines. A drawn trace takes some tens of bytes for each. */
const CAPACITY = 100_000;
/** What an entry weighs beside its lines. */
const ENTRY = 200;
const NO_EXCERPT = {};

/** By the lines of the frames and of those above, and then by the excerpt, so that a view goes when its file does. */
const traces = new BoundedCache<string, { views?: WeakMap<object, Kept> }>(CAPACITY);

/** As `traceView`. */
export function keptTraceView(
  parsed: ParsedError,
  site: Frame | undefined,
  above: Above,
  options: TraceOptions,
): Element | undefined {
  const { trace } = parsed;
  const key = !site && isPlain(parsed, above, options) ? linesOf([...above.parent, ...trace]) : '';
  if (key === '' || trace.length === 0 || key.length > CAPACITY / 4)
    return traceView(parsed, site, above, options);
  const met = traces.get(key);
  if (!met) {
    // Keeping a view costs more than making one, so a trace must first come back.
    traces.set(key, {}, key.length + ENTRY);
    return traceView(parsed, site, above, options);
  }

  const culprit = culpritIndex(trace, parsed);
  const excerpt = options.excerptOf(trace[culprit]!) ?? NO_EXCERPT;
  const inputs = inputsOf(parsed, culprit, above, options);
  const known = met.views?.get(excerpt);
  if (known && isSameList(known.inputs, inputs)) return known.view;
  const view = traceView(parsed, site, above, options);
  // A filter may have put an object in a frame, whose text can change.
  if (inputs.every((input) => Object(input) !== input))
    (met.views ??= new WeakMap()).set(excerpt, { inputs, view: Object.freeze(view) });
  return view;
}

/** Whether the view has no values, no excerpt but the culprit's, and nothing to do with other members. */
function isPlain({ trace, thrownAt }: ParsedError, above: Above, options: TraceOptions): boolean {
  if (thrownAt || above.sibling || above.excerpted || options.everyExcerpt) return false;
  const isSimple = ({ original, values }: Frame): boolean => typeof original === 'string' && !values;
  return [trace, above.parent].every(
    (frames) => frames.length <= LIMITS.stackFrames && frames.every(isSimple),
  );
}

function linesOf(frames: Frame[]): string {
  return frames.map(({ original }) => original).join('\n');
}

function inputsOf(parsed: ParsedError, culprit: number, { parent }: Above, options: TraceOptions): unknown[] {
  const isCut = isCutBeforeApp(parsed, Error.stackTraceLimit);
  const inputs: unknown[] = [options.maxItems, options.fold, culprit, isCut, parent.length];
  for (const { original } of parent) inputs.push(original);
  for (const frame of parsed.trace) {
    const { original, what, path, file, line, addr, shortenedAddr, extra, origin, packageName, async } =
      frame;
    inputs.push(original, what, path, file, line, addr, shortenedAddr, extra, origin, packageName, async);
    inputs.push(options.linkTo(frame));
  }
  return inputs;
}
