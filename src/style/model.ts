/** Compiled styles. All of it is plain data, so the built-in themes are compiled when the package is built. */

export type Token =
  | { type: 'word' | 'string' | 'separator'; value: string }
  | { type: 'function'; value: string; args: Token[] };

/** Where something was written: a line of CSS (line and column from 1), or a key of a style object. */
export interface ThemeLocation {
  file?: string;
  line?: number;
  col?: number;
  /** The line itself. */
  source?: string;
  selector?: string;
  property?: string;
}

export interface Declaration {
  property: string;
  value: Token[];
  /** The value as written. */
  text: string;
  important?: boolean;
  place?: ThemeLocation;
}

export type Combinator = ' ' | '>' | '+' | '~';

export type Test =
  | { type: 'attribute'; name: string; operator?: string; value?: string; ignoreCase?: boolean }
  | { type: 'root' }
  /** The `a`n+`b`th child, or with `ofType` the like among children with the same tag. */
  | { type: 'nth'; a: number; b: number; fromEnd: boolean; ofType?: boolean }
  | { type: 'not' | 'is' | 'has'; selectors: Selector[] };

export interface Compound {
  /** How this joins the compound before it, or the element that `:has` is asked of. */
  combinator: Combinator;
  tag?: string;
  tests: Test[];
  /** From a built-in theme, whose tags and attributes mean our elements and never a plugin's own. */
  builtIn?: boolean;
}

/** Compounds from left to right. */
export type Selector = Compound[];

export type MediaTest =
  | { feature: 'min-width' | 'max-width'; value: number }
  | { feature: 'color' | 'monochrome' | 'grid' | 'light' | 'dark' };

/** With no operands, `and` always holds. `not` holds where none of its operands does. */
export type MediaCondition = MediaTest | { operator: 'and' | 'or' | 'not'; operands: MediaCondition[] };

/** Queries, of which one must hold. */
export type MediaList = MediaCondition[];

export interface Rule {
  selector: Selector;
  /** The selector as written, with nesting resolved. */
  text: string;
  pseudo?: 'before' | 'after';
  specificity: number;
  /** The `@media` blocks around the rule, which must all hold. */
  media: { text: string; queries: MediaList }[];
  declarations: Declaration[];
}

/** One step of the cascade: `base.css`, a theme, a plugin's style, or one `appendStyle`. */
export interface Layer {
  rules: Rule[];
  /** Built-in layers were checked when they were built. */
  builtIn?: boolean;
}

/** What `@media` asks about. */
export interface Media {
  /** In cells; `Infinity` where text does not wrap. */
  width: number;
  color: boolean;
  /** True on a terminal, false in a page. */
  grid: boolean;
  colorScheme: 'light' | 'dark';
}

/** A style as written, before any check, from CSS or from an object. */
export type Statement =
  | { type: 'rule'; selector: string; body: Statement[]; place: ThemeLocation }
  | { type: 'at-rule'; name: string; params: string; body?: Statement[]; place: ThemeLocation }
  | { type: 'declaration'; property: string; value: string; important: boolean; place: ThemeLocation };
