import { BoundedCache } from '../resources/bounded-cache';
import { fieldsNamedIn } from '../text/named-fields';
import { Cascade } from './cascade';
import type { Layer, Media, MediaCondition, MediaTest, Rule } from './model';

/** Layers in their order, and the cascade that they make for each kind of screen. */
export class Stylesheet {
  readonly layers: readonly Layer[];
  readonly #firstSeen: boolean;
  readonly #cascades = new BoundedCache<string, Cascade>(32);
  #rules: Rule[] | undefined;
  #namedFields: ReadonlySet<string> | undefined;

  /**
   * With `firstSeen`, rules stand in RenderKid's order: specificity counts for nothing, and a selector
   * keeps the place where it was first written.
   */
  constructor(layers: readonly Layer[], firstSeen: boolean) {
    this.layers = layers;
    this.#firstSeen = firstSeen;
  }

  /** In cascade order, the winner last. */
  get rules(): readonly Rule[] {
    return (this.#rules ??= this.#firstSeen
      ? inFirstSeenOrder(this.layers)
      : this.layers.flatMap(({ rules }) => rules.toSorted((a, b) => a.specificity - b.specificity)));
  }

  /** The widths at which a rule starts or stops to apply: each is the first width of a new range. */
  get breakpoints(): number[] {
    const tests = this.rules.flatMap(({ media }) => media.flatMap(({ queries }) => queries.flatMap(testsIn)));
    const widths = tests.flatMap((test) =>
      'value' in test ? test.value + (test.feature === 'max-width' ? 1 : 0) : [],
    );
    return [...new Set(widths)].sort((a, b) => a - b);
  }

  /** The fields that a user's rule singles out, as in `property[name=query]`. */
  get namedFields(): ReadonlySet<string> {
    return (this.#namedFields ??= fieldsNamedIn(this.rules));
  }

  cascadeFor(media: Media): Cascade {
    const key = `${media.width} ${media.color} ${media.grid} ${media.colorScheme}`;
    return (
      this.#cascades.get(key) ??
      this.#cascades.set(key, new Cascade(this.rules.filter((rule) => applies(rule, media))))
    );
  }
}

function inFirstSeenOrder(layers: readonly Layer[]): Rule[] {
  const [base, ...others] = layers;
  const bySelector = new Map<string, Rule[]>();
  for (const rule of others.flatMap(({ rules }) => rules)) {
    if (!bySelector.has(rule.text)) bySelector.set(rule.text, []);
    bySelector.get(rule.text)!.push(rule);
  }
  return [
    ...(base?.rules.toSorted((a, b) => a.specificity - b.specificity) ?? []),
    ...[...bySelector.values()].flat(),
  ];
}

function testsIn(condition: MediaCondition): MediaTest[] {
  return 'operands' in condition ? condition.operands.flatMap(testsIn) : [condition];
}

function applies(rule: Rule, media: Media): boolean {
  return rule.media.every(({ queries }) => queries.some((query) => holds(query, media)));
}

function holds(test: MediaCondition, media: Media): boolean {
  if ('operands' in test) {
    const met = (operand: MediaCondition): boolean => holds(operand, media);
    if (test.operator === 'and') return test.operands.every(met);
    return test.operands.some(met) === (test.operator === 'or');
  }
  if ('value' in test)
    return test.feature === 'min-width' ? media.width >= test.value : media.width <= test.value;
  if (test.feature === 'color' || test.feature === 'monochrome')
    return media.color === (test.feature === 'color');
  return test.feature === 'grid' ? media.grid : media.colorScheme === test.feature;
}
