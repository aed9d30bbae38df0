/** `spawn` says ENOENT of a missing command, of a missing interpreter and of a missing working directory alike. */
import { interpreterOf } from '../../files/shebang';
import type { Surroundings } from '../explainer';
import { isAbsolute, join } from '../modules/paths';
import { exists } from './missing-path';
import type { SystemCall } from './system-call';

export const CRLF_SCRIPT = 'has Windows line endings (CRLF), which break its "#!" line. Save it with LF.';

export function missingCommand({ path }: SystemCall, surroundings: Surroundings): string | undefined {
  if (path === undefined) return undefined;
  const isFile = path.includes('/');
  const isThere = isFile ? exists(path, surroundings) : undefined;
  if (isThere) return unstartable(path, surroundings);
  const [, program] = /^(\S+) +\S/.exec(path) ?? [];
  const isLine = program && (/^[\w.-]+$/.test(program) || / -/.test(path) || exists(program, surroundings));
  if (isLine)
    return `the whole text is taken for the name of a program. Pass "${program}" alone, and its arguments in an array.`;
  if (isFile) return `either ${path} or the cwd given for it does not exist.`;
  return `"${path}" is not installed or not on PATH, or the cwd given for it does not exist.`;
}

function unstartable(path: string, surroundings: Surroundings): string {
  const interpreter = interpreterOf(isAbsolute(path) ? path : join(surroundings.cwd, path));
  if (interpreter?.endsWith('\r')) return `${path} ${CRLF_SCRIPT}`;
  if (interpreter && exists(interpreter, surroundings) === false)
    return `the "#!" line of ${path} names ${interpreter}, which does not exist.`;
  return isAbsolute(path)
    ? `${path} exists, so check that the cwd given for it does.`
    : `${path} exists here, but is looked up from the cwd given for it. Check that option.`;
}
