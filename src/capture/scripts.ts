/** The scripts that V8 has compiled, by their ids, and what has been worked out about places in them. */
import type { Debugger } from 'node:inspector';
import { basename, dirname } from 'node:path';
import { BoundedCache } from '../resources/bounded-cache';
import { LIMITS } from '../resources/limits';
import { entryPackageRoot } from '../files/entry-package';
import { normalisePath } from '../trace/call-site';
import type { CaptureHost } from '../trace/captured';
import { packagesIn } from '../trace/frame';
import { siteOfLocals } from './locals';
import { siteInTree } from './mentions';
import { looksMinified } from './minified';
import { loadParserFrom } from './parser';
import type { Protocol } from './protocol';
import { localNamesIn } from './scopes';
import { Script } from './script';
import type { Site } from './site';
import { Trees } from './trees';

/** A linked copy of this package is in no `node_modules`. In an app's bundle, this file has another name. */
const OWN_FOLDER =
  typeof __filename === 'string' && basename(__filename) === 'values.js'
    ? normalisePath(dirname(__filename))
    : undefined;

const SLASH = '[\\\\/]';
const MODULES = `${SLASH}node_modules${SLASH}`;
const NODES = '^node:';

/** The URLs of the scripts that are not the app's, as V8's regular expressions. */
export const LIBRARIES = [MODULES, NODES];

const LIBRARY = new RegExp(LIBRARIES.join('|'));

export class Scripts {
  host: CaptureHost | undefined;
  readonly #protocol: Protocol;
  readonly #command = entryPackageRoot(process.argv[1]);
  readonly #urls = new BoundedCache<string, string>(200_000);
  readonly #scripts = new BoundedCache<string, Script>(LIMITS.sourceMap);
  readonly #sites = new BoundedCache<string, Site>(2000);
  readonly #trees = new Trees();

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
    if (OWN_FOLDER !== undefined) loadParserFrom(__dirname);
    protocol.session.on('Debugger.scriptParsed', ({ params: { scriptId, url } }) => {
      if (url !== '') this.#urls.set(scriptId, url);
    });
  }

  urlOf({ location }: Debugger.CallFrame): string | undefined {
    return this.#urls.get(location.scriptId);
  }

  isLibrary(frame: Debugger.CallFrame | undefined): boolean {
    return frame !== undefined && LIBRARY.test(this.urlOf(frame) ?? '');
  }

  /** A command that is installed in `node_modules` is the app, unless it is running a file of the user's. */
  appFrames(frames: Debugger.CallFrame[]): Debugger.CallFrame[] {
    const users = frames.filter((frame) => this.#isUsers(frame));
    return users.length > 0 ? users : frames.filter((frame) => this.isCommands(frame));
  }

  /** The patterns of `LIBRARIES` that leave out the installed command. */
  get otherLibraries(): string[] {
    if (this.#command === undefined) return LIBRARIES;
    // A URL spells the folders above in its own way, so only the package's name is matched.
    const name = this.#command
      .split('/node_modules/')
      .at(-1)!
      .replace(/[.*+?^$()|[\]{}\\]/g, '\\$&');
    const isLast = `(?!.*${MODULES})`;
    return [`${MODULES}${isLast}(?!${`${name}/`.replaceAll('/', SLASH)})`, NODES];
  }

  isCommands(frame: Debugger.CallFrame | undefined): boolean {
    const url = frame && this.#command !== undefined ? this.urlOf(frame) : undefined;
    return url !== undefined && packagesIn(normalisePath(url)).at(-1)?.root === this.#command;
  }

  #isUsers(frame: Debugger.CallFrame): boolean {
    const url = this.urlOf(frame);
    return url !== undefined && !LIBRARY.test(url) && dirname(normalisePath(url)) !== OWN_FOLDER;
  }

  scriptOf(frame: Debugger.CallFrame): Script {
    const { scriptId } = frame.location;
    const known = this.#scripts.get(scriptId);
    if (known) return known;
    const answer = this.#protocol.ask<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', {
      scriptId,
    });
    const text = answer?.scriptSource ?? '';
    const path = normalisePath(this.urlOf(frame)!);
    return this.#scripts.set(
      scriptId,
      new Script(path, text, this.host?.compilationOf(path, text)),
      text.length + 1000,
    );
  }

  siteOf(frame: Debugger.CallFrame): Site {
    const { scriptId, lineNumber, columnNumber } = frame.location;
    const key = `${scriptId}:${lineNumber}:${columnNumber}`;
    return this.#sites.get(key) ?? this.#sites.set(key, this.#readSite(frame));
  }

  #readSite(frame: Debugger.CallFrame): Site {
    const { location, scopeChain } = frame;
    const script = this.scriptOf(frame);
    const { text } = script.file;
    const offset = script.offsetOf(location);
    if (!script.originalAt(offset)) return { mentions: [], lines: [] };
    const { startLocation: start, endLocation: end } = scopeChain.find(({ type }) => type === 'local') ?? {};
    const range =
      start && end
        ? { start: script.offsetOf(start), end: script.offsetOf(end) }
        : { start: 0, end: text.length };
    if (looksMinified(script, offset, range))
      return { mentions: [], lines: script.placesAt(offset), isMinified: true };
    const parsed = this.#trees.around(location.scriptId, text, range);
    return parsed
      ? siteInTree(script, parsed, offset, range.start)
      : siteOfLocals(script, localNamesIn(frame, this.#protocol), offset, range);
  }
}
