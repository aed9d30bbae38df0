import type { Node, Pseudo, Selector as SelectorNode } from 'postcss-selector-parser';
import { nthCheck, selectorParser } from '../resources/dependencies';
import { LIMITS } from '../resources/limits';
import { didYouMean } from '../text/spelling';
import { reasonOf } from '../text/wording';
import type { Combinator, Compound, Rule, Selector, Test } from './model';
import { Mistake } from './theme-error';

export type ParsedSelector = Pick<Rule, 'selector' | 'text' | 'pseudo' | 'specificity'>;

/** One class outweighs any number of tags. */
const CLASS_WEIGHT = 2 ** 20;

const STRING_OR_SPACE = /(\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\s+/gs;
const PSEUDO_ELEMENT = /^::?(before|after)$/i;
const PSEUDO_NAMES = [
  ':root',
  ':not',
  ':is',
  ':where',
  ':has',
  ':first-child',
  ':last-child',
  ':only-child',
  ':nth-child',
  ':nth-last-child',
  ':first-of-type',
  ':last-of-type',
  ':nth-of-type',
  '::before',
  '::after',
];

/** Parses a selector list. Inside another rule, `&` means `:is()` of all its `parents`. */
export function parseSelectors(
  text: string,
  parents: readonly ParsedSelector[] | undefined,
): ParsedSelector[] {
  if (text.length > LIMITS.selectorList)
    throw new Mistake(`The selector is longer than the limit of ${LIMITS.selectorList} characters.`);
  if (text.startsWith('//')) throw new Mistake('A comment in CSS is written /* like this */.');
  const written = parseList(text);
  if (!parents) return written.map(parsedOf);
  return unnest(written, parents).flatMap((list) => {
    const parsed = parseList(list).map(parsedOf);
    // `&` weighs as much as the heaviest parent, whichever of them matched.
    const specificity = parsed.reduce((most, one) => Math.max(most, one.specificity), 0);
    return parsed.map((one) => ({ ...one, specificity }));
  });
}

function parsedOf(node: SelectorNode): ParsedSelector {
  node.walkTags((tag) => void (tag.value = tag.value.replace(/^pretty-error$/i, 'styled-error')));
  const pseudo = node.last?.type === 'pseudo' ? PSEUDO_ELEMENT.exec(node.last.value)?.[1] : undefined;
  const nodes = pseudo ? [...node.nodes.slice(0, -1), selectorParser().universal()] : node.nodes;
  return {
    selector: convert(nodes, false, 0),
    text: String(node)
      .trim()
      .replace(STRING_OR_SPACE, (_, string: string | undefined) => string ?? ' '),
    ...(pseudo && { pseudo: pseudo.toLowerCase() as Rule['pseudo'] }),
    specificity: specificityOf(nodes),
  };
}

function parseList(text: string): SelectorNode[] {
  try {
    return selectorParser()().astSync(text).nodes;
  } catch (thrown) {
    const reason =
      thrown instanceof TypeError || thrown instanceof RangeError
        ? 'check its brackets and quotes.'
        : reasonOf(thrown);
    throw new Mistake(`The selector cannot be read: ${reason}`);
  }
}

/**
 * For each selector, a list without `&` that matches the same. Where the only `&` leads, each parent is
 * written out: `style` then has the plain selectors that RenderKid reads.
 */
function unnest(written: SelectorNode[], parents: readonly ParsedSelector[]): string[] {
  const all = parents.map(({ text }) => text);
  // Nothing is inside or beside a `::before`. Where no other parent is left, that is reported.
  const elements = parents.some(({ pseudo }) => !pseudo)
    ? parents.filter(({ pseudo }) => !pseudo).map(({ text }) => text)
    : all;
  const anyElement = `:is(${elements.join(', ')})`;
  let size = 0;
  const spend = (characters: number): void => {
    size += characters;
    if (size > LIMITS.selectorList)
      throw new Mistake(
        `With its parents, the selector is longer than the limit of ${LIMITS.selectorList} characters.`,
      );
  };
  return written.map((node) => {
    const pieces = aroundNesting(node);
    const own = pieces.join('');
    if (pieces.length > 2 || pieces[0] !== '') {
      spend((pieces.length - 1) * anyElement.length + own.length);
      return pieces.join(anyElement);
    }
    const leading = own === '' ? all : elements;
    for (const parent of leading) spend(parent.length + own.length);
    return leading.map((parent) => parent + own).join(',');
  });
}

/** The text before, between and after each `&`. One is implied where there is none, and before a combinator. */
function aroundNesting(node: SelectorNode): string[] {
  // No selector holds a NUL, so it can stand for the parent while the rest is turned back into text.
  node.walkNesting((nesting) => void (nesting.value = '\0' as '&'));
  const text = String(node).trim();
  const implied = !text.includes('\0') || /^[>+~]/.test(text);
  return (implied ? `\0 ${text}` : text).split('\0');
}

/** A `relative` selector, as in `:has(> a)`, may start with a combinator. */
function convert(nodes: Node[], relative: boolean, depth: number): Selector {
  if (depth > LIMITS.themeDepth)
    throw new Mistake(`The selector nests deeper than the limit of ${LIMITS.themeDepth}.`);
  const compounds: Selector = [];
  let combinator: Combinator | undefined;
  let current: Compound | undefined;
  for (const node of nodes) {
    if (node.type === 'comment') continue;
    if (node.type === 'combinator') {
      const value = node.value.trim() || ' ';
      if (![' ', '>', '+', '~'].includes(value)) throw new Mistake(`Unknown combinator "${value}".`);
      if (!current && (combinator !== undefined || !relative))
        throw new Mistake(`"${value}" needs a selector before it.`);
      [combinator, current] = [value as Combinator, undefined];
      continue;
    }
    if (!current) compounds.push((current = { combinator: combinator ?? ' ', tests: [] }));
    if (node.type === 'tag') current.tag = tagOf(node.value);
    else if (node.type !== 'universal') current.tests.push(...testsOf(node, depth));
  }
  if (!current)
    throw new Mistake(combinator ? `"${combinator}" needs a selector after it.` : 'The selector is empty.');
  if (compounds.length > LIMITS.selectorCompounds)
    throw new Mistake(`The selector has more parts than the limit of ${LIMITS.selectorCompounds}.`);
  return compounds;
}

function tagOf(name: string): string {
  if (/[;!@$%^{}=/]/.test(name)) throw new Mistake(`"${name}" is not the name of an element.`);
  return name.toLowerCase();
}

function testsOf(node: Node, depth: number): Test[] {
  switch (node.type) {
    case 'class':
    case 'id':
      if (node.value === '') throw new Mistake(`"${String(node).trim()}" needs a name after it.`);
      return [
        { type: 'attribute', name: node.type, operator: node.type === 'id' ? '=' : '~=', value: node.value },
      ];
    case 'attribute': {
      const { attribute, operator, value, insensitive } = node;
      if (!attribute || (operator !== undefined && value === undefined))
        throw new Mistake('An attribute is tested as [name] or [name="value"].');
      return [
        {
          type: 'attribute',
          name: attribute.toLowerCase(),
          ...(operator && { operator, value, ignoreCase: insensitive === true }),
        },
      ];
    }
    case 'pseudo':
      return pseudoTests(node, depth);
    case 'nesting':
      throw new Mistake('"&" only has a meaning inside another rule.');
    default:
      throw new Mistake(`"${String(node).trim()}" does not belong in a selector.`);
  }
}

function pseudoTests(node: Pseudo, depth: number): Test[] {
  const name = node.value.toLowerCase();
  const [, position = '', ofType] = /^:(first|last|only|nth|nth-last)-(?:child|(of-type))$/.exec(name) ?? [];
  if (position !== '') {
    const [a, b] = position.startsWith('nth') ? formulaOf(node) : [0, 1];
    const ends = position === 'only' ? [false, true] : [position.endsWith('last')];
    return ends.map((fromEnd) => ({ type: 'nth', a, b, fromEnd, ...(ofType && { ofType: true }) }));
  }
  switch (name) {
    case ':root':
      return [{ type: 'root' }];
    case ':not':
    case ':is':
    case ':where':
    case ':has': {
      if (node.nodes.length === 0) throw new Mistake(`${name} needs a selector in brackets.`);
      const selectors = node.nodes.map(({ nodes }) => convert(nodes, name === ':has', depth + 1));
      return [{ type: name === ':not' ? 'not' : name === ':has' ? 'has' : 'is', selectors }];
    }
    default:
      if (PSEUDO_ELEMENT.test(name)) throw new Mistake(`${name} must end its selector.`);
      throw new Mistake(
        `Unknown pseudo-class "${node.value}".${didYouMean(name, PSEUDO_NAMES) || ` There are ${PSEUDO_NAMES.join(', ')}.`}`,
      );
  }
}

function formulaOf(node: Pseudo): [number, number] {
  try {
    return nthCheck().parse(node.nodes.join(','));
  } catch {
    throw new Mistake(`${node.value} takes odd, even, a number, or a formula such as 2n+1.`);
  }
}

function specificityOf(nodes: Node[]): number {
  const weights = nodes.map((node): number => {
    if (node.type === 'tag') return 1;
    if (node.type === 'id') return CLASS_WEIGHT ** 2;
    if (node.type !== 'pseudo') return node.type === 'class' || node.type === 'attribute' ? CLASS_WEIGHT : 0;
    const name = node.value.toLowerCase();
    if (![':not', ':is', ':has'].includes(name)) return name === ':where' ? 0 : CLASS_WEIGHT;
    return node.nodes.reduce((most, inner) => Math.max(most, specificityOf(inner.nodes)), 0);
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}
