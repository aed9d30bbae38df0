/** pretty-error 4 checks no argument. These give each one that it accepts the meaning that it has there. */
import { renderKid } from '../resources/dependencies';
import type { Alias, Replacer } from '../rules/aliases';
import { FUNCTION, NAME, OBJECT, PATTERN, TEXT } from '../settings/checks';
import { OPTION_NAMES, withOptions, type ListName } from '../settings/options';
import { withStyle, type Settings } from '../settings/settings';
import { isSheet } from '../style/sheet';
import { ThemeError } from '../style/theme-error';

type Block = Record<string, unknown>;

/** The properties that RenderKid resets when it is given an empty value. */
const RESET_BY_EMPTY = /^(?:bullet|margin|padding|width|height)/;

/** Only a package's name is made a string. Any other item of the wrong type is equal to nothing. */
export function itemsFor(list: ListName, items: unknown[]): unknown[] {
  if (list === 'skipPackages') return items.map(String).filter(NAME.test);
  return items.filter(list === 'skipPaths' ? NAME.test : FUNCTION.test);
}

/** Both arguments mean what they mean to `String.prototype.replace`. */
export function aliasOf(pattern: unknown, name: unknown): Alias {
  if (PATTERN.test(pattern) && TEXT.test(name) && (typeof pattern !== 'string' || !name.includes('$')))
    return { pattern, name };
  const replacement = typeof name === 'function' ? (name as Replacer) : String(name);
  return { pattern: PATTERN.test(pattern) ? pattern : String(pattern), replacement };
}

/** The options with one of `names` that are set, inherited ones too. Any value may stand for the object. */
export function optionsIn(options: unknown, names: string[]): Block {
  const given = Object(options) as Block;
  return Object.fromEntries(names.map((name) => [name, given[name] ?? undefined]));
}

/** As `withOptions`. The options that pretty-error lacks keep their checks. */
export function withLooseOptions(settings: Settings, options: unknown, owner: string): Settings {
  const { aliases, maxItems, skipNodeFiles, ...others } = optionsIn(options, OPTION_NAMES);
  for (const list of ['skipPackages', 'skipPaths', 'skip', 'filters', 'parsedErrorFilters'] as const) {
    const value = others[list];
    if (value === undefined || value === false) continue;
    others[list] = itemsFor(list, typeof value === 'object' ? Array.from(value as unknown[]) : [value]);
  }
  if (typeof skipNodeFiles === 'boolean') others.skipNodeFiles = skipNodeFiles;
  if (aliases === false) others.aliases = false;
  const added = Object.entries(OBJECT.test(aliases) ? aliases : {}).map((pair) => aliasOf(...pair));
  const changed = withOptions(settings, others, owner);
  const aliased = { ...changed, aliases: [...changed.aliases, ...added] };
  return maxItems === undefined ? aliased : withLooseMaxItems(aliased, maxItems);
}

export function withLooseMaxItems(settings: Settings, count: unknown): Settings {
  if (count === 0 || count === Infinity || count === undefined || count === null)
    return withOptions(settings, { maxItems: count ?? 0 }, 'setMaxItems()');
  // pretty-error shows no frame for a negative count, and one for whatever it reads as 0.
  return { ...settings, maxItems: Math.max(0, Math.trunc(Number(count)) || 1) };
}

/** As `withStyle`. Of a style that RenderKid takes and we cannot, the faulty parts are left out, with a notice. */
export function withLooseStyle(settings: Settings, style: unknown): Settings {
  if (TEXT.test(style) || isSheet(style)) return withStyle(settings, style);
  if (typeof style !== 'object' || style === null) return settings;
  const rules = mapInherited(style, (_, block) => (OBJECT.test(block) ? blockOf(block) : block));
  try {
    return withStyle(settings, rules as never);
  } catch (thrown) {
    if (!(thrown instanceof ThemeError) || !suitsRenderKid(style)) throw thrown;
    const notices = thrown.problems.map(({ selector = '', property, message }) => {
      if (property === undefined) delete rules[selector];
      else delete (rules[selector] as Block | undefined)?.[property];
      return { text: `appendStyle() left out ${selector} { ${property ?? '...'} }: ${message}` };
    });
    return withStyle({ ...settings, notices: [...settings.notices, ...notices] }, rules as never);
  }
}

function blockOf(block: object): Block {
  return mapInherited(block, (name, value) =>
    value === '' && RESET_BY_EMPTY.test(name) ? 'initial' : value,
  );
}

/** A copy as RenderKid reads an object: with its inherited keys, and no spaces around a key. */
function mapInherited(object: object, map: (key: string, value: unknown) => unknown): Block {
  const copy = Object.create(null) as Block;
  for (const key in object) copy[key.trim()] = map(key.trim(), (object as Block)[key]);
  return copy;
}

function suitsRenderKid(style: object): boolean {
  try {
    new (renderKid())().style(style);
    return true;
  } catch {
    return false;
  }
}
