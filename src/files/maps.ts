import { pathToFileURL } from 'node:url';
import { modules } from '../resources/dependencies';
import { normalisePath, type CallSite } from '../trace/call-site';
import { packagesIn } from '../trace/frame';
import { isSourcePath, type SourceFile, type SourceFiles } from './files';
import { FunctionNames } from './function-names';
import { mapComment } from './map-comment';
import { builtFileOf, loadedByNode } from './node-maps';
import { SourceMap, type MapSource } from './source-map';
import { fileBehindWebpackUrl, isWebpackUrl } from './webpack';

/** Each file's map comment, and the map made from a file: a `.map`, or a script with an inline one. */
const comments = new WeakMap<SourceFile, string | undefined>();
const maps = new WeakMap<SourceFile, SourceMap | undefined>();
/** One file for each embedded text, since excerpts are kept by file. */
const embeddedFiles = new WeakMap<MapSource, SourceFile>();
const functionNames = new WeakMap<SourceFile, { map: SourceMap; names: FunctionNames }>();

/** A site, and the original that it would have been moved to if its package had shipped that. */
export type MappedSite = CallSite & { readonly formerPath?: string };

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

  /**
   * The site in its original source, or the same site where no map applies. A package's frame stays in its built
   * file unless the package has the original: most maps name files that were never published.
   */
  map(site: CallSite): MappedSite {
    const { path, line, col } = site;
    if (path === undefined || !line || !col) return site;
    try {
      const built = this.#backInPackage(site, path, line, col);
      if (built) return built;
      if (isWebpackUrl(path)) {
        const loaded = this.#loadedByNode(path);
        return loaded ? { ...site, ...this.#located(loaded.source, loaded.script) } : site;
      }
      if (!this.#maps.has(path)) this.#maps.set(path, this.#mapOf(path));
      const map = this.#maps.get(path);
      const found = map?.originalOf(line, col);
      const script = found && this.#files.script(path);
      if (!map || !found || !script) return site;
      const { source } = found;
      const located = this.#located(source, script.path);
      if (this.#isUnshipped(located.path, path)) return { ...site, formerPath: source.path };
      const what =
        site.what && map.hasNames ? namesOf(script, map).originalOf(site.what, line, col) : site.what;
      this.#keepText(source);
      return {
        ...site,
        ...located,
        what,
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

  /** A map that leads out of its package may hit a file of the app's by chance. */
  #isUnshipped(original: string, script: string): boolean {
    const root = packagesIn(script).at(-1)?.root;
    return root !== undefined && !(original.startsWith(`${root}/`) && this.#files.source(original));
  }

  /** Undoes Node's own mapping, where that led from a package's built file to a file that is not there. */
  #backInPackage(site: CallSite, path: string, line: number, col: number): MappedSite | undefined {
    if (!this.#mappedScripts || !isSourcePath(path) || this.#files.script(path)) return undefined;
    const built = builtFileOf(path, this.#mappedScripts);
    if (built === undefined || packagesIn(built).length === 0) return undefined;
    const script = this.#files.script(built);
    const position = script && mapOfScript(script, this.#files)?.generatedOf(path, line, col);
    return position && { ...site, path: built, ...position, formerPath: path };
  }

  #located(source: MapSource, script: string): { path: string; listedAs?: string } {
    const path = fileBehindWebpackUrl(source, script, this.#files);
    return path === undefined ? { path: source.path } : { path, listedAs: source.path };
  }

  #keepText(source: MapSource): void {
    const { path, text } = source;
    if (text === undefined) return;
    if (!embeddedFiles.has(source)) embeddedFiles.set(source, { path, text });
    this.#embedded.set(path, embeddedFiles.get(source)!);
  }

  #loadedByNode(path: string): { source: MapSource; script: string } | undefined {
    return this.#mappedScripts && loadedByNode(path, this.#mappedScripts());
  }
}

function namesOf(script: SourceFile, map: SourceMap): FunctionNames {
  const known = functionNames.get(script);
  if (known?.map === map) return known.names;
  const names = new FunctionNames(script, map);
  functionNames.set(script, { map, names });
  return names;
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
