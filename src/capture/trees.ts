/** The trees of compiled scripts: of a whole script, or of one function where the script is too large. */
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { parseTree, type Tree } from '../syntax/tree';
import type { Range } from '../text/range';

export interface ScriptTree {
  tree: Tree;
  /** Added to an offset in the tree, it gives the offset in the script. */
  shift: number;
}

/** What V8 runs is JavaScript, even where its file is called `app.ts` or `App.vue`. */
const PATH = 'compiled.js';
/** V8's range of a function starts at its parameters, so all but an arrow need a head. */
const HEADS = ['(', '(async function*', '(function'];
/** Fewer calls than this fit on the stack only near an overflow. */
const SPARE_CALLS = 2000;

export class Trees {
  readonly #kept = new BoundedCache<string, { parsed: ScriptTree | undefined }>(LIMITS.treesKept);

  /** `range` is that of the paused function. Undefined where neither the script nor the function parses. */
  around(scriptId: string, text: string, range: Range): ScriptTree | undefined {
    const whole = this.#once(scriptId, text.length, () => parsed(text, 0));
    const length = range.end - range.start;
    if (whole || length >= text.length) return whole;
    return this.#once(`${scriptId}:${range.start}`, length, () => parsedFunction(text, range));
  }

  #once(key: string, length: number, parse: () => ScriptTree | undefined): ScriptTree | undefined {
    if (length > LIMITS.parsedFile) return undefined;
    const known = this.#kept.get(key);
    if (known) return known.parsed;
    const result = parse();
    // A failure for want of stack says nothing of the text. This then throws, and the next pause tries again.
    if (!result) descend(SPARE_CALLS);
    return this.#kept.set(key, { parsed: result }, length).parsed;
  }
}

function parsed(text: string, shift: number): ScriptTree | undefined {
  const tree = parseTree({ path: PATH, text });
  return tree && { tree, shift };
}

function parsedFunction(text: string, { start, end }: Range): ScriptTree | undefined {
  for (const head of HEADS) {
    const result = parsed(`${head}${text.slice(start, end)})`, start - head.length);
    if (result) return result;
  }
  return undefined;
}

function descend(calls: number): number {
  return calls === 0 ? 0 : descend(calls - 1) + 1;
}
