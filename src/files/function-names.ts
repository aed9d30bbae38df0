/** A stack gives a function's name and not its place, so the place is found in the script, and the map asked there. */
import { BoundedCache } from '../resources/bounded-cache';
import { codeBetween } from '../syntax/tokens';
import type { SourceFile } from './files';
import { Lines } from '../text/lines';
import type { SourceMap } from './source-map';

/** `async Type.name [as key]`, where all but the name is optional. */
const FRAME_NAME = /^(async |new )?(?:([\w$]+)\.)?([\w$]+|<anonymous>)( \[as .*\])?$/;
/** What follows `name =` where the name goes to a function: `function (`, `(a, b) =>` or `a =>`. */
const FUNCTION_VALUE = String.raw`(?:async\b\s*)?(?:function[\s*]*\(|\(|[\w$]+\s*=>)`;
/** How far before a frame its function may start, in characters, and how many namesakes are tried. */
const REACH = 64 * 1024;
const TRIES = 8;

type Kind = 'function' | 'class';

export class FunctionNames {
  readonly #script: SourceFile;
  readonly #map: SourceMap;
  readonly #lines: Lines;
  readonly #known = new BoundedCache<string, string>(1000);

  constructor(script: SourceFile, map: SourceMap) {
    this.#script = script;
    this.#map = map;
    this.#lines = new Lines(script.text, true);
  }

  /** A frame's function as its author named it. The line and column are the script's, from 1. */
  originalOf(what: string, line: number, col: number): string {
    const key = `${line}:${col} ${what}`;
    return this.#known.get(key) ?? this.#known.set(key, this.#translate(what, line, col));
  }

  #translate(what: string, line: number, col: number): string {
    const parts = FRAME_NAME.exec(what);
    const row = this.#lines.at(line);
    if (!parts || !row) return what;
    const [, prefix = '', type, name = '', key = ''] = parts;
    const offset = row.start + col - 1;
    const owner = type === undefined ? '' : `${this.#nameAround(offset, type, ['class'])}.`;
    const kinds: Kind[] = prefix === 'new ' ? ['class', 'function'] : ['function'];
    const original = this.#nameAround(offset, name, kinds);
    return prefix + owner + original + (original !== name && key === ` [as ${original}]` ? '' : key);
  }

  /** Minifiers use one name many times, so only a definition that holds the offset counts. */
  #nameAround(offset: number, name: string, kinds: Kind[]): string {
    const from = Math.max(0, offset - REACH);
    const matches = [...this.#script.text.slice(from, offset).matchAll(definitionOf(name, kinds))];
    const definitions = matches.slice(-TRIES).map(({ index }) => {
      const { line, col } = this.#lines.placeOf(from + index);
      const found = this.#map.originalOf(line, col);
      return { start: from + index, original: (found?.exact && found.name) || name };
    });
    if (definitions.every(({ original }) => original === name)) return name;
    return definitions.reverse().find(({ start }) => this.#holds(start, offset))?.original ?? name;
  }

  /** Whether the definition whose name is at `start` is still open at `offset`. */
  #holds(start: number, offset: number): boolean {
    const code = codeBetween(this.#script, start, offset, false);
    const outer = code.filter(({ parent }) => parent === -1);
    const ended = outer.some(
      ({ text, partner }) => /^[,;}]$/.test(text) || (/^[)\]]$/.test(text) && partner === undefined),
    );
    // `name = (` also starts a value that is no function.
    return (
      !ended && (code[1]?.text !== '=' || outer.some(({ text }) => /^(?:=>|function|class)$/.test(text)))
    );
  }
}

/** Matches the name in `function name`, `class name`, `name = class` and `name = () =>`. */
function definitionOf(name: string, kinds: Kind[]): RegExp {
  const word = name.replaceAll('$', '\\$');
  const values = kinds.map((kind) => (kind === 'class' ? String.raw`class\b` : FUNCTION_VALUE));
  const declared = String.raw`(?<=\b(?:${kinds.join('|')})[\s*]{1,9}${word})`;
  const assigned = String.raw`(?=\s*=\s*(?:${values.join('|')}))`;
  return new RegExp(String.raw`(?<![\w$.])${word}(?![\w$])(?:${declared}|${assigned})`, 'g');
}
