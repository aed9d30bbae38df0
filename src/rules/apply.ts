import { posix } from 'node:path';
import { reasonOf } from '../text/wording';
import { normalisePath } from '../trace/call-site';
import { relatedErrors, type Frame, type ParsedError } from '../trace/model';
import type { Secrets } from '../trace/secrets';
import { applyAliases, type Alias } from './aliases';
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
  /** pretty-error's behaviour, all of which docs/pretty-error.md lists. */
  readonly compat: boolean;
}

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
  const alias = (frame: Frame): void => {
    if (rules.aliases.length > 0)
      applyAliases(frame, rules.aliases, !rules.compat || frame.origin !== 'package');
  };
  const keep = (frame: Frame, index: number): boolean => {
    if (isSkipped(frame, rules, cwd)) return false;
    alias(frame);
    for (const skip of rules.skip) if (call('skip', skip, frame, index) === true) return false;
    for (const filter of rules.filters) call('filter', filter, frame, index);
    return true;
  };

  // A Set visits what is added while it is walked, and each error once even if a filter ties a loop.
  const errors = new Set([root]);
  for (const parsed of errors) {
    for (const filter of rules.parsedErrorFilters) call('filterParsedError', filter, parsed);
    parsed.trace = parsed.trace.filter(keep);
    if (parsed.site) alias(parsed.site);
    for (const related of relatedErrors(parsed)) errors.add(related);
  }
  if (failures.size > 0) root.notices = [...(root.notices ?? []), ...failures.values()];
}

function isSkipped(frame: Frame, rules: Rules, cwd: string): boolean {
  if (rules.skipNodeFiles && frame.origin === 'runtime') return true;
  if (rules.skipPackages.length > 0 && isInPackages(frame, rules.skipPackages, cwd)) return true;
  return rules.skipPaths.some((path) => {
    const normal = normalisePath(path);
    return normal === frame.path || posix.join(cwd, normal) === frame.path;
  });
}
