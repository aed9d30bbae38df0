import type { Element } from './document/element';
import { objectForm, type ObjectForm } from './document/object-form';
import { setCapturing } from './hosts/captures';
import { installHooks, removeHooks } from './hosts/hooks';
import { createMiddleware, type Middleware, type MiddlewareOptions } from './hosts/middleware';
import { rendererFor } from './hosts/renderer-view';
import { createReporter, START_CHECKS, type StartOptions } from './hosts/reporter';
import { parse, toDocument, toPage, toText } from './pipeline';
import type { RenderKid } from './renderkid-api';
import type { FilterCallback, ParsedErrorFilter, SkipCallback } from './rules/apply';
import {
  BOOLEAN,
  checked,
  checkedOptions,
  entriesOf,
  FUNCTION,
  NAME,
  PATTERN,
  STYLE,
  TEXT,
} from './settings/checks';
import { LISTS, OPTION_NAMES, withOptions, type ListName, type Options } from './settings/options';
import { processSettings } from './settings/saved';
import { defaultSettings, withPlugin, withStyle, type Plugin, type Settings } from './settings/settings';
import type { StyleInput } from './style/compile';
import { styleObjectOf } from './style/style-object';
import type { ParsedError } from './trace/model';

// The keys of methods for the pretty-error class, which no method of a user's subclass can collide with.
export const CHANGE = Symbol('change');
export const ADD = Symbol('add');
export const REMOVE = Symbol('remove');

/** Holds settings and runs the stages with them. Every setter returns the instance. */
export class StyledError {
  static #shared: StyledError | undefined;
  #settings: Settings;
  /** What `start()` does where its options are silent. */
  #startDefaults: StartOptions;
  #renderer: { stylesheet: Settings['stylesheet']; kid: RenderKid } | undefined;

  constructor(options: Options = {}, /** @internal */ base: Settings = defaultSettings()) {
    this.#settings = withOptions(base, options, 'new StyledError()');
    this.#startDefaults = { console: true, stack: base.compat };
  }

  /** Styles all of the process's errors, with one shared instance that starts from the preload's settings. */
  static start(options: Options & StartOptions = {}): StyledError {
    return startWith(StyledError.#sharedInstance(), options);
  }

  static stop(): void {
    removeHooks();
    setCapturing(false);
  }

  static #sharedInstance(): StyledError {
    if (!StyledError.#shared) {
      const { settings, console } = processSettings();
      StyledError.#shared = new StyledError({}, settings);
      StyledError.#shared.#startDefaults = { console };
    }
    return StyledError.#shared;
  }

