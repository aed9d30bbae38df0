/** One source map, read as ECMA-426 says. trace-mapping decodes it, but takes whatever it is given. */
import type { EncodedSourceMap, SectionedSourceMapInput, TraceMap } from '@jridgewell/trace-mapping';
import { traceMapping } from '../resources/dependencies';
import { withoutBom } from '../text/encoding';
import { normalisePath } from '../trace/call-site';

export interface MapSource {
  /** As the map writes it, after its `sourceRoot`. */
  readonly written: string;
  /** Resolved against the map's own place: a path, or a URL that is not `file:`. */
  readonly path: string;
  readonly text: string | undefined;
  /** Whether the map calls it third-party code. */
  readonly ignored: boolean;
}

/** Lines and columns count from 1. */
export interface Original {
  source: MapSource;
  line: number;
  col: number;
  /** Whether the map has an entry for the very column, and not only for one before it. */
  exact: boolean;
  name: string | undefined;
}

type MapJson = (EncodedSourceMap & { x_google_ignoreList?: number[] }) | { sections: { map: MapJson }[] };

/** A number's last digit is one of `A` to `f`, and a segment has one, four or five numbers. */
const NUMBER = '[g-z\\d+/]{0,6}[A-Za-f]';
const BAD_SEGMENT = new RegExp(`(?:^|[,;])(?!(?:${NUMBER}(?:(?:${NUMBER}){3,4})?)?(?:[,;]|$))`);

export class SourceMap {
  readonly #decoded: TraceMap;
  readonly #sources: (MapSource | undefined)[];

  /** Throws for text that is no valid map. */
  constructor(text: string, url: string) {
    const json = JSON.parse(text.replace(/^\)\]\}'.*/, '')) as MapJson;
    this.#sources = sourcesOf(json, url);
    this.#decoded = traceMapping().FlattenMap(json as SectionedSourceMapInput, url);
  }

  /** Lines and columns count from 1, here and in the answer. */
  originalOf(line: number, col: number): Original | undefined {
    const segment = traceMapping().traceSegment(this.#decoded, line - 1, col - 1);
    if (!segment || segment.length === 1) return undefined;
    const [start, index, row, column, named = -1] = segment;
    const source = this.#sources[index];
    if (!source || row < 0 || column < 0) return undefined;
    return {
      source,
      line: row + 1,
      col: column + 1,
      exact: start === col - 1,
      name: this.#decoded.names[named],
    };
  }

  get hasNames(): boolean {
    return this.#decoded.names.length > 0;
  }

  /** The way back from an original's position. Lines and columns count from 1, here and in the answer. */
  generatedOf(path: string, line: number, col: number): { line: number; col: number } | undefined {
    const source = this.#decoded.resolvedSources[this.#sources.findIndex((each) => each?.path === path)];
    if (source === undefined) return undefined;
    const found = traceMapping().generatedPositionFor(this.#decoded, { source, line, column: col - 1 });
    return found.line === null ? undefined : { line: found.line, col: found.column + 1 };
  }
}

/** In the order in which a flattened map counts them, with a gap for each that names no file. */
function sourcesOf(json: MapJson, url: string): (MapSource | undefined)[] {
  if ('sections' in json) return json.sections.flatMap(({ map }) => sourcesOf(map, url));
  if (BAD_SEGMENT.test(json.mappings)) throw new Error('The mappings are not valid');
  const root = json.sourceRoot ? json.sourceRoot.replace(/\/?$/, '/') : '';
  const sources = json.sources.map((source) => root + (source ?? ''));
  const { TraceMap: Resolver } = traceMapping();
  const { resolvedSources } = new Resolver({ version: 3, names: [], mappings: '', sources }, url);
  const ignored = new Set(json.ignoreList ?? json.x_google_ignoreList);
  return json.sources.map((source, index) => {
    if (typeof source !== 'string' || source === '') return undefined;
    const text = json.sourcesContent?.[index];
    return {
      written: sources[index]!,
      path: normalisePath(resolvedSources[index]!),
      text: typeof text === 'string' ? withoutBom(text) : undefined,
      ignored: ignored.has(index),
    };
  });
}
