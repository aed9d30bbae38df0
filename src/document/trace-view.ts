import { culpritIndex, isSamePlace } from '../rules/culprit';
import { isCutBeforeApp } from '../rules/cut-stack';
import { elisionsIn, type Elision } from '../rules/elide';
import { foldFrames, type Entry, type Fold, type FoldOptions, type FrameEntry } from '../rules/fold';
import type { Excerpt } from '../excerpt/excerpt';
import { isText } from '../files/quoted';
import { counted } from '../text/wording';
import { isWebAssembly } from '../trace/frame';
import type { Frame, ParsedError } from '../trace/model';
import { element, type Element } from './element';
import { sourceView } from './source-view';
import { valuesView } from './values-view';

export interface TraceOptions extends Omit<FoldOptions, 'parent'> {
  excerptOf(frame: Frame): Excerpt | undefined;
  /** Whether every app frame gets an excerpt, and not the culprit alone. */
  everyExcerpt: boolean;
  linkTo(frame: Frame): string | undefined;
}

/** What stands above an error in the report. */
export interface Above {
  /** The frames of the error that this one hangs off. */
  parent: Frame[];
  /** For a member: the frames of the one before it. */
  sibling?: Frame[];
  /** For a member: the frame that its group's excerpt is of. */
  excerpted?: Frame;
}

export type FrameLookups = Pick<TraceOptions, 'excerptOf' | 'linkTo'>;

/** All the data that a trace's view is made from. */
export interface TraceInput extends Above, Omit<TraceOptions, keyof FrameLookups> {
  trace: Frame[];
  thrownAt: Frame | undefined;
  /** The place of a syntax error, which comes before the frames and takes the blame. */
  site: Frame | undefined;
  /** The index of the frame that made the error. */
  made: number;
  /** Whether V8's limit ended the stack before any frame of the app's. */
  isCut: boolean;
  /** What the explanation says, which tells the captured values that matter. */
  said?: string;
}

const MOST_PACKAGES_NAMED = 4;
/** What V8 and transpilers call a module's top level, or a function with no name. */
const FILLER_NAMES = new Set<unknown>(['Object.<anonymous>', '<anonymous>']);
const COLON = element('colon', [':']);

export function traceInput(
  parsed: ParsedError,
  site: Frame | undefined,
  above: Above,
  { maxItems, fold, everyExcerpt }: TraceOptions,
): TraceInput {
  const { trace, thrownAt } = parsed;
  const made = culpritIndex(trace, parsed);
  const isCut = isCutBeforeApp(parsed, Error.stackTraceLimit);
  const { parent, sibling, excerpted } = above;
  const said = trace.some(({ values }) => values) ? saidBy(parsed) : undefined;
  return {
    trace,
    thrownAt,
    site,
    made,
    isCut,
    said,
    parent,
    sibling,
    excerpted,
    maxItems,
    fold,
    everyExcerpt,
  };
}

/** A pure function of its input and of what its lookups answer, so that its result can be cached by them. */
export function traceView(input: TraceInput, lookups: FrameLookups): Element | undefined {
  const { trace, thrownAt, site, made, isCut, parent, sibling, excerpted, maxItems, fold, everyExcerpt } =
    input;
  const options: TraceOptions = { maxItems, fold, everyExcerpt, ...lookups };
  const thrown = thrownAt && !isSamePlace(thrownAt, site ?? trace[made]) ? thrownAt : undefined;
  // So does the app's `throw`, when the error was made where the app has no frame.
  const blamed = thrown?.origin === 'app' && !isText(thrown.path) && trace[made]?.origin !== 'app';
  const lead = site ?? (blamed ? thrown : undefined);
  const folding = { maxItems: options.maxItems + (lead ? 1 : 0), fold: options.fold, parent };
  const entries = lead ? foldFrames([lead, ...trace], folding, 0) : foldFrames(trace, folding, made);
  const children = entries.map((entry) => ('frame' in entry ? itemView(entry, options) : foldView(entry)));
  if (site && children[0]) children[0].attrs.site = 'true';
  const ofEntries = children.slice();
  if (thrown && thrown === lead) children[0]!.attrs.thrown = 'true';
  else if (thrown) addThrown(children, entries, thrown, lead ?? trace[made], options);
  if (thrown && isText(thrown.path) && trace[0]?.origin === 'package') children[0]!.attrs.origin = 'package';
  addValues([...ofEntries, children.at(-1)], [...entries.map(frameIn), thrown], options, input.said);
  const labelled =
    trace.some(({ values }) => values) || children.some((view) => sourceIn(view)?.attrs.labelled);
  if (options.fold && !labelled && sibling && haveSameAppFrames(trace, sibling))
    return repeatedView(children, trace);
  const blame = children.find(({ attrs }) => attrs.culprit);
  if (!labelled && blame && trace[made] && isInExcerpt(trace[made], excerpted, options))
    blame.attrs.repeat = 'true';
  const views = withElisions(children, ofEntries, options.fold ? elisionsIn(entries) : []);
  if (options.fold && !lead && parent.length === 0 && isCut) views.push(cutView(trace.length));
  return views.length === 0 ? undefined : element('trace', views);
}

