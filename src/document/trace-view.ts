import { foldFrames, type Fold, type FoldOptions, type FrameEntry } from '../rules/fold';
import type { Excerpt } from '../source/excerpt';
import { counted } from '../text/wording';
import type { Frame } from '../trace/model';
import { element, type Element } from './element';

export interface TraceOptions extends Omit<FoldOptions, 'parent'> {
  excerptOf(frame: Frame): Excerpt | undefined;
  /** Whether every app frame gets an excerpt, and not the culprit alone. */
  everyExcerpt: boolean;
  linkTo(frame: Frame): string | undefined;
}

const MOST_PACKAGES_NAMED = 4;
const COLON = element('colon', [':']);
const sourceViews = new WeakMap<Excerpt, Element>();

/** `site` is the place of a syntax error, which comes before the frames and takes the blame. */
export function traceView(
  frames: Frame[],
  site: Frame | undefined,
  parent: Frame[],
  options: TraceOptions,
): Element | undefined {
  const folding = { maxItems: options.maxItems, fold: options.fold, parent };
  const entries = site
    ? foldFrames([site, ...frames], { ...folding, maxItems: folding.maxItems + 1 }, 0)
    : foldFrames(frames, folding);
  if (entries.length === 0) return undefined;
  return element(
    'trace',
    entries.map((entry) => ('frame' in entry ? itemView(entry, options) : foldView(entry))),
  );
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
  if (excerpt && !sourceViews.has(excerpt)) sourceViews.set(excerpt, Object.freeze(sourceView(excerpt)));
  if (excerpt) children.push(sourceViews.get(excerpt)!);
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

function sourceView({ rows, marker }: Excerpt): Element {
  const digits = String(rows.at(-1)!.number).length;
  const children: Element[] = [];
  for (const { number, current, pieces } of rows) {
    const code = pieces.map(({ type, text, marked }) => {
      if (marked) return element('token', [text], { type, marked: 'true' });
      return type === 'text' ? text : element('token', [text], { type });
    });
    const cells = [element('number', [String(number).padStart(digits)]), element('code', code)];
    children.push(element('row', cells, current ? { current: 'true' } : {}));
    if (current && marker) {
      const carets = ' '.repeat(marker.offset) + '^'.repeat(marker.width);
      children.push(element('marker', [element('number', [' '.repeat(digits)]), element('code', [carets])]));
    }
  }
  return element('source', children);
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
