import { modules } from '../resources/dependencies';
import type { CallSite } from './call-site';
import type { Frame, Origin } from './model';

export interface FrameOptions {
  /** With forward slashes. */
  cwd: string;
  /** pretty-error's forms: absolute paths, packages in brackets, and `[current]` for the app. */
  bracketedPaths: boolean;
}

const NODE_MODULES = '/node_modules/';
const RUNTIME_PATH = /^(?:node:|internal\/|bun:|ext:|native$|\[(?:eval|stdin|worker eval)\]-wrapper$)/;
const RUNTIME_PLACE = /^(?:<anonymous>|native|unknown|unknown location|\[native code\]|index \d+|node:.*)$/;
const WEBASSEMBLY = /^wasm:\/\/|:wasm-function\[\d+\]/;

const described = new WeakMap<CallSite, FrameOptions & { frame: Frame }>();
const listedNames = new WeakMap<Frame, string>();

/** A new frame, which rules may edit. */
export function frameOf(site: CallSite, options: FrameOptions): Frame {
  let known = described.get(site);
  if (known?.cwd !== options.cwd || known.bracketedPaths !== options.bracketedPaths) {
    known = { cwd: options.cwd, bracketedPaths: options.bracketedPaths, frame: describe(site, options) };
    described.set(site, known);
  }
  const frame = { ...known.frame, packages: known.frame.packages.slice() };
  if (site.listedAs !== undefined) listedNames.set(frame, site.listedAs);
  return frame;
}

/** The URL under which a bundler's map lists the frame's file. Rules may name the file by it. */
export function listedNameOf(frame: Frame): string | undefined {
  return listedNames.get(frame);
}

/** Whether a frame's address is in a WebAssembly module. */
export function isWebAssembly(address: string | undefined): boolean {
  return address !== undefined && WEBASSEMBLY.test(address);
}

/** Where each package on the way to a file is installed, outermost first. */
export function packagesIn(path: string): { name: string; root: string }[] {
  const found: { name: string; root: string }[] = [];
  const rooted = `/${path}`;
  for (let at = rooted.indexOf(NODE_MODULES); at >= 0; at = rooted.indexOf(NODE_MODULES, at + 1)) {
    const start = at + NODE_MODULES.length;
    const slash = rooted.indexOf('/', start);
    const end = rooted[start] === '@' && slash >= 0 ? rooted.indexOf('/', slash + 1) : slash;
    // .pnpm, .store and .bin hold packages without being one.
    if (end > start && rooted[start] !== '.')
      found.push({ name: rooted.slice(start, end), root: rooted.slice(1, end) });
  }
  return found;
}

/** Whether `path` is `prefix` or goes on from it. Windows drives and their folders ignore case. */
export function startsWithPath(path: string, prefix: string): boolean {
  return (
    path.startsWith(prefix) || (prefix[1] === ':' && path.toLowerCase().startsWith(prefix.toLowerCase()))
  );
}

function describe(site: CallSite, options: FrameOptions): Frame {
  const { original, what, path, line, col, place, extra } = site;
  const packages = path === undefined ? [] : packagesIn(path).map(({ name }) => name);
  const frame: Frame = { original, packages, origin: originOf(site, packages), async: site.async };
  const packageName = packages.at(-1) ?? (options.bracketedPaths ? '[current]' : undefined);
  if (what) frame.what = what;
  if (packageName !== undefined) frame.packageName = packageName;
  if (extra !== undefined) frame.extra = extra;
  if (place !== undefined) frame.addr = place;
  // pretty-error shows a function with no position by its name alone.
  if (place !== undefined && !(options.bracketedPaths && what)) frame.shortenedAddr = place;
  if (path === undefined) return frame;

  const slash = path.lastIndexOf('/');
  const position = col === undefined ? `:${line}` : `:${line}:${col}`;
  const shortenedPath = shorten(path, options);
  return Object.assign(frame, {
    path,
    dir: slash === 0 ? '/' : path.slice(0, Math.max(slash, 0)),
    file: slash < 0 && !options.bracketedPaths ? path.replace(/^node:/, '') : path.slice(slash + 1),
    line,
    col,
    jsLine: site.generated?.line ?? line,
    jsCol: site.generated?.col ?? col,
    addr: path + position,
    shortenedPath,
    shortenedAddr: shortenedPath + position,
  });
}

function originOf({ path, place, ignored }: CallSite, packages: string[]): Origin {
  if (isWebAssembly(path ?? place)) return 'package';
  if (path === undefined) return place !== undefined && RUNTIME_PLACE.test(place) ? 'runtime' : 'app';
  if (packages.length > 0 || ignored) return 'package';
  // Before version 15, Node named its own modules like `events.js`.
  const oldBuiltin =
    path.endsWith('.js') && !path.includes('/') && modules().builtinModules.includes(path.slice(0, -3));
  return oldBuiltin || RUNTIME_PATH.test(path) ? 'runtime' : 'app';
}

function shorten(path: string, { cwd, bracketedPaths }: FrameOptions): string {
  if (bracketedPaths) return bracketed(path);
  const inside = cwd.endsWith('/') ? cwd : `${cwd}/`;
  return cwd !== '/' && startsWithPath(path, inside) ? path.slice(inside.length) : path;
}

/** pretty-error's `[app]/[package]/file` for a file in a package, and any other path as it is. */
export function bracketed(path: string): string {
  const packages = packagesIn(path);
  const innermost = packages.at(-1);
  if (!innermost || !path.includes(NODE_MODULES)) return path;
  const app = path.split(/\/(?:node_modules|\.yarn)\//, 1)[0]!;
  const names = [app.slice(app.lastIndexOf('/') + 1), ...packages.map(({ name }) => name)];
  return (
    names
      .filter(Boolean)
      .map((name) => `[${name}]`)
      .join('/') + path.slice(innermost.root.length)
  );
}
