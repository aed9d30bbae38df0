import { COMPILED_THEMES } from './generated';
import type { Layer } from './model';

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

const layers = new Map<string, Layer>();

/** The layer of a built-in theme or of `base`, or undefined for any other name. */
export function builtInLayer(name: string): Layer | undefined {
  if (!layers.has(name) && Object.hasOwn(COMPILED_THEMES, name)) {
    layers.set(name, { rules: COMPILED_THEMES[name]!(), builtIn: true });
  }
  return layers.get(name);
}
