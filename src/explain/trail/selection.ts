/** Which steps of a value's way are worth a place in the report. */
import { LIMITS } from '../../resources/limits';
import { isInside } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import { Lines } from '../../text/lines';
import type { Fault } from '../code/fault';
import type { Finding, FindingKind } from './origin';
import { placeOfStep } from './wording';

const CAUSE = 3;
const HANDOVER = 2;
const PASSING = 1;
const MOST_WITH_PADDING = 2;

const WEIGHTS: Record<FindingKind, number> = {
  'left-out': CAUSE,
  unassigned: CAUSE,
  'loop-index': CAUSE,
  'empty-return': CAUSE,
  'no-return': CAUSE,
  promise: CAUSE,
  promises: CAUSE,
  lookup: CAUSE,
  'only-write': CAUSE,
  deleted: CAUSE,
  missing: CAUSE,
  'missing-export': CAUSE,
  cycle: CAUSE,
  environment: CAUSE,
  unbound: CAUSE,
  built: CAUSE,
  argument: HANDOVER,
  default: HANDOVER,
  property: HANDOVER,
  added: HANDOVER,
  export: HANDOVER,
  table: HANDOVER,
  literal: PASSING,
  variable: PASSING,
  return: PASSING,
  call: PASSING,
  read: PASSING,
  callback: PASSING,
  loop: PASSING,
};
/** These are causes even where they are about what holds the value. */
const SPOILS_HOLDER = /^(?:promises?|cycle|left-out|missing.*|only-write)$/;

/** One step for each line: the end of the way, then the causes, then where the value changes hands. */
export function stepsToDraw(way: Finding[], fault: Fault): Finding[] {
  const isMarked = ({ node, kind }: Finding): boolean =>
    kind !== 'environment' && treeAround(node) === fault.place.tree && isInside(node, fault.node);
  const steps = way.filter((step) => !isMarked(step));
  const byLine = new Map<string, Finding>();
  for (const step of steps) {
    const line = lineOf(step);
    const known = byLine.get(line);
    if (!known || weightOf(step) > weightOf(known) || isBetterOnLine(step, known)) byLine.set(line, step);
  }
  const last = steps.findLast(({ kind }) => kind !== 'table');
  const end = last && byLine.get(lineOf(last));
  const rank = (step: Finding): number =>
    step === end ? Math.max(weightOf(step), HANDOVER) + 0.5 : weightOf(step);
  const kept = [...byLine.values()].sort((a, b) => rank(b) - rank(a)).slice(0, LIMITS.stepsDrawn);
  // Beside a cause, a step that only passes the value on is not worth its two rows.
  const hasCause = kept.some((step) => weightOf(step) === CAUSE);
  const isPadding = (step: Finding): boolean =>
    hasCause && weightOf(step) === PASSING && kept.indexOf(step) >= MOST_WITH_PADDING;
  const drawn = kept.filter((step) => !isPadding(step) && !isIdle(step, step === end, fault));
  return way.filter((step) => drawn.includes(step));
}

function weightOf({ kind, about }: Finding): number {
  const weight = WEIGHTS[kind];
  if (about === 'holder' && weight === CAUSE && !SPOILS_HOLDER.test(kind)) return HANDOVER;
  return weight;
}

/** `rows = load()` is told by its variable, but `row = rows[0].first` by neither of its reads. */
function isBetterOnLine(step: Finding, known: Finding): boolean {
  if (step.kind === 'environment') return true;
  return (
    weightOf(step) === weightOf(known) &&
    ((weightOf(step) === CAUSE && step.about === known.about) || known.kind === 'read')
  );
}

/** A step that only passes the value on says nothing new right beside the failing line. */
function isIdle(step: Finding, isEnd: boolean, { place }: Fault): boolean {
  if (weightOf(step) > PASSING || treeAround(step.node) !== place.tree) return false;
  const distance = Math.abs(lineNumberOf(step) - place.frame.line!);
  return distance === 0 || (distance === 1 && !isEnd);
}

function lineNumberOf(step: Finding): number {
  return new Lines(treeAround(step.node).file.text, true).lineOf(placeOfStep(step).start);
}

function lineOf(step: Finding): string {
  return `${treeAround(step.node).file.path}:${lineNumberOf(step)}`;
}
