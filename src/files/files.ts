import {
  closeSync,
  constants,
  opendirSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { readTextFile } from '../text/text-file';

/** One version of a file. It is the same object for as long as the file is unchanged. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** Set where it is JavaScript although its path does not say so, as for a script with no extension. */
  readonly isCode?: boolean;
}

const SOURCE = /\.(?:[cm]?[jt]sx?|coffee|vue|svelte|astro)$/i;

interface Kind {
  extension: RegExp;
  limit: number;
}

const KINDS = {
  source: { extension: SOURCE, limit: LIMITS.sourceFile },
  script: { extension: SOURCE, limit: LIMITS.sourceMap },
  map: { extension: /\.(?:map|json)$/i, limit: LIMITS.sourceMap },
  json: { extension: /\.json$/i, limit: LIMITS.sourceFile },
  named: { extension: /^/, limit: LIMITS.sourceFile },
};

/** A URL, one of the runtime's own names, or a network share, which Windows would connect to. */
const NOT_LOCAL = /^(?:[a-z][\w+.-]+:|[/\\]{2})/i;

interface Version {
  size: number;
  changed: number;
  inode: number;
  realPath: string;
  file: SourceFile;
}

/** In milliseconds: the coarsest that a file system's times are. A second change within it may leave no sign. */
const TICK = 2000;

const versions = new BoundedCache<string, Version>(2 * LIMITS.sourceMap);
const boms = new WeakMap<SourceFile, boolean>();

/**
 * The files of one rendering. A stack is text that anyone can forge, so only regular files with a source
 * extension are read, and only under `root` where one is given.
 */
export class SourceFiles {
  readonly #cwd: string;
  readonly #root: string | undefined;
  readonly #opened = new Map<Kind, Map<string, SourceFile | undefined>>();
  readonly #listed = new Map<string, string[] | undefined>();
  readonly #stats = new Map<string, Stats | undefined>();
  /** False once something was seen whose change `isCurrent` could miss. */
  #isCheckable = true;

  constructor(cwd: string, root?: string) {
    this.#cwd = cwd;
    this.#root = root;
  }

  source(path: string): SourceFile | undefined {
    return this.#open(path, KINDS.source);
  }

  /** A script that is read for its map, which it may hold inline. */
  script(path: string): SourceFile | undefined {
    return this.#open(path, KINDS.script);
  }

  map(path: string): SourceFile | undefined {
    return this.#open(path, KINDS.map);
  }

  json(path: string): SourceFile | undefined {
    return this.#open(path, KINDS.json);
  }

  /** A file of any kind. Only code may name one: an error's own details, or a plugin. */
  named(path: string): SourceFile | undefined {
    return this.#open(path, KINDS.named);
  }

  /** The names in a folder, with a slash after each folder's. One function stands for one look at the disk. */
  readonly list = (path: string): string[] | undefined => {
    if (!this.#listed.has(path)) this.#listed.set(path, this.#list(path));
    return this.#listed.get(path)?.slice();
  };

  /** Whether each file and folder that was looked at is as it was, and each that was missing still is. */
  isCurrent(): boolean {
    if (!this.#isCheckable) return false;
    try {
      for (const [path, then] of this.#stats) {
        const now = statSync(path, { throwIfNoEntry: false });
        if (now?.ctimeMs !== then?.ctimeMs || now?.size !== then?.size || now?.ino !== then?.ino)
          return false;
      }
      return true;
    } catch {
      return false;
    }
  }

  #stat(path: string): Stats | undefined {
    if (this.#stats.has(path)) return this.#stats.get(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.ctimeMs < TICK) this.#isCheckable = false;
    this.#stats.set(path, stats);
    return stats;
  }

  #list(path: string): string[] | undefined {
    try {
      const folder = resolve(this.#cwd, path);
      if (NOT_LOCAL.test(path) || !this.#stat(folder)?.isDirectory()) return undefined;
      if (!this.#allows(realpathSync.native(folder))) return undefined;
      const entries = opendirSync(folder, { bufferSize: 256 });
      const names: string[] = [];
      try {
        for (let entry; names.length <= LIMITS.folderEntries && (entry = entries.readSync());)
          names.push(entry.name + (entry.isDirectory() ? '/' : ''));
      } finally {
        entries.closeSync();
      }
      return names.length > LIMITS.folderEntries ? undefined : names.sort();
    } catch {
      this.#isCheckable = false;
      return undefined;
    }
  }

  #open(path: string, kind: Kind): SourceFile | undefined {
    let opened = this.#opened.get(kind);
    if (!opened) this.#opened.set(kind, (opened = new Map()));
    let file = opened.get(path);
    if (file || opened.has(path) || !kind.extension.test(path)) return file;
    try {
      if (!NOT_LOCAL.test(path)) file = this.#read(isAbsolute(path) ? path : resolve(this.#cwd, path), kind);
    } catch {
      // A file that cannot be read costs its excerpt or its mapping, and no more.
      this.#isCheckable = false;
    }
    opened.set(path, file);
    return file;
  }

  #read(path: string, { extension, limit }: Kind): SourceFile | undefined {
    const stats = this.#stat(path);
    if (!stats?.isFile() || stats.size > limit) return undefined;
    const { size, ctimeMs: changed, ino: inode } = stats;
    const known = versions.get(path);
    if (known?.size === size && known.changed === changed && known.inode === inode) {
      return extension.test(known.realPath) && this.#allows(known.realPath) ? known.file : undefined;
    }
    // A link named `a.js` can lead to `.env`.
    const realPath = realpathSync.native(path);
    if (!extension.test(realPath) || !this.#allows(realPath)) return undefined;
    const file = { path, text: readTextFile(realPath, limit) };
    return versions.set(path, { size, changed, inode, realPath, file }, size + 20_000).file;
  }

  #allows(realPath: string): boolean {
    if (this.#root === undefined) return true;
    const inside = relative(this.#root, realPath);
    return !isAbsolute(inside) && !`${inside}${sep}`.startsWith(`..${sep}`);
  }
}

export function isSourcePath(path: string): boolean {
  return SOURCE.test(path);
}

/** Whether the file is saved with UTF-8's BOM, which its text no longer has. */
export function startsWithBom(file: SourceFile): boolean {
  if (boms.has(file)) return boms.get(file)!;
  const head = Buffer.alloc(3);
  try {
    const descriptor = openSync(file.path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return false;
  }
  return boms.set(file, head.toString() === '\ufeff').get(file)!;
}
