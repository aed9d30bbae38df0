import { crypto } from '../../resources/dependencies';
import type { Scheme } from './declarations';

/** One way that the page can be seen: a colour scheme, and a range of widths in cells. */
export interface Variant {
  scheme: Scheme;
  from: number;
  /** The first width past the range. */
  to: number;
}

/** The classes that a page uses. Each is named by a hash of its rules, so no two pages' classes can clash. */
export class Classes {
  readonly #variants: Variant[];
  readonly #names = new Map<string, string>();
  readonly #rules = new Map<string, string[]>([['', []]]);

  constructor(variants: Variant[]) {
    this.#variants = variants;
  }

  /** The class for a list of declarations in each variant; empty where there are none. */
  nameFor(declarations: string[][]): string {
    if (declarations.every((list) => list.length === 0)) return '';
    const key = declarations.join('|');
    if (!this.#names.has(key)) {
      const name = `se-${crypto()
        .createHash('sha256')
        .update(JSON.stringify([key, this.#variants]))
        .digest('hex')
        .slice(0, 8)}`;
      this.#names.set(key, name);
      this.#addRules(name, declarations);
    }
    return this.#names.get(key)!;
  }

  css(): string {
    const blocks = [...this.#rules].map(
      ([condition, rules]) => condition + rules.join('') + '}'.repeat(condition.split('{').length - 1),
    );
    return blocks.join('\n');
  }

  #addRules(name: string, declarations: string[][]): void {
    const variants = this.#variants;
    const byCondition = new Map<string, Set<string>>();
    variants.forEach((variant, index) => {
      for (const declaration of declarations[index]!) {
        const holdsFor = (test: (other: Variant) => boolean): boolean =>
          variants.every((other, at) => !test(other) || declarations[at]!.includes(declaration));
        const condition = holdsFor(() => true)
          ? ''
          : holdsFor(({ scheme }) => scheme === variant.scheme)
            ? schemeCondition(variant)
            : (holdsFor(({ from }) => from === variant.from) ? '' : schemeCondition(variant)) +
              widthCondition(variant);
        byCondition.set(condition, (byCondition.get(condition) ?? new Set()).add(declaration));
      }
    });
    for (const [condition, list] of byCondition) {
      if (!this.#rules.has(condition)) this.#rules.set(condition, []);
      this.#rules.get(condition)!.push(`.styled-error .${name}{${[...list].join(';')}}`);
    }
  }
}

function schemeCondition({ scheme }: Variant): string {
  return `@media (prefers-color-scheme:${scheme}){`;
}

function widthCondition({ from, to }: Variant): string {
  return `@container styled-error (width>=${from}ch)${to === Infinity ? '' : ` and (width<${to}ch)`}{`;
}