function saidBy({ details }: ParsedError): string {
  return [...(details?.trail ?? []).map(({ text }) => text), ...(details?.hints ?? [])].join(' ');
}

function frameIn(entry: Entry): Frame | undefined {
  return 'frame' in entry ? entry.frame : undefined;
}

/** The first frame that has values gets its excerpt too. It is not the culprit where a helper made the error. */
function addValues(
  views: (Element | undefined)[],
  frames: (Frame | undefined)[],
  options: TraceOptions,
  said = '',
): void {
  let first = true;
  frames.forEach((frame, index) => {
    const view = views[index];
    if (!frame?.values || view?.tag !== 'item') return;
    const row = first ? options.excerptOf(frame)?.rows.find(({ current }) => current) : undefined;
    const values = valuesView(frame, first, `${row?.pieces.map(({ text }) => text).join('') ?? ''} ${said}`);
    if (!values) return;
    const excerpt = first && !sourceIn(view) && options.excerptOf(frame);
    view.children.push(...(excerpt ? [sourceView(excerpt)] : []), values);
    first = false;
  });
}

/** Members that failed on one way through the app differ in their messages, and not in their frames. */
function repeatedView(views: Element[], frames: Frame[]): Element {
  for (const view of views) view.attrs.elided = 'true';
  const text = `${counted(frames.length, 'frame')} through the same lines as the error above`;
  return element('trace', [
    element('fold', [text], { reason: 'elided', count: String(frames.length) }),
    ...views,
  ]);
}

function haveSameAppFrames(...traces: [Frame[], Frame[]]): boolean {
  const [one, other] = traces.map((frames) =>
    frames.flatMap(({ origin, addr }) => (origin === 'app' ? [addr] : [])).join('\n'),
  );
  return one !== '' && one === other;
}

function isInExcerpt(frame: Frame, excerpted: Frame | undefined, options: TraceOptions): boolean {
  const rows = excerpted && excerpted.path === frame.path ? options.excerptOf(excerpted)?.rows : undefined;
  return rows?.some(({ number }) => number === frame.line) === true;
}

function sourceIn({ children }: Element): Element | undefined {
  return children.find((child): child is Element => typeof child !== 'string' && child.tag === 'source');
}

/** Marks what each elision covers, and adds its fold. `ofEntries` holds the view of each entry, by its index. */
function withElisions(views: Element[], ofEntries: Element[], elisions: Elision[]): Element[] {
  const foldBefore = new Map<Element, Element>();
  for (const elision of elisions) {
    const { start, end, kept } = elision;
    for (const view of ofEntries.slice(start, end)) view.attrs.elided = 'true';
    // Inside the run's first item, so that a theme which hides the whole run hides this count too.
    if (kept !== undefined) ofEntries[kept]!.children.push(elidedView(elision));
    else foldBefore.set(ofEntries[start]!, elidedView(elision));
  }
  return views.flatMap((view) => (foldBefore.has(view) ? [foldBefore.get(view)!, view] : view));
}

function elidedView({ frames, folded }: Elision): Element {
  const packaged = frames.filter(({ origin }) => origin === 'package');
  const text =
    packaged.length > 0
      ? `${counted(frames.length, 'more frame')} in ${owners(packaged)}`
      : `${counted(frames.length, 'frame')} in node`;
  // It has no `origin`, by which themes show library folds.
  const attrs = { reason: 'elided', count: String(frames.length) };
  return element('fold', [text], folded ? { ...attrs, folded: 'true' } : attrs);
}

function cutView(limit: number): Element {
  const text = `the stack was cut off here; see more with node --stack-trace-limit=${Math.max(100, limit * 10)}`;
  return element('fold', [text], { reason: 'cut' });
}

