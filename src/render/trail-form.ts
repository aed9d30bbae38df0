/** A trail quotes code and names files, so it shows no more of either than a style shows of the app's frames. */
import { element, type Element, type TrailForm } from '../document/element';
import type { Cascade, Look } from '../style/cascade';
import { childElements, locate, type Located } from '../style/match';

const TOKEN_TYPES = 'keyword literal number string template regex comment name tag punctuation'.split(' ');

const parent = (tag: string, ...children: Element[]): Element => element(tag, children);

/** Stand-ins for the parts that a style may hide. */
const PATH = parent('path');
const FILE = parent('file');
const ADDRESS = parent('addr');
const NOTE = parent('note');
const TOKENS = TOKEN_TYPES.map((type) => element('token', [], { type }));
const MARKER = element('marker', [parent('number'), parent('code', NOTE)], { noted: 'true' });
const ROW = parent('row', parent('number', PATH), parent('code', ...TOKENS));
const SOURCE = element('source', [ROW, MARKER], { labelled: 'true' });
const HEAD = [parent('header', parent('pointer', FILE)), parent('footer', ADDRESS)];
const CULPRIT = element('item', [...HEAD, SOURCE], { origin: 'app', culprit: 'true' });
const CALLER = element('item', HEAD, { origin: 'app' });
const TRACE = parent('trace', CULPRIT, CALLER);
const TRAIL = parent('trail', SOURCE);

/** `looks` holds the error's look under each cascade. What one of them hides is left out for all. */
export function trailFormOf(error: Located, looks: Look[], cascades: Cascade[]): TrailForm {
  const place = childElements(error).findIndex(({ element: { tag } }) => tag === 'trace');
  const hiddenIn = (part: Element, index: number): Set<Element> =>
    new Set(cascades.flatMap((cascade, at) => hiddenUnder(locate(part, error, index), looks[at]!, cascade)));
  const inTrace = hiddenIn(TRACE, Math.max(1, place));
  const inTrail = hiddenIn(TRAIL, Math.max(1, place + 1));

  const form: TrailForm = { steps: 'source', place: 'address' };
  if (TOKENS.some((token) => inTrace.has(token) || inTrail.has(token))) form.steps = 'words';
  if (inTrace.has(CULPRIT) || inTrace.has(CALLER) || inTrail.has(NOTE)) form.steps = 'none';
  if (inTrace.has(ADDRESS)) form.place = inTrace.has(FILE) ? 'none' : 'name';
  if (inTrail.has(PATH) && !inTrail.has(ROW)) form.place = 'none';
  return form;
}

/** By the look of a stand-in, which settles those of its parts unless a rule looks further afield. */
const knownHidden = new WeakMap<Look, Element[]>();

function hiddenUnder(top: Located, outer: Look, cascade: Cascade): Element[] {
  const topLook = cascade.lookOf(top, outer);
  const known = knownHidden.get(topLook);
  if (known) return known;
  const hidden: Element[] = [];
  const visit = (node: Located, look: Look, isInHidden: boolean): void => {
    const isHidden = isInHidden || look.style.display === 'none';
    if (isHidden) hidden.push(node.element);
    for (const child of childElements(node)) visit(child, cascade.lookOf(child, look), isHidden);
  };
  const { farLookups } = cascade;
  visit(top, topLook, false);
  if (cascade.farLookups === farLookups) knownHidden.set(topLook, hidden);
  return hidden;
}
