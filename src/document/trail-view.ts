/** Where a bad value came from: a line of source for each step, behind its place. */
import type { Excerpt, ExcerptOptions } from '../excerpt/excerpt';
import { stepExcerpt, type StepLabel } from '../excerpt/step-lines';
import type { SourceFile } from '../files/files';
import { LIMITS } from '../resources/limits';
import { isSameList } from '../resources/same-list';
import { cellWidth } from '../text/cells';
import { visible, withoutColors } from '../text/escapes';
import type { Frame } from '../trace/model';
import { element, type Element, type TrailForm } from './element';
import { rowView, sourceView } from './source-view';
import { limitView } from './trace-view';

export interface PlacedStep {
  /** Its place, as the user's rules left it. */
  frame: Frame;
  /** `lib/tax.js:4`, and `tax.js:4`. */
  address: string;
  name: string;
  text: string;
  source: { file: SourceFile; label: StepLabel } | undefined;
}

export interface TrailOptions {
  /** As for a frame's excerpt. */
  excerpt: ExcerptOptions;
  linkTo(frame: Frame): string | undefined;
}

/** The steps that share a line. */
type Group = [PlacedStep, ...PlacedStep[]];

interface Entry {
  place: string;
  href: string | undefined;
  /** Its line of source, or else its words. */
  shown: Excerpt | string;
}

/** All that a trail's view is made from. */
interface Plan {
  entries: Entry[];
  /** The width of the places, where they stand beside the code. */
  column: number | undefined;
  /** How many steps are left out, and before which entry. */
  cut: number;
  cutAt: number;
}

const views = new WeakMap<Excerpt, { values: unknown[]; view?: Element }>();

/** A step this many lines from the failure is drawn in the failure's excerpt. */
const NEAR_LINES = 2;
/** The cells that a frame's bullet and line numbers take, and that a trail can give to its places. */
const SPARE_CELLS = 5;
/** Where the places would leave the code fewer cells, each stands above its line. */
const NARROWEST_CODE = 36;

/** The last step is the likeliest line to edit, so a trail that is too long loses those before it. */
export function stepsToDraw(steps: PlacedStep[]): PlacedStep[] {
  return steps.length > LIMITS.stepsDrawn ? [...steps.slice(0, LIMITS.stepsDrawn - 1), steps.at(-1)!] : steps;
}

export function isInExcerpt({ frame, source }: PlacedStep, culprit: Frame, excerpt: Excerpt): boolean {
  if (!source || frame.path !== culprit.path) return false;
  const { line } = source.label.start;
  return Math.abs(line - culprit.line!) <= NEAR_LINES || excerpt.rows.some(({ number }) => number === line);
}

/** `labelled` are the steps that an excerpt shows already. */
export function trailView(
  steps: PlacedStep[],
  labelled: PlacedStep[],
  form: TrailForm,
  options: TrailOptions,
): Element | undefined {
  const drawn = stepsToDraw(steps);
  const groups = groupsOf(
    drawn.filter((step) => !labelled.includes(step)),
    form,
  );
  const placeOf = (step: PlacedStep): string =>
    form.place === 'none' ? '' : visible(withoutColors(step[form.place])).replace(/[\t\n]/g, ' ');
  const column = Math.max(0, ...groups.map(([step]) => (step.source ? cellWidth(placeOf(step)) : 0)));
  const room = options.excerpt.room + SPARE_CELLS - column;

  const beside = column > 0 && room >= NARROWEST_CODE;
  const excerptOptions = beside ? { ...options.excerpt, room } : options.excerpt;
  const entries = groups.map((group): Entry => {
    const [step] = group;
    const source = form.steps === 'source' ? step.source : undefined;
    const labels = source ? group.map((member) => member.source!.label) : [];
    const shown = source ? stepExcerpt(source.file, labels, excerptOptions) : step.text;
    return { place: placeOf(step), href: options.linkTo(step.frame), shown };
  });
  const cut = steps.length - drawn.length;
  const cutAt = groups.at(-1)?.[0] === drawn.at(-1) ? -1 : entries.length;
  return cachedView({ entries, column: beside ? column : undefined, cut, cutAt });
}

/** A trail that comes back is one frozen view, which the later stages draw once. It goes when its first excerpt does. */
function cachedView(plan: Plan): Element | undefined {
  const { entries, ...rest } = plan;
  const anchor = entries[0]?.shown;
  if (typeof anchor !== 'object') return viewOf(plan);
  const values = [rest, ...entries].flatMap((part): unknown[] => Object.values(part));
  const known = views.get(anchor);
  if (known && isSameList(known.values, values)) return (known.view ??= Object.freeze(viewOf(plan)));
  views.set(anchor, { values });
  return viewOf(plan);
}

function viewOf({ entries, column, cut, cutAt }: Plan): Element | undefined {
  const parts = entries.map((entry) => entryViews(entry, column));
  if (cut > 0) parts.splice(cutAt, 0, [limitView(cut, 'step')]);
  return parts.length > 0 ? element('trail', withSourcesJoined(parts.flat())) : undefined;
}

function entryViews({ place, href, shown }: Entry, column: number | undefined): Element[] {
  const link = href === undefined ? undefined : { href };
  const heading = place === '' ? [] : [element('place', [place], link)];
  if (typeof shown !== 'object') return [element('step', [...heading, element('note', [shown])])];
  if (column === undefined) return [...heading, sourceView(shown)];
  const padded = [
    element('path', [place], link),
    element('padding', [' '.repeat(column - cellWidth(place))]),
  ];
  const rows = shown.rows.map((row) => rowView(row, row.kind === 'line' ? padded : [' '.repeat(column)]));
  return [element('source', rows, { labelled: 'true', placed: 'true' })];
}

function groupsOf(steps: PlacedStep[], form: TrailForm): Group[] {
  const groups = new Map<unknown, Group>();
  for (const step of steps) {
    const { source } = step;
    const key = source && form.steps === 'source' ? `${source.file.path}:${source.label.start.line}` : step;
    groups.set(key, [...(groups.get(key) ?? []), step] as Group);
  }
  return [...groups.values()];
}

/** Lines that follow one another are one excerpt, so that a theme draws one box around them. */
function withSourcesJoined(parts: Element[]): Element[] {
  const joined: Element[] = [];
  for (const view of parts) {
    const last = joined.at(-1);
    if (view.attrs.placed && last?.attrs.placed) last.children.push(...view.children);
    else joined.push(view);
  }
  return joined;
}
