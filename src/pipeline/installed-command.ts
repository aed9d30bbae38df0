import { once } from '../resources/dependencies';
import { entryPackageRoot } from '../files/entry-package';
import { packagesIn } from '../trace/frame';
import { errorsIn, type Frame, type ParsedError } from '../trace/model';

const commandRoot = once(() => ({ root: entryPackageRoot(process.argv[1]) }));

/**
 * Makes the frames of the entry script's package the app's. An error that came through a file of the user's has its
 * app already: the command only ran that file.
 */
export function treatCommandAsApp(error: ParsedError): void {
  if (error.trace.some(isInAppFile)) return;
  const frames = [...errorsIn(error)]
    .flatMap(({ trace, site, thrownAt }) => [...trace, site, thrownAt])
    .filter((frame) => frame !== undefined);
  if (frames.some(isInAppFile)) return;
  const { root } = commandRoot();
  if (root === undefined) return;
  for (const frame of frames) if (packagesIn(frame.path ?? '').at(-1)?.root === root) frame.origin = 'app';
}

function isInAppFile({ origin, dir }: Frame): boolean {
  return origin === 'app' && Boolean(dir);
}
