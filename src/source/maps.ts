import type { TraceMap } from '@jridgewell/trace-mapping';
import { pathToFileURL } from 'node:url';
import { modules, traceMapping } from '../dependencies';
import { withoutBom } from '../text/encoding';
import { normalisePath, type CallSite } from '../trace/call-site';
import { isSourcePath, type SourceFile, type SourceFiles } from './files';

interface LoadedMap {
  map: TraceMap;
  /** The embedded text of each source that was asked for. */
  embedded: Map<string, SourceFile>;
}

const COMMENT = /^\/[/*][#@] sourceMappingURL=([^\s'"`*]+)/;

/** Each file's map comment, and the map made from a file: a `.map`, or a script with an inline one. */
const comments = new WeakMap<SourceFile, string | null>();
const maps = new WeakMap<SourceFile, LoadedMap | null>();

/** Moves call sites to their original positions, and keeps the text that the maps carry for them. */
export class SourceMapper {
  readonly #files: SourceFiles;
  readonly #maps = new Map<string, LoadedMap | null | undefined>();
  readonly #embedded = new Map<string, SourceFile>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  /** The site in its original source, or the same site where no map applies. */
  map(site: CallSite): CallSite {
    const { path, line, col } = site;
    if (path === undefined || !line || !col) return site;
    try {
      if (!this.#maps.has(path)) this.#maps.set(path, this.#mapOf(this.#files.source(path)));
      const loaded = this.#maps.get(path);
      if (!loaded) return site;
      // trace-mapping counts lines from 1 and columns from 0.
      const found = traceMapping().originalPositionFor(loaded.map, { line, column: col - 1 });
      if (found.source === null) return site;
      const original = normalisePath(found.source);
      this.#keepText(loaded, found.source, original);
      const ignored = traceMapping().isIgnored(loaded.map, found.source);
      return {
        ...site,
        path: original,
        line: found.line,
        col: found.column + 1,
        generated: { line, col },
        ignored,
      };
    } catch {
      // A broken map leaves the frame at its generated position.
      return site;
    }
  }

  /** The text that a map carries for an original file. */
  embedded(path: string): SourceFile | undefined {
    return this.#embedded.get(path);
  }

  #mapOf(file: SourceFile | undefined): LoadedMap | null | undefined {
    if (!file) return undefined;
    if (!comments.has(file)) comments.set(file, mapComment(file.text));
    const url = comments.get(file);
    if (!url) return undefined;
    const inline = url.startsWith('data:');
    const holder = inline
      ? file
      : this.#files.map(normalisePath(new URL(url, pathToFileURL(file.path)).href));
    if (holder && !maps.has(holder)) {
      // Marked first, so that a map that throws is parsed only once.
      maps.set(holder, null);
      const json = JSON.parse(inline ? dataOf(url) : holder.text.replace(/^\)\]\}'.*/, '')) as string;
      maps.set(holder, {
        map: traceMapping().FlattenMap(json, pathToFileURL(holder.path).href),
        embedded: new Map(),
      });
    }
    return holder && maps.get(holder);
  }

  #keepText({ map, embedded }: LoadedMap, source: string, path: string): void {
    const text = embedded.has(source) ? null : traceMapping().sourceContentFor(map, source);
    if (typeof text === 'string' && isSourcePath(path))
      embedded.set(source, { path, text: withoutBom(text) });
    const file = embedded.get(source);
    if (file) this.#embedded.set(path, file);
  }
}

/**
 * The text of an original file from a map that Node itself has loaded. Node's mapped stack no longer names
 * the generated file, so the caller says which scripts to try.
 */
export function embeddedInLoadedMaps(path: string, scripts: string[]): SourceFile | undefined {
  if (!isSourcePath(path)) return undefined;
  for (const script of scripts) {
    const payload = modules().findSourceMap(script)?.payload;
    const text =
      payload?.sourcesContent?.[payload.sources.findIndex((source) => normalisePath(source) === path)];
    if (typeof text === 'string') return { path, text: withoutBom(text) };
  }
  return undefined;
}

/** The URL in the last map comment, when nothing but comments follows it. */
function mapComment(text: string): string | null {
  const name = text.lastIndexOf('sourceMappingURL=');
  if (name < 0) return null;
  const [comment = '', ...after] = text.slice(Math.max(0, name - '//# '.length)).split('\n');
  const isLast = after.every((line) => line.trim() === '' || line.startsWith('//'));
  return (isLast && COMMENT.exec(comment)?.[1]) || null;
}

function dataOf(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64')
    ? Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}
