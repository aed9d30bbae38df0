import type { EnvFile } from '../files/env-names';
import type { MissingKey } from '../trace/captured';
import type { Details } from '../trace/details';
import type { Frame, ParsedError } from '../trace/model';

/** What an explainer may ask about the place of an error. Every answer is bounded, and none throws. */
export interface Surroundings {
  /** The frame that takes the blame: a syntax error's place, else the first of the app's, else the first. */
  readonly culprit: Frame | undefined;
  /** With forward slashes. */
  readonly cwd: string;
  /** Whether the error was read from a log, and so may come from another process, version or machine. */
  readonly foreign: boolean;
  /** With `styled-error/debug`: the keys that the culprit's line reads, and that its objects lacked. */
  readonly missingKeys: readonly MissingKey[];
  /** The source of a frame, if it is known to be the code that ran. It is not masked. */
  sourceOf(frame: Frame): { readonly path: string; readonly text: string } | undefined;
  /** The same for a source file or a JSON file that has no frame. */
  sourceAt(path: string): { readonly path: string; readonly text: string } | undefined;
  /** The script that Node was given. Undefined for an error from a log. */
  readonly entry: string | undefined;
  /** The version of Node that is running, such as `22.12.0`. Undefined for an error from a log. */
  readonly nodeVersion: string | undefined;
  /** The names of the environment variables that are set. Undefined for an error from a log. */
  variableNames(): string[] | undefined;
  /** The names that the `.env` file in a folder sets, and never its values. Undefined for an error from a log. */
  envFile(folder: string): EnvFile | undefined;
  /** Whether a server of this process holds a port. Undefined for an error from a log. */
  listensOn(port: number, host?: string): boolean | undefined;
  /** Where a relative path starts, which the `cwd` option does not change. Undefined for an error from a log. */
  workingDirectory(): string | undefined;
  /** Whether the running Node takes this flag in `NODE_OPTIONS`. False for an error from a log. */
  acceptsFlag(flag: string): boolean;
  /** A source file or a JSON file, under the rules that frames are held to. It is not masked. */
  read(path: string): string | undefined;
  /** The names in a folder, with a slash after each folder's. Undefined where it is unreadable or too large. */
  list(folder: string): string[] | undefined;
  /** Whether a value under this key is masked, by the built-in keys and the `redact` option. */
  readonly isSecret: (key: string) => boolean;
  /** What to show for a secret. The value is then masked elsewhere in the error too. */
  readonly hide: (value: string) => string;
}

/** The built-in ones have this interface too, and no more power. */
export interface Explainer {
  name: string;
  /** Called for the error and for each one that hangs off it. */
  explain?(parsedError: ParsedError, surroundings: Surroundings): Details | undefined | null | false | void;
}
