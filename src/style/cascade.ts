import { isCustom, type Element } from '../document/element';
import {
  ancestorsAllow,
  attributeOf,
  dependsOnPosition,
  looksPastParent,
  matches,
  passes,
  type Located,
} from './match';
import type { Declaration, Rule, Selector, Token } from './model';
import { inheritedFrom, INITIAL, isProperty, setProperty, type Style } from './properties';
import { resolver, substitute } from './variables';

/** How an element is drawn. Like elements under like ancestors share one, so it is computed once. */
export interface Look {
  readonly style: Style;
  readonly before: Style | undefined;
  readonly after: Style | undefined;
  readonly variable: (name: string) => Token[] | undefined;
  /** The kinds of child seen under it. */
  readonly kinds: Branch;
}

/** A tree of an element's tag, then the name and value of each attribute that a selector asks about. */
interface Branch {
  next: Map<string, Branch>;
  kind: Kind | undefined;
}

interface Kind {
  /** The rules that match every element of this kind, by their places in the cascade. */
  certain: number[];
  /** The rules that also ask about siblings or descendants, and are tried on each element. */
  possible: number[];
  /** Whether any of those looks outside the element's parent. */
  looksFar: boolean;
  looks: Map<string, Look>;
  /** The look where none of the possible rules matches. */
  usual: Look | undefined;
}

/** Attribute values are users' text, so there is no end to the kinds that a server may see. */
const MOST_KINDS = 5000;

/** The branch for plugins' own tags. No element has an empty tag. */
const CUSTOM = '';

const UNSET: Token[] = [{ type: 'word', value: 'unset' }];

/** Computes styles from rules that are in cascade order, the winner last. */
export class Cascade {
  /** Goes up whenever a look has depended on what stands outside an element's parent, other than its ancestors. */
  farLookups = 0;
  /** Whether a rule that is not built in says what is shown. */
  readonly hasUserDisplay: boolean;
  readonly #rules: readonly Rule[];
  readonly #byTag = new Map<string | undefined, number[]>();
  /** For each attribute that a selector names, whether its value matters or only its presence. */
  readonly #attributes = new Map<string, boolean>();
  #top = topLook();
  #kinds = 0;

