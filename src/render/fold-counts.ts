/** A fold counts what is left out for its sake: not what a style shows, and not what a style hides outright. */
import { element, type Element } from '../document/element';
import type { Cascade, Look } from '../style/cascade';
import { childElements, locate, type Located } from '../style/match';

const HOLDS_FOLDS = new Set(['styled-error', 'related', 'trace', 'properties']);
const COUNTED = new Set<unknown>(['elided', 'fields']);
const COUNT = /^\d+( more)? (frame|field)s?/;

/** A fold that stands for nothing under any of the cascades is taken out. */
export function withTrueCounts(document: Element, cascades: Cascade[]): Element {
  const visit = (node: Located, parents: (Look | undefined)[]): Element => {
    const view = node.element;
    if (!HOLDS_FOLDS.has(view.tag)) return view;
    const looks = cascades.map((cascade, at) => cascade.lookOf(node, parents[at]));
    const siblings = childElements(node);
    const recounted = (fold: Element, after: number): Element[] => {
      const covered = coveredAfter(siblings, after, Number(fold.attrs.count));
      const counts = cascades.map(
        (cascade, at) => covered.filter((other) => isFoldedAway(other, looks[at]!, cascade)).length,
      );
      return covered.length === 0 ? [fold] : withCount(fold, Math.max(...counts));
    };
    let index = 0;
    const children = view.children.flatMap<Element | string>((child) => {
      if (typeof child === 'string') return child;
      const at = index++;
      if (isCounted(child)) return recounted(child, at);
      const last = child.children.at(-1);
      if (child.tag !== 'item' || typeof last !== 'object' || !isCounted(last))
        return visit(siblings[at]!, looks);
      return element('item', [...child.children.slice(0, -1), ...recounted(last, at)], child.attrs);
    });
    const isSame = (child: Element | string, at: number): boolean => child === view.children[at];
    const unchanged = children.length === view.children.length && children.every(isSame);
    return unchanged ? view : element(view.tag, children, view.attrs);
  };
  return cascades.some(({ hasUserDisplay }) => hasUserDisplay) ? visit(locate(document), []) : document;
}

/** Whether a frame or a field would be hidden even if no fold stood for it. */
export function isHiddenOutright(node: Located, parent: Look, cascade: Cascade): boolean {
  const { tag, children, attrs } = node.element;
  const plain = Object.entries(attrs).filter(([name]) => name !== 'elided' && name !== 'folded');
  const unfolded = locate(element(tag, children, Object.fromEntries(plain)), node.parent, node.index);
  return cascade.lookOf(unfolded, parent).style.display === 'none';
}

function isFoldedAway(node: Located, parent: Look, cascade: Cascade): boolean {
  return cascade.lookOf(node, parent).style.display === 'none' && !isHiddenOutright(node, parent, cascade);
}

function isCounted({ tag, attrs }: Element): boolean {
  return tag === 'fold' && COUNTED.has(attrs.reason);
}

function coveredAfter(siblings: Located[], index: number, count: number): Located[] {
  const covered: Located[] = [];
  for (let at = index + 1; at < siblings.length && covered.length < count; at++)
    if (siblings[at]!.element.tag !== 'fold') covered.push(siblings[at]!);
  return covered;
}

/** The `count` attribute stays, since it says how many siblings belong to the fold. */
function withCount(fold: Element, count: number): Element[] {
  const [text] = fold.children;
  if (count === 0) return [];
  if (count === Number(fold.attrs.count) || typeof text !== 'string') return [fold];
  return [element('fold', [text.replace(COUNT, `${count}$1 $2${count === 1 ? '' : 's'}`)], fold.attrs)];
}
