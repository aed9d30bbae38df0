/** The steps that the bad value must have taken, and then those of what it was looked up by or built from. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { isFunction } from '../../syntax/functions';
import { isInside, unwrapped } from '../../syntax/nodes';
import { bindingOf, isReference } from '../../syntax/scopes';
import { nodesIn } from '../../syntax/tree';
import { badOrigins, type Fault } from '../code/fault';
import { originsOf } from './expressions';
import { constantOf, sharedSteps, type Finding, type Origin } from './origin';
import type { Run } from './run';
import { mayBeUndefined, isNullish } from './value-tests';

/** A value that was built from undefined shows it. */
const MADE_OF_UNDEFINED = /[\w/'"-]undefined|undefined[\w/.]*['"]|\bNaN\b/;

export function wayOf(fault: Fault): Finding[] {
  const way: Finding[] = [];
  const tables: Finding[] = [];
  let origins = badOrigins(fault);
  let about: Finding['about'];
  while (way.length < LIMITS.stepsFollowed) {
    const steps = sharedSteps(origins).filter(
      (step) => !way.some(({ node, kind }) => node === step.node && kind === step.kind),
    );
    way.push(
      ...steps
        .filter(({ isIncidental }) => !isIncidental)
        .map((step) => (about && !step.about ? { ...step, about } : step)),
    );
    const direct = steps.findLast((step) => step.about === undefined);
    // A piece of a text that was cut up leads on to the text.
    const isPiece = direct?.kind === 'lookup' && !direct.inputs && steps.at(-1)!.kind === 'built';
    const last = isPiece ? steps.at(-1) : direct;
    if (last?.table && !steps.some(({ kind }) => kind === 'missing')) tables.push(...tableOf(last, origins));
    if (!last?.inputs || steps.some((step) => step.about === 'key')) break;
    const next = last.kind === 'lookup' ? askedFor(last, origins) : guiltyPart(last, origins);
    if (!next) break;
    ({ origins, about } = next);
  }
  return [...way, ...tables];
}

interface Onward {
  origins: Origin[];
  /** Left out where the value that is followed on is itself the bad one. */
  about?: Finding['about'];
}

function askedFor(lookup: Finding, origins: Origin[]): Onward | undefined {
  const [input] = lookup.inputs!;
  const key = input && isFunction(unwrapped(input)) ? comparedWith(unwrapped(input)) : input;
  return key && { origins: inEachRun(key, lookup, origins), about: 'key' };
}

/** Where the entries that a look-up searched were put there, if that is one place. */
function tableOf(lookup: Finding, origins: Origin[]): Finding[] {
  const tables = inEachRun(lookup.table!, lookup, origins).filter(({ value }) => !isNullish(value));
  const entries = tables.flatMap(({ value }) => {
    if (value.kind === 'collection') return value.elements();
    return (value.kind === 'object' && value.added?.()) || [];
  });
  const filled = sharedSteps(entries).find(
    ({ kind, isIncidental }) => (kind === 'added' || kind === 'property') && !isIncidental,
  );
  const isOwn = filled !== undefined && entries.every(({ steps }) => steps[0]?.node === filled.node);
  const hasKeys = tables.some(({ value }) => value.kind === 'object' && value.node.properties.length > 0);
  const made = isOwn && !hasKeys ? filled : sharedSteps(tables).findLast(({ about }) => about === undefined);
  return made
    ? [
        {
          kind: 'table',
          node: made.node,
          run: made.run,
          name: made === filled ? 'filled' : 'made',
          about: 'holder',
        },
      ]
    : [];
}

/** The `code` of `(region) => region.name === code`. */
export function comparedWith(callback: Node): Node | undefined {
  const isOuter = (side: Node): boolean => {
    const names = nodesIn(side).filter(isReference);
    return (
      names.length > 0 &&
      names.every((name) => !isInside(bindingOf(name)?.identifier ?? callback, callback) || !bindingOf(name))
    );
  };
  const sides = nodesIn(callback).flatMap((node) =>
    node.type === 'BinaryExpression' && /^===?$/.test(node.operator) ? [node.left, node.right] : [],
  );
  const outer = sides.filter(isOuter);
  return outer.length === 1 ? outer[0] : undefined;
}

/** The one part that can be undefined, or else what the parts that vary have in common. */
function guiltyPart(made: Finding, origins: Origin[]): Onward | undefined {
  const parts = partsOf(made, origins);
  const gaps = parts
    .map((part) => part.filter(({ value }) => mayBeUndefined(value)))
    .filter((part) => part.length > 0);
  const isSure = (part: Origin[]): boolean =>
    part.length > 0 && part.every(({ value }) => value.kind === 'undefined');
  const sure = parts.filter(isSure);
  if (sure.length === 1) return { origins: sure[0]! };
  if (gaps.length === 1 && MADE_OF_UNDEFINED.test(made.run.walk.parsed.message)) return { origins: gaps[0]! };
  const fromElsewhere = parts.filter((part) =>
    part.some(({ steps }) => steps.some(({ node }) => !isInside(node, made.node))),
  );
  const varying = fromElsewhere.filter((part) => constantOf(part) === undefined);
  return { origins: (varying.length > 0 ? varying : fromElsewhere).flat(), about: 'part' };
}

/** For `new Date(`${year}-${month}`)`, the origins of `year` and of `month`. */
function partsOf(made: Finding, origins: Origin[]): Origin[][] {
  return made.inputs!.flatMap((input) => {
    const part = inEachRun(input, made, origins);
    const [first] = sharedSteps(part);
    return first?.kind === 'built' && first.node === unwrapped(input) ? partsOf(first, part) : [part];
  });
}

/** The ways share a step's place, but each may pass it in another run. */
function inEachRun(input: Node, step: Finding, origins: Origin[]): Origin[] {
  const runs = new Set<Run>();
  for (const { steps } of origins) for (const { node, run } of steps) if (node === step.node) runs.add(run);
  return [...runs].flatMap((run) => originsOf(input, run.at(input)));
}
