import { pathToFileURL } from 'node:url';
import { modules } from '../resources/dependencies';
import { withoutBom } from '../text/encoding';
import { normalisePath, type CallSite } from '../trace/call-site';
import { isSourcePath, type SourceFile, type SourceFiles } from './files';
import { mapComment } from './map-comment';
import { SourceMap, type MapSource } from './source-map';
import { fileBehindWebpackUrl, isWebpackUrl } from './webpack';

/** Each file's map comment, and the map made from a file: a `.map`, or a script with an inline one. */
const comments = new WeakMap<SourceFile, string | undefined>();
const maps = new WeakMap<SourceFile, SourceMap | undefined>();
/** One file for each embedded text, since excerpts are kept by file. */
const embeddedFiles = new WeakMap<MapSource, SourceFile>();

/** Moves call sites to their original positions, and keeps the text that the maps carry for them. */
export class SourceMapper {
  readonly #files: SourceFiles;
  readonly #mappedScripts: (() => string[]) | undefined;
  readonly #maps = new Map<string, SourceMap | undefined>();
  readonly #embedded = new Map<string, SourceFile>();

  /** `mappedScripts` is given where Node maps stacks itself, and lists the scripts whose maps it may hold. */
  constructor(files: SourceFiles, mappedScripts?: () => string[]) {
    this.#files = files;
    this.#mappedScripts = mappedScripts;
  }

  /** The site in its original source, or the same site where no map applies. */
  map(site: CallSite): CallSite {
    const { path, line, col } = site;
    if (path === undefined || !line || !col) return site;
    try {
      if (isWebpackUrl(path)) {
        const loaded = this.#loadedByNode(path);
        return loaded ? { ...site, ...this.#located(loaded.source, loaded.script) } : site;
      }
      if (!this.#maps.has(path)) this.#maps.set(path, this.#mapOf(path));
      const found = this.#maps.get(path)?.originalOf(line, col);
      if (!found) return site;
      const { source } = found;
      this.#keepText(source);
      return {
        ...site,
        ...this.#located(source, this.#files.script(path)!.path),
        line: found.line,
        col: found.col,
        generated: site.generated ?? { line, col },
        ignored: source.ignored,
      };
    } catch {
      // A broken map leaves the frame at its generated position.
      return site;
    }
  }

  /** The text that a map carries for an original file. */
  embedded(path: string): SourceFile | undefined {
    if (!isSourcePath(path)) return undefined;
    const known = this.#embedded.get(path);
    if (known) return known;
    const text = this.#loadedByNode(path)?.source.text;
    return text === undefined ? undefined : { path, text };
  }

  #mapOf(path: string): SourceMap | undefined {
    // Node has no map for a script that was loaded before maps were switched on, and has applied any other.
    if (this.#mappedScripts && modules().findSourceMap(path)) return undefined;
    const file = this.#files.script(path);
    return file && mapOfScript(file, this.#files);
  }

  #located(source: MapSource, script: string): Pick<CallSite, 'path' | 'listedAs'> {
    const path = fileBehindWebpackUrl(source, script, this.#files);
    return path === undefined ? { path: source.path } : { path, listedAs: source.path };
  }

  #keepText(source: MapSource): void {
    const { path, text } = source;
    if (text === undefined) return;
    if (!embeddedFiles.has(source)) embeddedFiles.set(source, { path, text });
    this.#embedded.set(path, embeddedFiles.get(source)!);
  }

  /** A stack that Node has mapped no longer names the generated file, so each script's map is tried. */
  #loadedByNode(path: string): { source: MapSource; script: string } | undefined {
    for (const script of this.#mappedScripts?.() ?? []) {
      const payload = modules().findSourceMap(script)?.payload;
      const index = payload?.sources.findIndex((source) => normalisePath(source) === path) ?? -1;
      if (index < 0) continue;
      const content = payload?.sourcesContent?.[index];
      const text = typeof content === 'string' ? withoutBom(content) : undefined;
      return { source: { written: path, path, text, ignored: false }, script };
    }
    return undefined;
  }
}

/** Throws the first time for a map that is not valid. */
export function mapOfScript(file: SourceFile, files: SourceFiles): SourceMap | undefined {
  if (!comments.has(file)) comments.set(file, mapComment(file.text));
  const url = comments.get(file);
  if (!url) return undefined;
  const inline = url.startsWith('data:');
  const holder = inline ? file : files.map(normalisePath(new URL(url, pathToFileURL(file.path)).href));
  if (holder && !maps.has(holder)) {
    // Marked first, so that a map that throws is parsed only once.
    maps.set(holder, undefined);
    maps.set(holder, new SourceMap(inline ? dataOf(url) : holder.text, pathToFileURL(holder.path).href));
  }
  return holder && maps.get(holder);
}

function dataOf(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64')
    ? Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}
