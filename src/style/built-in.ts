import { COMPILED_THEMES } from './generated';
import type { Layer, Selector } from './model';
import { unpacked } from './packed-rules';

export const THEMES = {
  default: 'app frames bright, library frames dim, with the source that failed',
  classic: "pretty-error's look",
  minimal: 'the message on a cyan band, and no addresses',
  compact: 'one line a frame, library runs folded, no excerpt',
  verbose: 'every frame, nothing dimmed',
  boxed: 'borders and exact colours, for light and dark',
  plain: 'ASCII and words only, for screen readers and old logs',
} as const;

export type ThemeName = keyof typeof THEMES;

/** How a file of `themes/` is named from anywhere, so that a copy of a theme still finds its parts. */
const PACKAGED = /^styled-error\/themes\/((parts\/)?(\w+)\.css)$/;

const layers = new Map<string, Layer>();

/** The layer of a built-in theme or of `base`, or undefined for any other name. */
export function builtInLayer(name: string): Layer | undefined {
  return isTheme(name) ? compiled(name) : undefined;
}

/** As `builtInLayer`, but also for the package's own path to a theme or to a part of one. */
export function importedLayer(specifier: string): Layer | undefined {
  const [, , isPart, name = specifier] = PACKAGED.exec(specifier) ?? [];
  if (!isPart) return builtInLayer(name);
  return isTheme(name) ? undefined : compiled(name);
}

/** While the package is being built nothing is compiled yet, so its own paths mean files under `themes/`. */
export function sourceInBuild(specifier: string): string | undefined {
  return Object.keys(COMPILED_THEMES).length === 0 ? PACKAGED.exec(specifier)?.[1] : undefined;
}

function markBuiltIn(selector: Selector): void {
  for (const compound of selector) {
    compound.builtIn = true;
    for (const test of compound.tests) if ('selectors' in test) test.selectors.forEach(markBuiltIn);
  }
}

function isTheme(name: string): boolean {
  return name === 'base' || Object.hasOwn(THEMES, name);
}

function compiled(name: string): Layer | undefined {
  if (!layers.has(name) && Object.hasOwn(COMPILED_THEMES, name)) {
    const rules = unpacked(COMPILED_THEMES[name]!());
    for (const { selector } of rules) markBuiltIn(selector);
    layers.set(name, { rules, builtIn: true });
  }
  return layers.get(name);
}
