/** Tells this package's frames, which a report leaves out: they are never the cause, and bare Node has none. */
import { HOOK_FRAMES, HOOK_NAME } from '../resources/hook-frames';

const INSTALLED = /[/\\]node_modules[/\\]styled-error[/\\]dist[/\\]/;
const BUILT_FILE =
  /^(?:start|core|library|index|pretty-error|jsx-runtime|values|mocha|jest|vitest|node-test|part-[\w-]+)\.js\b/;
const MARKED = `at ${HOOK_NAME} (`;

/** For a copy that is linked or renamed. In a bundle the folder is the app's, and `module` has no file name. */
const FOLDER = (module.filename as string | undefined)?.replace(/[^/\\]*$/, '');

/** Whether a path, or a frame's line, names one of this package's files. */
export function namesOwnFile(text: string): boolean {
  if (INSTALLED.test(text)) return true;
  if (!FOLDER) return false;
  const at = text.indexOf(FOLDER);
  const startsPath = at === 0 || (at > 0 && '( '.includes(text.charAt(at - 1)));
  return startsPath && BUILT_FILE.test(text.slice(at + FOLDER.length));
}

export function withoutOwnFrames(lines: string[]): string[] {
  let endOfHook = 0;
  return lines.filter((line, index) => {
    if (line.includes(MARKED)) endOfHook = index + HOOK_FRAMES;
    // A stack can be cut off inside a hook, and go on with other text.
    if (!line.trimStart().startsWith('at ')) {
      endOfHook = 0;
      return true;
    }
    return index >= endOfHook && !namesOwnFile(line);
  });
}
