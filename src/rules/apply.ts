import { posix } from 'node:path';
import { reasonOf } from '../text/wording';
import { normalisePath } from '../trace/call-site';
import { bracketed, listedNameOf } from '../trace/frame';
import { errorsIn, type Frame, type ParsedError } from '../trace/model';
import type { Secrets } from '../secrets/secrets';
import { applyAliases, type Alias } from './aliases';
import { withBothPathForms } from './both-path-forms';
import { isInPackages } from './packages';

/** Returns `true` to drop the frame. `index` is its place in the stack as thrown, from 0. */
export type SkipCallback = (frame: Frame, index: number) => unknown;
/** Edits the frame in place. */
export type FilterCallback = (frame: Frame, index: number) => unknown;
/** Edits the model in place. */
export type ParsedErrorFilter = (parsedError: ParsedError) => unknown;

export interface Rules {
  readonly skipPackages: readonly string[];
  readonly skipPaths: readonly string[];
  readonly skipNodeFiles: boolean;
  readonly skip: readonly SkipCallback[];
  readonly filters: readonly FilterCallback[];
  readonly parsedErrorFilters: readonly ParsedErrorFilter[];
  readonly aliases: readonly Alias[];
  readonly secrets: Secrets;
  /** Whether a package's frames have their paths in brackets, and so are not absolute. */
  readonly bracketedPaths: boolean;
}

type Call = (role: string, callback: SkipCallback, frame: Frame, index: number) => unknown;

/** The frames that a callback took out of each error. */
const droppedFrames = new WeakMap<ParsedError, Frame[]>();

/** Applies the rules to an error and all that hang off it. A callback that throws leaves one notice. */
export function applyRules(root: ParsedError, rules: Rules, cwd: string): void {
  const failures = new Map<unknown, string>();
  const call = <Args extends unknown[]>(
    role: string,
    callback: (...args: Args) => unknown,
    ...args: Args
  ): unknown => {
    try {
      return callback(...args);
    } catch (thrown) {
      const name = callback.name ? ` "${callback.name}"` : '';
      failures.set(callback, rules.secrets.mask(`The ${role} callback${name} threw: ${reasonOf(thrown)}`));
      return undefined;
    }
  };
  const keep = (frame: Frame, index: number): boolean => applyToFrame(frame, index, rules, cwd, call);

  for (const parsed of errorsIn(root)) {
    const thrown = rules.skip.length + rules.parsedErrorFilters.length > 0 ? framesOf(parsed) : [];
    const { trace } = parsed;
    const hadFrames = trace.length > 0;
    for (const filter of rules.parsedErrorFilters) call('filterParsedError', filter, parsed);
    // A filter that empties the trace means to show no frames, and may be older than `startedAt`.
    if (parsed.trace.length === 0 && (hadFrames || parsed.trace !== trace)) delete parsed.startedAt;
    parsed.trace = parsed.trace.filter(keep);
    if (parsed.startedAt) parsed.startedAt = parsed.startedAt.filter(keep);
    if (parsed.startedAt?.length === 0) delete parsed.startedAt;
    if (thrown.length > 0)
      droppedFrames.set(
        parsed,
        thrown.filter((frame) => !framesOf(parsed).includes(frame)),
      );
    if (parsed.site && rules.aliases.length > 0) aliasFrame(parsed.site, rules);
    // The place of the `throw` is a frame like any other.
    if (parsed.thrownAt && !keep(parsed.thrownAt, 0)) delete parsed.thrownAt;
  }
  if (failures.size > 0) root.notices = [...(root.notices ?? []), ...failures.values()];
}

function framesOf({ trace, startedAt }: ParsedError): Frame[] {
  return [...trace, ...(startedAt ?? [])];
}

/** Applies the rules to the place of a trail's step, which counts as a caller's frame with no function name. */
export function keepsStep(parsed: ParsedError, step: Frame, rules: Rules, cwd: string): boolean {
  const isHere = ({ path, line }: Frame): boolean => path === step.path && line === step.line;
  if (droppedFrames.get(parsed)?.some(isHere) && !framesOf(parsed).some(isHere)) return false;
  return applyToFrame(step, 1, rules, cwd, (_role, callback, frame, index) => {
    try {
      return callback(frame, index);
    } catch {
      // It was written for real frames, and may count on their names.
      return undefined;
    }
  });
}

/** Returns whether the frame is kept. */
function applyToFrame(frame: Frame, index: number, rules: Rules, cwd: string, call: Call): boolean {
  if (isSkipped(frame, rules, cwd)) return false;
  if (rules.aliases.length > 0) aliasFrame(frame, rules);
  const ask = (role: string, callback: SkipCallback): unknown =>
    withBothPathForms(frame, () => call(role, callback, frame, index));
  for (const skip of rules.skip) if (ask('skip', skip) === true) return false;
  for (const filter of rules.filters) ask('filter', filter);
  return true;
}

/** An alias may name a file by its bracketed form or its bundler's URL, which show only where one does. */
function aliasFrame(frame: Frame, { aliases, bracketedPaths }: Rules): void {
  const absolute = !bracketedPaths || frame.origin !== 'package';
  const other = underOtherName(frame);
  if (other) {
    const before = other.shortenedAddr;
    applyAliases(other, aliases, absolute);
    if (other.shortenedAddr !== before) {
      Object.assign(frame, { shortenedPath: other.shortenedPath, shortenedAddr: other.shortenedAddr });
      return;
    }
  }
  applyAliases(frame, aliases, absolute);
}

function underOtherName(frame: Frame): Frame | undefined {
  const { path, shortenedPath, shortenedAddr } = frame;
  if (typeof path !== 'string' || !shortenedPath || !shortenedAddr?.startsWith(shortenedPath))
    return undefined;
  const name = listedNameOf(frame) ?? (shortenedPath === path ? path : undefined);
  if (name === undefined) return undefined;
  const position = shortenedAddr.slice(shortenedPath.length);
  const short = bracketed(name);
  if (short === shortenedPath) return undefined;
  return {
    ...frame,
    path: name,
    addr: name + position,
    shortenedPath: short,
    shortenedAddr: short + position,
  };
}

function isSkipped(frame: Frame, rules: Rules, cwd: string): boolean {
  if (rules.skipNodeFiles && frame.origin === 'runtime') return true;
  if (rules.skipPackages.length > 0 && isInPackages(frame, rules.skipPackages, cwd)) return true;
  return rules.skipPaths.some((path) => {
    const normal = normalisePath(path);
    return normal === frame.path || normal === listedNameOf(frame) || posix.join(cwd, normal) === frame.path;
  });
}
