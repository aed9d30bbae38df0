/** The text that V8 compiled, and the way from a place in it to the source that its author wrote. */
import { once } from '../resources/dependencies';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SourceFiles, type SourceFile } from '../files/files';
import { mapOfScript } from '../files/maps';
import { SourceMap, type MapSource, type Original } from '../files/source-map';
import { fileBehindWebpackUrl } from '../files/webpack';
import type { Range } from '../text/range';
import type { Compilation } from '../trace/captured';

/** Both count from 1. */
export interface Position {
  path: string;
  line: number;
  col: number;
}

const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;
// As a literal, it would have V8 load Unicode's tables with this file.
export const word = once(() => new RegExp(String.raw`[\p{ID_Continue}$]+`, 'gu'));

export class Script {
  readonly file: SourceFile;
  readonly #starts: number[];
  readonly #files: SourceFiles;
  readonly #map: SourceMap | undefined;
  readonly #margin: number;
  readonly #originals = new Map<MapSource, string[] | undefined>();
  readonly #paths = new Map<MapSource, string>();

  constructor(path: string, text: string, compilation?: Compilation) {
    this.#margin = compilation?.margin ?? 0;
    this.file = { path, text };
    this.#starts = [0, ...Array.from(text.matchAll(LINE_END), (end) => end.index + end[0].length)];
    this.#files = new SourceFiles(dirname(path));
    try {
      this.#map = compilation
        ? new SourceMap(compilation.map, pathToFileURL(path).href)
        : mapOfScript(this.file, this.#files);
    } catch {
      // A stack keeps its generated positions too, where the map is broken.
    }
  }

  get isMapped(): boolean {
    return this.#map !== undefined;
  }

  /** For a place as the inspector counts it, from 0. */
  offsetOf({ lineNumber, columnNumber = 0 }: { lineNumber: number; columnNumber?: number }): number {
    const start = lineNumber === 0 ? this.#margin : this.#starts[lineNumber];
    return (start ?? this.file.text.length) + columnNumber;
  }

  generatedAt(offset: number): Position {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { path: this.file.path, line: low + 1, col: offset - this.#starts[low]! + 1 };
  }

  originalAt(offset: number): Position | undefined {
    if (!this.#map) return this.generatedAt(offset);
    const found = this.#mapped(offset);
    return found && { path: this.#pathOf(found.source), line: found.line, col: found.col };
  }

  /** As compiled, and as written. */
  placesAt(offset: number): Position[] {
    return [this.generatedAt(offset), this.originalAt(offset) ?? []].flat();
  }

  /** The compiled line that holds an offset. */
  lineAround(offset: number): Range {
    const { line, col } = this.generatedAt(offset);
    return { start: offset - col + 1, end: this.#starts[line] ?? this.file.text.length };
  }

  isIndentedAt(offset: number): boolean {
    return /[ \t]/.test(this.file.text.charAt(offset - this.generatedAt(offset).col + 1));
  }

  /** What the author called a variable. Undefined where neither the map nor the source can vouch for a name. */
  nameOf(text: string, start: number): string | undefined {
    if (!this.#map) return text;
    const found = this.#mapped(start);
    if (!found) return undefined;
    if (found.exact && found.name !== undefined) return found.name;
    const written = this.#linesOf(found.source)?.[found.line - 1] ?? '';
    const words = [...written.matchAll(word())];
    const same = words.filter(([word]) => word === text);
    // A minifier's `e` is not the author's, so a short name must stand at the very place.
    const vouched =
      found.exact || text.length < 3 ? same.some(({ index }) => index === found.col - 1) : same.length > 0;
    return vouched ? text : undefined;
  }

  #mapped(offset: number): Original | undefined {
    const { line, col } = this.generatedAt(offset);
    return this.#map?.originalOf(line, line === 1 ? col - this.#margin : col);
  }

  /** As a report's frame has it. */
  #pathOf(source: MapSource): string {
    if (!this.#paths.has(source))
      this.#paths.set(source, fileBehindWebpackUrl(source, this.file.path, this.#files) ?? source.path);
    return this.#paths.get(source)!;
  }

  #linesOf(source: MapSource): string[] | undefined {
    if (!this.#originals.has(source))
      this.#originals.set(
        source,
        (source.text ?? this.#files.source(this.#pathOf(source))?.text)?.split(LINE_END),
      );
    return this.#originals.get(source);
  }
}
