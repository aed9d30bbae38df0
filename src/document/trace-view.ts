import { culpritIndex, isSamePlace } from '../rules/culprit';
import { foldFrames, type Entry, type Fold, type FoldOptions, type FrameEntry } from '../rules/fold';
import type { Excerpt } from '../source/excerpt';
import { isText } from '../source/quoted';
import { counted } from '../text/wording';
import type { Frame, ParsedError } from '../trace/model';
import { element, type Element } from './element';
import { sourceView } from './source-view';

export interface TraceOptions extends Omit<FoldOptions, 'parent'> {
  excerptOf(frame: Frame): Excerpt | undefined;
  /** Whether every app frame gets an excerpt, and not the culprit alone. */
  everyExcerpt: boolean;
  linkTo(frame: Frame): string | undefined;
}

const MOST_PACKAGES_NAMED = 4;
const COLON = element('colon', [':']);

/** `site` is the place of a syntax error, which comes before the frames and takes the blame. */
export function traceView(
  parsed: ParsedError,
  site: Frame | undefined,
  parent: Frame[],
  options: TraceOptions,
): Element | undefined {
  const { trace, thrownAt } = parsed;
  const made = culpritIndex(trace, parsed);
  const thrown = thrownAt && !isSamePlace(thrownAt, site ?? trace[made]) ? thrownAt : undefined;
  // So does the app's `throw`, when the error was made where the app has no frame.
  const blamed = thrown?.origin === 'app' && !isText(thrown.path) && trace[made]?.origin !== 'app';
  const lead = site ?? (blamed ? thrown : undefined);
  const folding = { maxItems: options.maxItems + (lead ? 1 : 0), fold: options.fold, parent };
  const entries = lead ? foldFrames([lead, ...trace], folding, 0) : foldFrames(trace, folding, made);
  const children = entries.map((entry) => ('frame' in entry ? itemView(entry, options) : foldView(entry)));
  if (thrown && thrown === lead) children[0]!.attrs.thrown = 'true';
  else if (thrown) addThrown(children, entries, thrown, lead ?? trace[made], options);
  return children.length === 0 ? undefined : element('trace', children);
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
  const rows = culprit && culprit.path === frame.path ? options.excerptOf(culprit)?.rows : undefined;
  const excerpt = rows?.some(({ number }) => number === frame.line) ? undefined : options.excerptOf(frame);
  if (excerpt && (view.children.at(-1) as Element).tag !== 'source')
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

function headerView({ file, line, what }: Frame, href: string | undefined): Element {
  const place = file == null ? [] : [element('file', [String(file)]), COLON, element('line', [String(line)])];
  const pointer = element('pointer', place, href === undefined ? undefined : { href });
  return element(
    'header',
    what == null || what === '' ? [pointer] : [pointer, element('what', [String(what)])],
  );
}

function footerView({ shortenedAddr, extra }: Frame, href: string | undefined): Element {
  const address = shortenedAddr == null ? [] : [String(shortenedAddr)];
  const children = [element('addr', address, href === undefined ? undefined : { href })];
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

function owners(frames: Frame[]): string {
  if (frames[0]!.origin === 'runtime') return 'node';
  const names = [...new Set(frames.map(({ packageName }) => packageName ?? 'bundled libraries'))];
  const named = names.slice(0, MOST_PACKAGES_NAMED).join(', ');
  return names.length > MOST_PACKAGES_NAMED
    ? `${named} and ${names.length - MOST_PACKAGES_NAMED} more`
    : named;
}