  /** The text for any thrown value. It never throws. `logIt` also writes it to stderr. */
  render(value: unknown, logIt = false, useColors?: boolean): string {
    const log = logIt === true;
    const colors = useColors === undefined || useColors === null ? undefined : Boolean(useColors);
    const text = toText(value, this.#settings, {
      colors,
      stream: this.#settings.stream ?? (log ? process.stderr : undefined),
    });
    if (log) console.error(text);
    return text;
  }

  /** The trace model after the rules; safe for `JSON.stringify`. */
  parse(value: unknown): ParsedError {
    return parse(value, this.#settings);
  }

  toDocument(value: unknown): Element {
    return toDocument(value, this.#settings);
  }

  /** A self-contained page, or a fragment whose styles cannot leak. */
  toHTML(value: unknown, options: { fragment?: boolean } = {}): string {
    const { fragment = false } = checkedOptions(options, { fragment: BOOLEAN }, 'toHTML()');
    return toPage(value, this.#settings, fragment).html;
  }

  /** The document as nested objects, as in pretty-error. */
  getObject(value: unknown): Record<string, ObjectForm> {
    return objectForm(this.toDocument(value), this.#rootName);
  }

  /** The rules of the theme and of all that is laid over it, as a style object. */
  get style(): Record<string, Record<string, string | number>> {
    return styleObjectOf(this.#settings.stylesheet.layers.slice(1), this.#rootName);
  }

  /** A RenderKid instance with the current style. */
  get renderer(): RenderKid {
    const { stylesheet } = this.#settings;
    if (this.#renderer?.stylesheet !== stylesheet) {
      this.#renderer = {
        stylesheet,
        kid: rendererFor(styleObjectOf(stylesheet.layers, this.#rootName), (style) =>
          this.appendStyle(style),
        ),
      };
    }
    return this.#renderer.kid;
  }

  config(options: Options): this {
    return this.#set(withOptions(this.#settings, options, 'config()'));
  }

  /** Lays a style over the theme. It wins whatever the specificity. */
  appendStyle(style: StyleInput): this {
    return this.#set(withStyle(this.#settings, checked(style, STYLE, 'appendStyle(): the style')));
  }

  use(plugin: Plugin): this {
    checked(plugin?.name, NAME, 'use(): the plugin\'s "name"');
    if (plugin.section !== undefined) checked(plugin.section, FUNCTION, 'use(): "section"');
    if (plugin.explain !== undefined) checked(plugin.explain, FUNCTION, 'use(): "explain"');
    if (plugin.style !== undefined) checked(plugin.style, STYLE, 'use(): "style"');
    return this.#set(withPlugin(this.#settings, plugin));
  }

  /** Shows `name` in place of a path in addresses. */
  alias(pattern: string | RegExp, name: string): this {
    const alias = {
      pattern: checked(pattern, PATTERN, 'alias(): the path'),
      name: checked(name, TEXT, 'alias(): the name'),
    };
    return this.#set({ aliases: [...this.#settings.aliases, alias] });
  }

  removeAlias(pattern: string | RegExp): this {
    const written = String(checked(pattern, PATTERN, 'removeAlias(): the path'));
    return this.#set({
      aliases: this.#settings.aliases.filter((alias) => String(alias.pattern) !== written),
    });
  }

  removeAllAliases(): this {
    return this.#set({ aliases: [] });
  }

  /** Drops the frames of packages, of those nested under them, and of dependencies that only they need. */
  skipPackage(...names: string[]): this {
    return this[ADD]('skipPackages', names, 'skipPackage(): each name');
  }

  unskipPackage(...names: string[]): this {
    return this[REMOVE]('skipPackages', names, 'unskipPackage(): each name');
  }

  unskipAllPackages(): this {
    return this.#set({ skipPackages: [] });
  }

  skipPath(...paths: string[]): this {
    return this[ADD]('skipPaths', paths, 'skipPath(): each path');
  }

  unskipPath(...paths: string[]): this {
    return this[REMOVE]('skipPaths', paths, 'unskipPath(): each path');
  }

  unskipAllPaths(): this {
    return this.#set({ skipPaths: [] });
  }

  skipNodeFiles(): this {
    return this.#set({ skipNodeFiles: true });
  }

  unskipNodeFiles(): this {
    return this.#set({ skipNodeFiles: false });
  }

  skip(...callbacks: SkipCallback[]): this {
    return this[ADD]('skip', callbacks, 'skip(): each callback');
  }

  unskip(...callbacks: SkipCallback[]): this {
    return this[REMOVE]('skip', callbacks, 'unskip(): each callback');
  }

  unskipAll(): this {
    return this.#set({ skip: [] });
  }

  filter(...callbacks: FilterCallback[]): this {
    return this[ADD]('filters', callbacks, 'filter(): each callback');
  }

  removeFilter(...callbacks: FilterCallback[]): this {
    return this[REMOVE]('filters', callbacks, 'removeFilter(): each callback');
  }

  removeAllFilters(): this {
    return this.#set({ filters: [] });
  }

  filterParsedError(...callbacks: ParsedErrorFilter[]): this {
    return this[ADD]('parsedErrorFilters', callbacks, 'filterParsedError(): each callback');
  }

  removeParsedErrorFilter(...callbacks: ParsedErrorFilter[]): this {
    return this[REMOVE]('parsedErrorFilters', callbacks, 'removeParsedErrorFilter(): each callback');
  }

  removeAllParsedErrorFilters(): this {
    return this.#set({ parsedErrorFilters: [] });
  }

  /** The most frames shown for one error. 0 restores 50. */
  setMaxItems(maxItems = 0): this {
    return this.#set(withOptions(this.#settings, { maxItems }, 'setMaxItems()'));
  }

  withColors(): this {
    return this.#set({ colors: this.#settings.colors || true });
  }

  withoutColors(): this {
    return this.#set({ colors: false });
  }

  /** Styles the process's crashes and the errors that it logs. It takes over from any earlier start. */
  start(options: StartOptions = {}): this {
    const {
      console = this.#startDefaults.console,
      stack = this.#startDefaults.stack,
      values,
      onCrash,
    } = checkedOptions(options, START_CHECKS, 'start()');
    const reporter = createReporter(() => this.#settings, { console, stack, onCrash });
    installHooks(() => reporter, { console: console === true, stack: stack === true });
    if (values !== undefined) setCapturing(values);
    return this;
  }

  stop(): this {
    StyledError.stop();
    return this;
  }

  /** An error handler for Express and Connect. */
  middleware(options: MiddlewareOptions = {}): Middleware {
    return createMiddleware(() => this.#settings, options);
  }

  get #rootName(): string {
    return this.#settings.compat ? 'pretty-error' : 'styled-error';
  }

  #set(changes: Partial<Settings>): this {
    this.#settings = { ...this.#settings, ...changes };
    return this;
  }

  /** @internal */
  [CHANGE](changesTo: (settings: Settings) => Partial<Settings>): this {
    return this.#set(changesTo(this.#settings));
  }

  /** @internal */
  [ADD](list: ListName, items: unknown[], name: string): this {
    return this.#set({
      [list]: [...this.#settings[list], ...items.map((item) => checked(item, LISTS[list], name))],
    });
  }

  /** @internal */
  [REMOVE](list: ListName, items: unknown[], name: string): this {
    for (const item of items) checked(item, LISTS[list], name);
    return this.#set({ [list]: (this.#settings[list] as unknown[]).filter((item) => !items.includes(item)) });
  }
}

/** The static `start()`, which takes the instance's options beside its own. */
export function startWith<Instance extends StyledError>(
  instance: Instance,
  options: Options & StartOptions,
): Instance {
  entriesOf(options, [...OPTION_NAMES, ...Object.keys(START_CHECKS)], 'start()');
  const { console, stack, values, onCrash, ...others } = options;
  const own = checkedOptions({ console, stack, values, onCrash }, START_CHECKS, 'start()');
  return instance.config(others).start(own);
}
