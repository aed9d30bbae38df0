/** Which part of a path is missing, by a look at the disk. */
import { suggestion } from '../../text/slips';
import type { Surroundings } from '../explainer';
import { nearFile } from '../modules/near-file';
import { basename, dirname, foldersUp, isAbsolute, join, specifierFor, withSlashes } from '../modules/paths';
import type { SystemCall } from './system-call';

const MAKE_FOLDER = 'Create it first, with fs.mkdirSync(folder, { recursive: true }).';

export function missingPath(call: SystemCall, surroundings: Surroundings): string | undefined {
  const { syscall, path, dest, writing } = call;
  if (path === undefined) return undefined;
  const meant = meantPath(call, surroundings);
  if (meant !== undefined) return suggestion(meant);
  const absent = (file: string): string | undefined => {
    const folder = missingFolder(dirname(withSlashes(file)), surroundings);
    return folder && `the folder ${folder} does not exist.`;
  };
  // Its `path` is the folder that the process was in.
  if (syscall === 'chdir') return dest && absent(`${dest}/.`);
  if (syscall === 'mkdir')
    return `${absent(path) ?? 'a folder above it is missing.'} Pass { recursive: true } to create the folders on the way.`;
  if (dest !== undefined) {
    // A link may point at nothing.
    const hasSource = syscall === 'symlink' || exists(path, surroundings);
    if (hasSource === false) return `the source, ${path}, does not exist.`;
    const folder = absent(dest);
    return folder && `${folder} ${MAKE_FOLDER}`;
  }
  const folder = absent(path);
  if (!writing) return besideScript(path, surroundings) ?? folder ?? fromElsewhere(path, surroundings);
  if (folder) return `${folder} ${MAKE_FOLDER}`;
  return surroundings.foreign ? 'writing a file does not create its folder.' : undefined;
}

/** The path that is one slip from the missing one, written in the same way. */
export function meantPath(call: SystemCall, { cwd, foreign, list }: Surroundings): string | undefined {
  const path = missingName(call);
  if (path === undefined) return undefined;
  const written = withSlashes(path);
  const absolute = isAbsolute(written);
  // A log does not say what its working directory was.
  if (foreign && !absolute) return undefined;
  const wanted = absolute ? written : join(cwd, written);
  const near = nearFile(wanted, list);
  if (near === undefined || near === wanted) return undefined;
  if (absolute) return near;
  const relative = specifierFor(near, cwd);
  return written.startsWith('./') ? relative : relative.replace(/^\.\//, '');
}

/** What is being made has no neighbour to be mistaken for, and a command is looked up on PATH. */
export function missingName({ syscall = '', path, dest, writing }: SystemCall): string | undefined {
  if (writing || /^(?:spawn|mk|symlink)/.test(syscall)) return undefined;
  return syscall === 'chdir' ? dest : path;
}

/** Undefined where the disk cannot tell. */
export function exists(path: string, surroundings: Surroundings): boolean | undefined {
  if (!isCheckable(path, surroundings)) return undefined;
  const full = resolved(path, surroundings);
  const names = surroundings.list(dirname(full));
  if (names) return names.some((name) => basename(name) === basename(full));
  return missingFolder(dirname(full), surroundings) === undefined ? undefined : false;
}

/** The outermost folder on the way that is not there. */
function missingFolder(folder: string, surroundings: Surroundings): string | undefined {
  const { list, cwd } = surroundings;
  if (!isCheckable(folder, surroundings)) return undefined;
  const folders = foldersUp(resolved(folder, surroundings));
  const found = folders.findIndex((one) => list(one) !== undefined);
  const missing = folders[found - 1];
  // One that is there may be unreadable, or too large to list.
  if (!missing || list(folders[found]!)!.some((name) => basename(name) === basename(missing)))
    return undefined;
  return isAbsolute(folder) ? missing : specifierFor(missing, cwd);
}

/** A log may be another machine's, and the `cwd` option need not be where a relative path started. */
function isCheckable(path: string, { foreign, cwd, workingDirectory }: Surroundings): boolean {
  return !foreign && (isAbsolute(withSlashes(path)) || cwd === workingDirectory());
}

function resolved(path: string, { cwd }: Surroundings): string {
  const written = withSlashes(path);
  return (isAbsolute(written) ? join(written) : join(cwd, written)).replace(/(?<=.)\/$/, '');
}

function besideScript(path: string, surroundings: Surroundings): string | undefined {
  const { culprit } = surroundings;
  if (isAbsolute(withSlashes(path)) || culprit?.origin !== 'app' || !culprit.path) return undefined;
  const beside = join(dirname(culprit.path), withSlashes(path));
  const isThere = surroundings.list(dirname(beside))?.includes(basename(beside));
  if (!isThere || beside === resolved(path, surroundings)) return undefined;
  return `${suggestion(beside)} A relative path starts at the working directory, not at the script.`;
}

/** Says nothing where the script's folder is the working directory. */
function fromElsewhere(path: string, { cwd, culprit, entry, foreign }: Surroundings): string | undefined {
  const script = culprit?.origin === 'app' ? culprit.path : entry;
  if (/^(?:[/\\]|[a-z]:)/i.test(path) || (!foreign && script && dirname(script) === cwd)) return undefined;
  return `"${path}" is looked up from the working directory, not from the script's folder.`;
}
