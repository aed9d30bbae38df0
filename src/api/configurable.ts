import type { FilterCallback, ParsedErrorFilter, SkipCallback } from '../rules/apply';
import { checked, FUNCTION, NAME, PATTERN, STYLE, TEXT } from '../settings/checks';
import { LISTS, withOptions, type ListName, type Options } from '../settings/options';
import { withPlugin, withStyle, type Plugin, type Settings } from '../settings/settings';
import type { StyleInput } from '../style/compile';

// The keys of members for our own subclasses, which no method of a user's subclass can collide with.
export const SETTINGS = Symbol('settings');
export const CHANGE = Symbol('change');
export const ADD = Symbol('add');
export const REMOVE = Symbol('remove');

/** Holds settings, and has every method that changes them. Each returns the instance. */
export class Configurable {
  #settings: Settings;

  /** @internal */
  constructor(settings: Settings) {
    this.#settings = settings;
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

  #set(changes: Partial<Settings>): this {
    this.#settings = { ...this.#settings, ...changes };
    return this;
  }

  /** @internal */
  get [SETTINGS](): Settings {
    return this.#settings;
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
