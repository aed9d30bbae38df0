import type { Rule } from './model';

/** The rules of each file in `themes/`, as JSON. `scripts/build.mjs` writes the module. */
export declare const COMPILED_THEMES: Record<string, Json<Rule[]>>;

type Json<Value> = string & { parsed?: Value };