/** Quotes the `throw`, beside the place that made the error. No frame is listed twice, and no line quoted twice. */
function addThrown(
  views: Element[],
  entries: Entry[],
  frame: Frame,
  culprit: Frame | undefined,
  options: TraceOptions,
): void {
  let view = views[entries.findIndex((entry) => 'frame' in entry && isSamePlace(frame, entry.frame))];
  if (!view) {
    view = itemView({ frame, culprit: false, folded: false }, { ...options, everyExcerpt: false });
    view.attrs.thrown = isText(frame.path) ? 'text' : 'true';
    views.splice(isText(frame.path) ? 0 : views.length, 0, view);
  }
  const excerpt = isInExcerpt(frame, culprit, options) ? undefined : options.excerptOf(frame);
  if (excerpt && !sourceIn(view))
    view.children.push(element('source', sourceView(excerpt).children, { quoted: 'true' }));
}

/** What stands in the place of things that a limit cut. */
export function limitView(count: number, noun: string, plural?: string): Element {
  const text = counted(count, `more ${noun}`, plural && `more ${plural}`);
  return element('fold', [text], { reason: 'limit', count: String(count) });
}

// A filter may leave anything in a frame's fields, so each is turned into a string.
function itemView({ frame, culprit, folded }: FrameEntry, options: TraceOptions): Element {
  const attrs: Element['attrs'] = { origin: String(frame.origin) };
  if (frame.origin === 'package' && frame.packageName !== undefined)
    attrs.package = String(frame.packageName);
  if (frame.async) attrs.async = 'true';
  if (culprit) attrs.culprit = 'true';
  if (folded) attrs.folded = 'true';
  if (frame.shortenedAddr == null && frame.what == null)
    return element('item', [element('custom', [String(frame.original)])], attrs);

  const href = options.linkTo(frame);
  const children = [headerView(frame, href), footerView(frame, href)];
  const excerpt =
    culprit || (options.everyExcerpt && frame.origin === 'app') ? options.excerptOf(frame) : undefined;
  if (excerpt) children.push(sourceView(excerpt));
  return element('item', children, attrs);
}

function headerView({ file, line, what, original }: Frame, href: string | undefined): Element {
  const place = file == null ? [] : [element('file', [String(file)]), COLON, element('line', [String(line)])];
  const pointer = element('pointer', place, href === undefined ? undefined : { href });
  if (what == null || what === '') return element('header', [pointer]);
  const filler = file != null && FILLER_NAMES.has(what) && String(original).startsWith(`${what} (`);
  return element('header', [
    pointer,
    element('what', [String(what)], filler ? { filler: 'true' } : undefined),
  ]);
}

function footerView({ shortenedAddr, extra, what, original }: Frame, href: string | undefined): Element {
  const attrs: Element['attrs'] = href === undefined ? {} : { href };
  if (what && shortenedAddr === '<anonymous>' && String(original).endsWith('(<anonymous>)'))
    attrs.filler = 'true';
  const children = [element('addr', shortenedAddr == null ? [] : [String(shortenedAddr)], attrs)];
  if (extra != null) children.push(element('extra', [String(extra)]));
  return element('footer', children);
}

function foldView(fold: Fold): Element {
  const { reason, count } = fold;
  const attrs = { reason, count: String(count) };
  switch (fold.reason) {
    case 'library':
      return element('fold', [`${counted(count, 'frame')} in ${owners(fold.frames)}`], {
        ...attrs,
        origin: fold.frames[0]!.origin,
      });
    case 'repeated':
      return element(
        'fold',
        [`${count} more frames repeat the ${fold.period === 1 ? 'one' : fold.period} above`],
        attrs,
      );
    case 'shared':
      return element('fold', [`${count} frames shared with the error above`], attrs);
    case 'limit':
      return limitView(count, 'frame');
  }
}

function ownerOf({ packageName, addr }: Frame): string {
  return packageName ?? (isWebAssembly(addr) ? 'WebAssembly' : 'bundled libraries');
}

function owners(frames: Frame[]): string {
  if (frames[0]!.origin === 'runtime') return 'node';
  const names = [...new Set(frames.map(ownerOf))];
  const named = names.slice(0, MOST_PACKAGES_NAMED).join(', ');
  return names.length > MOST_PACKAGES_NAMED
    ? `${named} and ${names.length - MOST_PACKAGES_NAMED} more`
    : named;
}