  constructor(rules: readonly Rule[]) {
    this.#rules = rules;
    this.hasUserDisplay = rules.some(
      ({ selector, declarations }) =>
        !selector[0]?.builtIn && declarations.some(({ property }) => property === 'display'),
    );
    rules.forEach(({ selector }, index) => {
      const { tag } = selector.at(-1)!;
      if (!this.#byTag.has(tag)) this.#byTag.set(tag, []);
      this.#byTag.get(tag)!.push(index);
      this.#noteAttributes(selector);
    });
  }

  /** `parent` is the look of the node's parent, and is left out for the root. */
  lookOf(node: Located, parent: Look = this.#start()): Look {
    const branch = this.#branchOf(node.element, parent);
    const kind = (branch.kind ??= this.#kindOf(node));
    if (kind.looksFar) this.farLookups++;
    const also = kind.possible.length === 0 ? kind.possible : this.#matching(node, kind.possible);
    if (also.length === 0) return (kind.usual ??= this.#compute(kind.certain, parent));
    const variant = also.join();
    if (!kind.looks.has(variant)) kind.looks.set(variant, this.#compute([...kind.certain, ...also], parent));
    return kind.looks.get(variant)!;
  }

  #start(): Look {
    if (this.#kinds > MOST_KINDS) [this.#top, this.#kinds] = [topLook(), 0];
    return this.#top;
  }

  #noteAttributes(selector: Selector): void {
    for (const test of selector.flatMap(({ tests }) => tests)) {
      if ('selectors' in test) test.selectors.forEach((inner) => this.#noteAttributes(inner));
      if (test.type === 'attribute')
        this.#attributes.set(test.name, this.#attributes.get(test.name) || test.value !== undefined);
    }
  }

  #matching(node: Located, rules: number[]): number[] {
    return rules.filter((index) => matches(node, this.#rules[index]!.selector));
  }

  #branchOf(element: Element, parent: Look): Branch {
    const { tag, attrs } = element;
    let branch = follow(isCustom(element) ? follow(parent.kinds, CUSTOM) : parent.kinds, tag);
    for (const name in attrs) {
      const byValue = this.#attributes.get(name) ?? this.#attributes.get(name.toLowerCase());
      if (byValue !== undefined) branch = follow(follow(branch, name), byValue ? attrs[name]! : '');
    }
    return branch;
  }

  #kindOf(node: Located): Kind {
    const kind: Kind = { certain: [], possible: [], looksFar: false, looks: new Map(), usual: undefined };
    for (const index of [
      ...(this.#byTag.get(node.element.tag.toLowerCase()) ?? []),
      ...(this.#byTag.get(undefined) ?? []),
    ]) {
      const { selector } = this.#rules[index]!;
      if (!selector.at(-1)!.tests.every((test) => test.type !== 'attribute' || passes(node, test))) continue;
      const positional = dependsOnPosition(selector);
      if (positional && ancestorsAllow(node, selector)) kind.possible.push(index);
      if (!positional && matches(node, selector)) kind.certain.push(index);
    }
    kind.looksFar = kind.possible.some((index) => looksPastParent(this.#rules[index]!.selector));
    return kind;
  }

  #compute(matched: number[], parent: Look): Look {
    this.#kinds++;
    const rules = matched.toSorted((a, b) => a - b).map((index) => this.#rules[index]!);
    const computeFor = (
      pseudo: Rule['pseudo'],
      from: Pick<Look, 'style' | 'variable'>,
    ): Pick<Look, 'style' | 'variable'> =>
      compute(
        rules.filter((rule) => rule.pseudo === pseudo).flatMap((rule) => rule.declarations),
        from,
      );
    const own = computeFor(undefined, parent);
    const generated = (pseudo: Rule['pseudo']): Style | undefined => {
      const style = rules.some((rule) => rule.pseudo === pseudo) ? computeFor(pseudo, own).style : undefined;
      return style?.content && style.display !== 'none' ? style : undefined;
    };
    return {
      style: own.style,
      before: generated('before'),
      after: generated('after'),
      variable: own.variable,
      kinds: newBranch(),
    };
  }
}

/** The text of a `::before` or `::after`. */
export function generatedText({ content = [] }: Style, element: Element): string {
  let text = '';
  for (const part of content)
    text += typeof part === 'string' ? part : (attributeOf(element, part.attribute) ?? '');
  return text;
}

function newBranch(): Branch {
  return { next: new Map(), kind: undefined };
}

function follow({ next }: Branch, key: string): Branch {
  let branch = next.get(key);
  if (!branch) next.set(key, (branch = newBranch()));
  return branch;
}

function topLook(): Look {
  return {
    style: INITIAL,
    before: undefined,
    after: undefined,
    variable: () => undefined,
    kinds: newBranch(),
  };
}

function compute(
  all: Declaration[],
  parent: Pick<Look, 'style' | 'variable'>,
): Pick<Look, 'style' | 'variable'> {
  const declarations = [
    ...all.filter(({ important }) => !important),
    ...all.filter(({ important }) => important),
  ];
  const own = new Map(
    declarations
      .filter(({ property }) => property.startsWith('--'))
      .map(({ property, value }) => [property, value]),
  );
  const variable = own.size > 0 ? resolver(own, parent.variable) : parent.variable;
  const style = inheritedFrom(parent.style);
  for (const { property, value } of declarations) {
    if (!isProperty(property)) continue;
    try {
      setProperty(style, property, substitute(value, variable), parent.style);
    } catch {
      // The theme was checked, so a variable has no value that suits this element. The declaration has still won.
      setProperty(style, property, UNSET, parent.style);
    }
  }
  return { style, variable };
}
