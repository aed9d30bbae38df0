/**
 * A frame may be known by a second path: a package's original that was never shipped, or a container's built file
 * that is mapped here. A rule that names that path still drops the frame.
 */
import { posix } from 'node:path';
import { normalisePath } from '../trace/call-site';
import { packagesIn } from '../trace/frame';
import type { Frame } from '../trace/model';
import type { Rules } from './apply';

export function withFormerPaths(rules: Rules, paths: ReadonlyMap<Frame, string>, cwd: string): Rules {
  if (paths.size === 0) return rules;
  const skipped = rules.skipPaths.map(normalisePath).flatMap((path) => [path, posix.join(cwd, path)]);
  const isSkippedPackage = ({ name }: { name: string }): boolean =>
    rules.skipPackages.some((skippedName) => `${name}/`.startsWith(`${skippedName}/`));
  const isSkipped = (frame: Frame): boolean => {
    const path = paths.get(frame);
    return path !== undefined && (skipped.includes(path) || packagesIn(path).some(isSkippedPackage));
  };
  return { ...rules, skip: [isSkipped, ...rules.skip] };
}
