/**
 * A server meets one fault again and again. Its trace is then one frozen view, which the later stages draw once.
 * A view is used again only if every value in its input is the same, and its lookups give the same answers.
 */
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { isSameList } from '../resources/same-list';
import type { Frame } from '../trace/model';
import type { Element } from './element';
import { traceView, type FrameLookups, type TraceInput } from './trace-view';

/** A question that the view asked about the frame at `index` in the trace. */
interface Lookup {
  name: keyof FrameLookups;
  index: number;
  answer: unknown;
}

interface CachedView {
  values: unknown[];
  asked: Lookup[];
  view: Element | undefined;
}

/** In characters of the frames' lines. A drawn trace takes some tens of bytes for each. */
const CAPACITY = 100_000;
/** What an entry weighs beside its lines. */
const ENTRY = 200;
/** The input, a list of frames, a frame, and its list of packages. */
const INPUT_DEPTH = 4;
const NO_EXCERPT = {};
const OPEN = Symbol('open');
const CLOSE = Symbol('close');

/** By the lines of the frames and of those above, and then by the excerpt, so that a view goes when its file does. */
const traces = new BoundedCache<string, { views?: WeakMap<object, CachedView> }>(CAPACITY);

/** As `traceView`. */
export function cachedTraceView(input: TraceInput, options: FrameLookups): Element | undefined {
  const { trace } = input;
  const lookups: FrameLookups = { excerptOf: options.excerptOf, linkTo: options.linkTo };
  const key = isWorthCaching(input)
    ? [...input.parent, ...trace].map(({ original }) => original).join('\n')
    : '';
  if (key === '' || key.length > CAPACITY / 4) return traceView(input, lookups);
  const entry = traces.get(key);
  // Keeping a view costs more than making one, so a trace must first come back.
  if (!entry) traces.set(key, {}, key.length + ENTRY);
  const values: unknown[] = [];
  if (!entry || !flatten(input, INPUT_DEPTH, values)) return traceView(input, lookups);

  const excerpt = lookups.excerptOf(trace[input.made]!) ?? NO_EXCERPT;
  const cached = entry.views?.get(excerpt);
  const stillHolds = ({ name, index, answer }: Lookup): boolean => lookups[name](trace[index]!) === answer;
  if (cached && isSameList(cached.values, values) && cached.asked.every(stillHolds)) return cached.view;

  const asked: Lookup[] = [];
  const record = <Answer>(name: Lookup['name'], frame: Frame, answer: Answer): Answer => {
    asked.push({ name, index: trace.indexOf(frame), answer });
    return answer;
  };
  const view = traceView(input, {
    excerptOf: (frame) => record('excerptOf', frame, lookups.excerptOf(frame)),
    linkTo: (frame) => record('linkTo', frame, lookups.linkTo(frame)),
  });
  if (asked.every(({ index }) => index >= 0))
    (entry.views ??= new WeakMap()).set(excerpt, { values, asked, view: Object.freeze(view) });
  return view;
}

/** Other views seldom come back, or would hold on to captured values and other files. */
function isWorthCaching({
  trace,
  parent,
  site,
  thrownAt,
  sibling,
  excerpted,
  everyExcerpt,
}: TraceInput): boolean {
  if (trace.length === 0 || site || thrownAt || sibling || excerpted || everyExcerpt) return false;
  const isSimple = ({ original, values }: Frame): boolean => typeof original === 'string' && !values;
  return [trace, parent].every((frames) => frames.length <= LIMITS.stackFrames && frames.every(isSimple));
}

/** Lists every key and primitive in some plain data. Fails on anything else, which a filter may have put in a frame. */
function flatten(data: object, depth: number, into: unknown[]): boolean {
  if (depth === 0) return false;
  into.push(OPEN);
  if (Array.isArray(data)) {
    for (const item of data) if (!add(item, depth, into)) return false;
  } else {
    if (Object.getPrototypeOf(data) !== Object.prototype) return false;
    for (const key in data) {
      into.push(key);
      if (!add((data as Record<string, unknown>)[key], depth, into)) return false;
    }
  }
  into.push(CLOSE);
  return true;
}

function add(value: unknown, depth: number, into: unknown[]): boolean {
  if (typeof value === 'object' && value !== null) return flatten(value, depth - 1, into);
  into.push(value);
  return typeof value !== 'function';
}
