import { isCustom, type Element } from '../document/element';
import type { Compound, Selector, Test } from './model';

/** An element in its place. The answers that it keeps make matching linear in the size of the document. */
export interface Located {
  readonly element: Element;
  readonly parent: Located | undefined;
  /** Among the parent's child elements, from 0. */
  readonly index: number;
  elements: Located[] | undefined;
  /** For a compound: whether this or one further along its combinator's direction matches. */
  answers: Map<Compound, boolean> | undefined;
}

export function locate(element: Element, parent?: Located, index = 0): Located {
  return { element, parent, index, elements: undefined, answers: undefined };
}

export function childElements(node: Located): Located[] {
  node.elements ??= node.element.children
    .filter((child) => typeof child !== 'string')
    .map((element, index) => locate(element, node, index));
  return node.elements;
}

/** Names of elements and attributes ignore case, as in HTML. */
export function attributeOf({ attrs }: Element, name: string): string | undefined {
  const key = Object.hasOwn(attrs, name)
    ? name
    : Object.keys(attrs).find((other) => other.toLowerCase() === name);
  return key === undefined ? undefined : attrs[key];
}

/** Whether the node matches the selector up to and including its compound `at`. */
export function matches(node: Located, selector: Selector, at = selector.length - 1): boolean {
  const compound = selector[at]!;
  if (!matchesCompound(node, compound)) return false;
  if (at === 0) return true;
  const step = compound.combinator === '>' || compound.combinator === ' ' ? parentOf : previousOf;
  const neighbour = step(node);
  if (compound.combinator === '>' || compound.combinator === '+')
    return neighbour !== undefined && matches(neighbour, selector, at - 1);
  return anyAlong(neighbour, step, compound, (other) => matches(other, selector, at - 1));
}

/** Whether a selector looks at anything but an element's own name and attributes and those of its ancestors. */
export function dependsOnPosition(selector: Selector): boolean {
  return selector.some(
    ({ combinator, tests }) =>
      combinator === '+' ||
      combinator === '~' ||
      tests.some(
        (test) =>
          test.type === 'nth' ||
          test.type === 'has' ||
          ('selectors' in test && test.selectors.some(dependsOnPosition)),
      ),
  );
}

/** False where the node's ancestors rule the selector out, whatever stands beside or inside it. */
export function ancestorsAllow(node: Located, selector: Selector): boolean {
  const ancestry = [...selector.slice(0, -1), { ...selector.at(-1)!, tests: [] }];
  return dependsOnPosition(ancestry) || matches(node, ancestry);
}

/** Whether a selector can depend on the siblings or the other descendants of one of an element's ancestors. */
export function looksPastParent(selector: Selector): boolean {
  // From here on, each compound is about the element or a sibling of it.
  const own = Math.max(
    0,
    selector.findLastIndex(({ combinator }) => combinator === '>' || combinator === ' '),
  );
  const looksPast = (test: Test): boolean =>
    'selectors' in test &&
    test.selectors.some((inner) =>
      test.type === 'has' ? inner.some(({ tests }) => tests.some(looksPast)) : looksPastParent(inner),
    );
  return (
    dependsOnPosition(selector.slice(0, own)) ||
    selector.slice(own).some(({ tests }) => tests.some(looksPast))
  );
}

const parentOf = (node: Located): Located | undefined => node.parent;
const previousOf = (node: Located): Located | undefined =>
  node.parent && childElements(node.parent)[node.index - 1];
const nextOf = (node: Located): Located | undefined =>
  node.parent && childElements(node.parent)[node.index + 1];

function anyAlong(
  first: Located | undefined,
  step: typeof parentOf,
  key: Compound,
  test: (node: Located) => boolean,
): boolean {
  const visited: Located[] = [];
  let answer: boolean | undefined;
  for (let node = first; node && answer === undefined; node = step(node)) {
    answer = node.answers?.get(key) ?? (test(node) || undefined);
    visited.push(node);
  }
  for (const node of visited) (node.answers ??= new Map()).set(key, answer ?? false);
  return answer ?? false;
}

/** For `:has`: whether the selector, from its compound `at`, matches going on from the node. */
function leadsTo(node: Located, selector: Selector, at: number): boolean {
  const compound = selector[at];
  if (!compound) return true;
  const test = (other: Located): boolean =>
    matchesCompound(other, compound) && leadsTo(other, selector, at + 1);
  const next = nextOf(node);
  if (compound.combinator === '+') return next !== undefined && test(next);
  if (compound.combinator === '~') return anyAlong(next, nextOf, compound, test);
  const deep = compound.combinator === ' ';
  const answer =
    node.answers?.get(compound) ??
    childElements(node).some((child) => test(child) || (deep && leadsTo(child, selector, at)));
  (node.answers ??= new Map()).set(compound, answer);
  return answer;
}

function matchesCompound(node: Located, { tag, tests, builtIn }: Compound): boolean {
  const own = node.element.tag;
  if (tag !== undefined && tag !== own && tag !== own.toLowerCase()) return false;
  if (builtIn && isCustom(node.element) && (tag !== undefined || tests.some(isAboutAttribute))) return false;
  for (const test of tests) if (!passes(node, test)) return false;
  return true;
}

function isAboutAttribute({ type }: Test): boolean {
  return type === 'attribute';
}

export function passes(node: Located, test: Test): boolean {
  switch (test.type) {
    case 'attribute':
      return hasAttribute(node.element, test);
    case 'root':
      return node.parent === undefined;
    case 'nth': {
      const { index, count } = placeOf(node, test.ofType === true);
      const steps = (test.fromEnd ? count - index : index + 1) - test.b;
      return test.a === 0 ? steps === 0 : steps % test.a === 0 && steps / test.a >= 0;
    }
    case 'has':
      return test.selectors.some((selector) => leadsTo(node, selector, 0));
    default:
      return test.selectors.some((selector) => matches(node, selector)) === (test.type === 'is');
  }
}

const placesByTag = new WeakMap<Located, { indexes: number[]; counts: Map<string, number> }>();

/** Among its siblings, or those with its tag; the index counts from 0. */
function placeOf({ parent, index, element }: Located, ofType: boolean): { index: number; count: number } {
  if (!parent || !ofType) return { index, count: parent ? childElements(parent).length : 1 };
  if (!placesByTag.has(parent)) {
    const counts = new Map<string, number>();
    const indexes = childElements(parent).map(
      ({ element: { tag } }) => counts.set(tag, (counts.get(tag) ?? 0) + 1).get(tag)! - 1,
    );
    placesByTag.set(parent, { indexes, counts });
  }
  const { indexes, counts } = placesByTag.get(parent)!;
  return { index: indexes[index]!, count: counts.get(element.tag)! };
}

function hasAttribute(element: Element, test: Test & { type: 'attribute' }): boolean {
  const found = attributeOf(element, test.name);
  if (found === undefined || test.value === undefined) return found !== undefined;
  const [actual, wanted] = test.ignoreCase
    ? [found.toLowerCase(), test.value.toLowerCase()]
    : [found, test.value];
  if (test.operator === '=') return actual === wanted;
  if (test.operator === '|=') return actual === wanted || actual.startsWith(`${wanted}-`);
  if (wanted === '') return false;
  if (test.operator === '~=') return actual.split(/\s+/).includes(wanted);
  return test.operator === '^='
    ? actual.startsWith(wanted)
    : test.operator === '$='
      ? actual.endsWith(wanted)
      : actual.includes(wanted);
}
