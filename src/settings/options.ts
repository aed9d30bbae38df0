import { resolve, win32 } from 'node:path';
import { LIMITS } from '../resources/limits';
import { EDITORS, safeHref, type EditorName } from '../render/links';
import type { Stream } from '../render/terminal/capabilities';
import type { FilterCallback, ParsedErrorFilter, SkipCallback } from '../rules/apply';
import { builtInLayer, type ThemeName } from '../style/built-in';
import { compileTheme } from '../style/compile';
import type { Sheet } from '../style/sheet';
import type { StyleObject } from '../style/style-object';
import { createSecrets, NO_SECRETS } from '../secrets/secrets';
import {
  BOOLEAN,
  check,
  checked,
  COUNT,
  entriesOf,
  FUNCTION,
  NAME,
  OBJECT,
  oneOf,
  PATTERN,
  TEXT,
  type Check,
} from './checks';
import { cwdOf, restyled, type Settings } from './settings';

/** Items to add to a list, or `false` to clear it. */
type List<Item> = Item | readonly Item[] | false;

export interface Options {
  /** A built-in name, a path to a `.css` file, a `css` sheet or a style object. */
  theme?: ThemeName | (string & {}) | Sheet | StyleObject;
  /** `true` is at least 16 colours. Levels: 0 none, 1 sixteen, 2 for 256, 3 exact. */
  colors?: boolean | 0 | 1 | 2 | 3;
  /** Columns to wrap at. 0 and `Infinity` do not wrap. */
  width?: number;
  /** Whose colours and width `render()` follows. */
  stream?: Stream;
  colorScheme?: 'light' | 'dark';
  /** Whether frames are OSC 8 links. */
  links?: boolean;
  /** What links open: an editor's name, or a URL with `{path}`, `{line}` and `{col}`. */
  editor?: EditorName | (string & {});
  engine?: 'css' | 'renderkid';
  /** What paths are shown relative to. */
  cwd?: string;
  /** Whether source excerpts are shown. */
  source?: boolean;
  sourceMaps?: boolean;
  /** Whether the built-in hints are shown. */
  hints?: boolean;
  /** Whether the built-in explainers run. */
  explain?: boolean;
  /** More secret keys, or `false` to mask nothing. */
  redact?: List<string | RegExp> | true;
  skipPackages?: List<string>;
  skipPaths?: List<string>;
  skip?: List<SkipCallback>;
  skipNodeFiles?: boolean;
  filters?: List<FilterCallback>;
  parsedErrorFilters?: List<ParsedErrorFilter>;
  /** Paths and the names to show for them, or `false` to clear them. */
  aliases?: Readonly<Record<string, string>> | false;
  /** The most frames shown for one error. 0 restores 50. */
  maxItems?: number;
}

/** Checks a value, which errors call `name`, and gives the settings that it changes. */
type Option = (value: unknown, name: string, settings: Settings) => Partial<Settings>;

/** The lists of plain items, and the check on each. */
export const LISTS = {
  skipPackages: NAME,
  skipPaths: NAME,
  skip: FUNCTION,
  filters: FUNCTION,
  parsedErrorFilters: FUNCTION,
};
export type ListName = keyof typeof LISTS;

const THEME = check<Options['theme'] & {}>(
  'a name, a path, a css sheet or a style object',
  (value) => NAME.test(value) || OBJECT.test(value),
);
const STREAM = check<Stream>('a stream', (value) => OBJECT.test(value));
const EDITOR = check<string>(
  `one of ${Object.keys(EDITORS).join(', ')}, or a URL with {path}`,
  (value) =>
    TEXT.test(value) &&
    (Object.hasOwn(EDITORS, value.toLowerCase()) ||
      (value.includes('{path}') && safeHref(value) !== undefined)),
);

function plain<Key extends keyof Settings>(key: Key, valid: Check<Settings[Key]>): Option {
  return (value, name) => ({ [key]: checked(value, valid, name) });
}

function itemsOf<Item>(value: unknown, valid: Check<Item>, name: string): Item[] {
  return [value].flat().map((item) => checked(item, valid, `${name}: each item`));
}

function list(key: ListName): Option {
  return (value, name, settings) => ({
    [key]: value === false ? [] : [...settings[key], ...itemsOf(value, LISTS[key], name)],
  });
}

// In the order in which they are applied: a theme's path is resolved from `cwd`.
const OPTIONS: Record<keyof Options, Option> = {
  cwd(value, name) {
    const path = checked(value, NAME, name);
    // A Windows path is kept as it is, so that a stack from Windows can be read anywhere.
    return { cwd: /^[a-z]:[/\\]/i.test(path) ? win32.resolve(path) : resolve(path) };
  },
  theme(value, name, settings) {
    const theme = checked(value, THEME, name);
    const builtIn = typeof theme === 'string' ? builtInLayer(theme.toLowerCase()) : undefined;
    const beside = settings.stylesheet.layers.filter((layer) => layer !== settings.theme);
    return restyled({
      ...settings,
      theme: builtIn ?? compileTheme(theme, { cwd: cwdOf(settings), beside }),
    });
  },
  colors: plain('colors', oneOf<boolean | number>(true, false, 0, 1, 2, 3)),
  width: (value, name) => ({ width: checked(value, COUNT, name) || Infinity }),
  stream: plain('stream', STREAM),
  colorScheme: plain('colorScheme', oneOf('light', 'dark')),
  links: plain('links', BOOLEAN),
  editor(value, name) {
    const editor = checked(value, EDITOR, name);
    return { editor: editor.includes('{path}') ? editor : EDITORS[editor.toLowerCase() as EditorName] };
  },
  engine: plain('engine', oneOf('css', 'renderkid')),
  source: plain('source', BOOLEAN),
  sourceMaps: plain('sourceMaps', BOOLEAN),
  hints: plain('hints', BOOLEAN),
  explain: plain('explain', BOOLEAN),
  redact(value, name, settings) {
    if (value === false) return { redact: [], secrets: NO_SECRETS };
    const redact = [...settings.redact, ...(value === true ? [] : itemsOf(value, PATTERN, name))];
    return { redact, secrets: createSecrets(redact) };
  },
  skipPackages: list('skipPackages'),
  skipPaths: list('skipPaths'),
  skip: list('skip'),
  skipNodeFiles: plain('skipNodeFiles', BOOLEAN),
  filters: list('filters'),
  parsedErrorFilters: list('parsedErrorFilters'),
  aliases(value, name, settings) {
    const added = Object.entries(value === false ? {} : checked(value, OBJECT, name)).map(
      ([pattern, alias]) => ({
        pattern: checked(pattern, NAME, `${name}: each path`),
        name: checked(alias, TEXT, `${name}: the name for "${pattern}"`),
      }),
    );
    return { aliases: value === false ? [] : [...settings.aliases, ...added] };
  },
  maxItems: (value, name) => ({ maxItems: checked(value, COUNT, name) || LIMITS.frames }),
};

export const OPTION_NAMES = Object.keys(OPTIONS);

/** `owner` is what errors call the source of the options, such as `config()`. */
export function withOptions(settings: Settings, options: unknown, owner: string): Settings {
  const given = new Map(entriesOf(options, OPTION_NAMES, owner));
  for (const [key, apply] of Object.entries(OPTIONS)) {
    if (given.has(key)) settings = { ...settings, ...apply(given.get(key), `${owner}: "${key}"`, settings) };
  }
  // A saved setting that is overridden no longer matters.
  return { ...settings, notices: settings.notices.filter(({ option }) => !given.has(option ?? '')) };
}
