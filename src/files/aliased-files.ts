/** An alias such as `/app` to `.` says where another machine's files are on this one, or the other way round. */
import { isAbsolute, resolve } from 'node:path';
import { normalisePath, type CallSite } from '../trace/call-site';
import { isSameText } from './as-run';
import { canBeColumn } from './bom';
import { offsetAt } from '../syntax/tokens';
import type { SourceFile, SourceFiles } from './files';

/** A path under an alias, and the alias's own name, such as `./src/a.js` and `.`. */
export type AliasLookup = (path: string) => { path: string; name: string } | undefined;

/** A folder on some machine. One name after a slash, such as `/shop`, is more likely a label. */
const REAL_FOLDER = /^(?:[a-z]:[/\\]|\/[^/]+\/[^/])/i;

export class AliasedFiles {
  readonly #files: SourceFiles;
  readonly #cwd: string;
  readonly #lookUp: AliasLookup;
  /** Paths with a frame that does not fit the aliased file, which must then be another version. */
  readonly #different = new Set<string>();

  constructor(files: SourceFiles, cwd: string, lookUp: AliasLookup) {
    this.#files = files;
    this.#cwd = cwd;
    this.#lookUp = lookUp;
  }

  /** Holds a frame against the aliased file: V8's column is always at the start of a token. */
  check({ path, line, col }: CallSite): void {
    const file = path === undefined ? undefined : this.fileOf(path);
    if (path === undefined || !file || !line) return;
    const offset = offsetAt(file.text, line, col ?? 1);
    if (offset === undefined || (col !== undefined && col > 1 && !canBeColumn(file.text, offset)))
      this.reject(path);
  }

  reject(path: string): void {
    this.#different.add(path);
  }

  /** The file that stands in for one that is not on this machine. */
  fileOf(path: string): SourceFile | undefined {
    return this.#different.has(path) || this.#files.script(path) ? undefined : this.#target(path);
  }

  /** The path that a link should open. `shown` is the text that is known for the frame's own path. */
  linkPathOf(path: string, shown: SourceFile | undefined): string {
    const alias = this.#lookUp(path);
    if (!alias || this.#different.has(path)) return path;
    const target = this.#target(path);
    // From inside a container, the host's folder cannot be seen.
    if (!target)
      return REAL_FOLDER.test(alias.name) && alias.path.startsWith(alias.name)
        ? normalisePath(alias.path)
        : path;
    return !shown || isSameText(shown.text, target.text) ? normalisePath(target.path) : path;
  }

  #target(path: string): SourceFile | undefined {
    const target = this.#lookUp(path)?.path;
    if (target === undefined) return undefined;
    return this.#files.source(isAbsolute(target) ? target : resolve(this.#cwd, target));
  }
}
