import { normalisePath, type CallSite } from '../trace/call-site';
import type { QuotedLine } from '../trace/quotation';
import type { Frame } from '../trace/model';
import { AliasedFiles, type AliasLookup } from './aliased-files';
import { isAsLoaded, isBuiltFrom, isSameText } from './as-run';
import { withoutBomColumn } from './bom';
import { SourceFiles, type SourceFile } from './files';
import { primaryIndex, type Snippet } from '../trace/details';
import { SourceMapper, type MappedSite } from './maps';
import { asFile, hasLine, isText } from './quoted';

/** The program that threw, where that is this process. */
export interface RunningProgram {
  entry: string | undefined;
  nodeVersion: string;
  variableNames(): string[];
  listensOn(port: number, host?: string): boolean;
  workingDirectory(): string | undefined;
  acceptsFlag(flag: string): boolean;
}

export interface SourceOptions {
  program?: RunningProgram;
  cwd: string;
  /** The only folder that may be read, for stacks that come from outside the process. */
  root: string | undefined;
  /** Whether to apply source maps. */
  map: boolean;
  /** Whether excerpts will be asked for. With neither these nor maps, no file is read. */
  excerpts: boolean;
  /** Where Node maps stacks itself: the scripts whose maps it may hold. */
  mappedScripts?: () => string[];
  /** Files that exist only in memory, by their paths. */
  given?: readonly SourceFile[];
  /** The disk as an earlier rendering saw it, with the same `cwd` and `root`. */
  files?: SourceFiles;
  /** Given where there are aliases. */
  aliasOf?: AliasLookup;
}

/** All that one rendering reads from disk. Each file is looked at once. */
export class Sources {
  readonly files: SourceFiles;
  readonly #options: SourceOptions;
  readonly #mapper: SourceMapper;
  readonly #aliased: AliasedFiles | undefined;
  /** For each original file that a frame was moved to, the script that ran. */
  readonly #scripts = new Map<string | undefined, string>();
  /** Node's quotation, where it and not the file on disk is the code that ran. */
  #quoted: { file: SourceFile; line: number } | undefined;

  constructor(options: SourceOptions) {
    this.#options = options;
    this.files = options.files ?? new SourceFiles(options.cwd, options.root);
    this.#mapper = new SourceMapper(this.files, options.mappedScripts);
    this.#aliased = options.aliasOf && new AliasedFiles(this.files, options.cwd, options.aliasOf);
  }

  original(site: CallSite): MappedSite {
    const { map, excerpts } = this.#options;
    if (!map && !excerpts) return site;
    const placed = withoutBomColumn(site, this.files);
    this.#aliased?.check(placed);
    if (!map || placed.path === undefined) return placed;
    const standIn = this.#aliased?.fileOf(placed.path);
    const script = standIn ? normalisePath(standIn.path) : placed.path;
    const original = this.#mapper.map(standIn ? { ...placed, path: script } : placed);
    if (original.path === script) return standIn ? { ...original, path: placed.path } : original;
    if (!original.formerPath) this.#scripts.set(original.path, script);
    return standIn ? { ...original, formerPath: placed.path } : original;
  }

  /** The path that a link to a file should open, which an alias may have moved. */
  linkPathOf(path: string): string {
    return this.#aliased?.linkPathOf(path, this.files.source(path) ?? this.#mapper.embedded(path)) ?? path;
  }

  get cwd(): string {
    return this.#options.cwd;
  }

  get program(): RunningProgram | undefined {
    return this.#options.program;
  }

  get foreign(): boolean {
    return this.#options.root !== undefined;
  }

  /**
   * Takes in the line that Node quotes for a crash, and gives its place. `rewritten` says that a loader maps the
   * stacks itself, which leaves the quotation alone in compiled code.
   */
  quote({ site, text }: QuotedLine, rewritten: boolean): CallSite | undefined {
    const original = this.original(site);
    if (text.trim() === '') return undefined;
    if (original.path !== site.path || original.line !== site.line) return original;
    const onDisk = this.fileOf(site);
    if (onDisk && hasLine(onDisk, site.line!, text)) return original;
    if (onDisk && rewritten) return undefined;
    if (onDisk) this.#aliased?.reject(site.path!);
    this.#quoted = { file: asFile(site.path!, site.line!, text, !isText(site.path)), line: site.line! };
    return site;
  }

  /** The text to show for a place. */
  fileOf({ path, line }: Pick<Frame, 'path' | 'line'>): SourceFile | undefined {
    if (typeof path !== 'string' || !this.#options.excerpts) return undefined;
    // The file has changed, or the positions are in compiled code. Either way its other lines are not the frames'.
    if (this.#quoted?.file.path === path) return line === this.#quoted.line ? this.#quoted.file : undefined;
    const given = this.#options.given?.find((file) => file.path === path);
    return given ?? this.files.source(path) ?? this.#mapper.embedded(path) ?? this.#aliased?.fileOf(path);
  }

  /** The text of a frame's file, only if it is known to be the code that ran. */
  fileAsRun(frame: Pick<Frame, 'path' | 'line'>): SourceFile | undefined {
    const file = this.fileOf(frame);
    if (!file || this.#options.given?.includes(file)) return file;
    const onDisk = this.files.source(frame.path!);
    if (file === this.#quoted?.file) return onDisk ? undefined : file;
    const carried = this.#mapper.embedded(frame.path!);
    if (carried && !isSameText(carried.text, file.text)) return undefined;
    // What another process loaded cannot be known, so an explainer's check against the message must do.
    if (this.foreign) return file;
    const script = this.files.script(this.#scripts.get(frame.path) ?? '');
    if (script) return isAsLoaded(script) && (carried || isBuiltFrom(script, file)) ? file : undefined;
    // With no script of ours, the text is carried by a map that Node took in as it loaded the code.
    return carried || isAsLoaded(file) ? file : undefined;
  }

  /** As `fileAsRun`, for a source file or a JSON file that is not on the stack. */
  unchangedFile(path: string): SourceFile | undefined {
    const json = this.#options.excerpts ? this.files.json(path) : undefined;
    if (json) return this.foreign || isAsLoaded(json) ? json : undefined;
    const file = this.fileAsRun({ path });
    if (!file || this.foreign || this.#scripts.has(path) || this.#mapper.embedded(path)) return file;
    // In a built app, a file that was edited after the build is not the code that ran.
    const built = [...this.#scripts.values()].flatMap((script) => this.files.script(script) ?? []);
    return built.every((script) => isBuiltFrom(script, file)) ? file : undefined;
  }

  /** Whether a file may be shown that only an error's fields have named: source, as for a frame, or JSON. */
  isShown(path: string): boolean {
    const file = this.fileOf({ path, line: this.#quoted?.line }) ?? this.files.json(path);
    return this.#options.excerpts && file !== undefined;
  }

  /** Whether a built-in fix may change a file: one of the app's own, on this disk. A log may be of other code. */
  isEditable(path: string): boolean {
    if (this.foreign || !this.#options.excerpts || path.includes('/node_modules/')) return false;
    return (this.files.source(path) ?? this.files.json(path)) !== undefined;
  }

  /** The file that a snippet names. */
  fileOfSnippet({ path, labels }: Snippet): SourceFile | undefined {
    if (path === undefined || !this.#options.excerpts) return undefined;
    const start = labels[primaryIndex(labels)]?.start;
    const line = typeof start === 'object' ? start.line : undefined;
    return this.fileOf({ path, line }) ?? this.files.named(path);
  }
}
