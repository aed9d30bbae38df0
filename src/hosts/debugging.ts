/** What Node has been asked to do with errors beside printing them. */

/** Whether Node was started with a flag, on its command line or in `NODE_OPTIONS`. */
export function hasNodeFlag(pattern: RegExp): boolean {
  return pattern.test(`${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`);
}

/** Flags do not tell: `node --test` hands `--inspect-port` to every child, and `inspector.open()` needs none. */
export function inspectorIsOpen(): boolean {
  try {
    return (require('node:inspector') as typeof import('node:inspector')).url() !== undefined;
  } catch {
    // Node was built without one, or `--permission` denies it.
    return false;
  }
}

/** Whether Node's own report of a crash does more than print, such as wait for a debugger or write a file. */
export function crashIsDebugged(): boolean {
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  // Loading the inspector takes milliseconds, which most crashes can be spared.
  const mayInspect = hasNodeFlag(/--inspect/) || moduleLoadList.includes('NativeModule inspector');
  return (
    hasNodeFlag(/--trace[-_](?:uncaught|exit)(?![\w-]|=false)/) ||
    process.report?.reportOnUncaughtException === true ||
    (mayInspect && inspectorIsOpen())
  );
}
