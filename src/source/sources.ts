import type { CallSite } from '../trace/call-site';
import type { Frame } from '../trace/model';
import { withoutBomColumn } from './bom';
import { excerptAt, type Excerpt, type ExcerptOptions } from './excerpt';
import { SourceFiles } from './files';
import { SourceMapper } from './maps';

export interface SourceOptions {
  cwd: string;
  /** The only folder that may be read, for stacks that come from outside the process. */
  root: string | undefined;
  /** Whether to apply source maps. */
  map: boolean;
  /** Whether excerpts will be asked for. With neither these nor maps, no file is read. */
  excerpts: boolean;
  /** Where Node maps stacks itself: the scripts whose maps it may hold. */
  mappedScripts?: () => string[];
}

/** All that one rendering reads from disk. Each file is looked at once. */
export class Sources {
  readonly #options: SourceOptions;
  readonly #files: SourceFiles;
  readonly #mapper: SourceMapper;

  constructor(options: SourceOptions) {
    this.#options = options;
    this.#files = new SourceFiles(options.cwd, options.root);
    this.#mapper = new SourceMapper(this.#files, options.mappedScripts);
  }

  original(site: CallSite): CallSite {
    const { map, excerpts } = this.#options;
    const placed = map || excerpts ? withoutBomColumn(site, this.#files) : site;
    return map ? this.#mapper.map(placed) : placed;
  }

  excerpt({ path, line, col }: Frame, options: ExcerptOptions): Excerpt | undefined {
    if (typeof path !== 'string' || !line) return undefined;
    try {
      const file = this.#files.source(path) ?? this.#mapper.embedded(path);
      return file && excerptAt(file, line, col, options);
    } catch {
      // Source that cannot be lexed costs the excerpt alone.
      return undefined;
    }
  }
}
