// scripts/build.mjs writes this module, to do at build time what would cost a crashing process most.

import type { PackedRules } from './packed-rules';

/** Loads the rules of each file in `themes/`, so that only a user's own CSS needs a parser. */
export declare const COMPILED_THEMES: Record<string, () => PackedRules>;

/** chalk's escapes for each emphasis and palette colour (`red`, `bg-red`), so that only exact colours load it. */
export declare const ESCAPES: Record<string, readonly [open: string, close: string]>;
