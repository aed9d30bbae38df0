/** Whether Node was started with a flag, on its command line or in `NODE_OPTIONS`. */
export function hasNodeFlag(pattern: RegExp): boolean {
  return pattern.test(`${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`);
}
