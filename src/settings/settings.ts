import type { SectionPlugin } from '../document/plugin';
import type { Explainer } from '../explain/explainer';
import { LIMITS } from '../resources/limits';
import type { Stream } from '../render/terminal/capabilities';
import type { Rules } from '../rules/apply';
import { builtInLayer } from '../style/built-in';
import { compileStyle, type StyleInput } from '../style/compile';
import type { Layer } from '../style/model';
import { Stylesheet } from '../style/stylesheet';
import { createSecrets } from '../secrets/secrets';
import { OWN_FORMS, type Forms } from './forms';

export interface Plugin extends SectionPlugin, Explainer {
  /** Laid over the theme, and under each `appendStyle`. */
  style?: StyleInput;
}

/** All that an instance knows. A change makes new settings, so one that fails leaves the old ones whole. */
export interface Settings extends Rules, Forms {
  readonly theme: Layer;
  readonly plugins: readonly (SectionPlugin & Explainer & { layer?: Layer })[];
  readonly appended: readonly Layer[];
  readonly stylesheet: Stylesheet;
  readonly engine: 'css' | 'renderkid';
  readonly source: boolean;
  readonly sourceMaps: boolean;
  readonly hints: boolean;
  readonly explain: boolean | 'hints';
  readonly maxItems: number;
  readonly redact: readonly (string | RegExp)[];
  /** Each of these is detected at every rendering, unless it is set. */
  readonly colors?: boolean | number;
  readonly width?: number;
  readonly stream?: Stream;
  readonly colorScheme?: 'light' | 'dark';
  readonly links?: boolean;
  readonly cwd?: string;
  /** A URL with `{path}`, `{line}` and `{col}`. */
  readonly editor?: string;
  /** The only folder that source is read from, for stacks that another process wrote. */
  readonly sourceRoot?: string;
  /** Whether renderings that follow each other closely share one look at the disk. */
  readonly sharesFiles?: boolean;
  /** What is wrong with the settings that the user saved, shown after each error. */
  readonly notices: readonly { option?: string; text: string }[];
}

let defaults: Settings | undefined;

/** New instances share these, and so share their computed styles. */
export function defaultSettings(): Settings {
  return (defaults ??= restyled({
    ...OWN_FORMS,
    theme: builtInLayer('default')!,
    plugins: [],
    appended: [],
    engine: 'css',
    source: true,
    sourceMaps: true,
    hints: true,
    explain: true,
    maxItems: LIMITS.frames,
    redact: [],
    secrets: createSecrets([]),
    skipPackages: [],
    skipPaths: [],
    skipNodeFiles: false,
    skip: [],
    filters: [],
    parsedErrorFilters: [],
    aliases: [],
    notices: [],
  }));
}

/** The settings with a stylesheet made from their layers as they now stand. */
export function restyled(settings: Omit<Settings, 'stylesheet'>): Settings {
  const layers = [
    builtInLayer('base')!,
    settings.theme,
    ...settings.plugins.flatMap(({ layer }) => layer ?? []),
    ...settings.appended,
  ];
  return { ...settings, stylesheet: new Stylesheet(layers, settings.firstSeenOrder) };
}

export function withStyle(settings: Settings, style: StyleInput): Settings {
  return restyled({ ...settings, appended: [...settings.appended, layerOver(settings, style)] });
}

/** A plugin takes the place of an earlier one with its name. */
export function withPlugin(settings: Settings, plugin: Plugin): Settings {
  const { name, style } = plugin;
  const added = {
    name,
    section: plugin.section?.bind(plugin),
    explain: plugin.explain?.bind(plugin),
    layer: style === undefined ? undefined : layerOver(settings, style),
  };
  return restyled({
    ...settings,
    plugins: [...settings.plugins.filter((other) => other.name !== name), added],
  });
}

export function cwdOf({ cwd }: Pick<Settings, 'cwd'>): string {
  try {
    return cwd ?? process.cwd();
  } catch {
    // The working directory has been deleted.
    return '/';
  }
}

function layerOver(settings: Settings, style: StyleInput): Layer {
  return compileStyle(style, { cwd: cwdOf(settings), beside: settings.stylesheet.layers });
}
