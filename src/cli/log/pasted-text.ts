/** What a chat, a spreadsheet's export or PowerShell adds to a program's lines. */

const QUOTED_CELL = /^(\d[^",]{0,80},(?:[^",]{0,200},){0,8})"((?:[^"]|""){0,2500})"$/;
const POWERSHELL_START = /^At .{1,300}:\d{1,9} char:\d{1,9}$/;
const POWERSHELL_END = /^\s*\+ FullyQualifiedErrorId\s*: NativeCommandError/;

/** What can stand before the `file:line` of a crash: a fence, or PowerShell's name for the command. */
export const LEAD = /^(?:```|[\w.-]{1,80} :(?= ))/;

/** The line with ordinary spaces, and without the quotes of a last CSV cell. A record's values stay as they are. */
export function plainLine(line: string): string {
  const spaced = line.includes('\xa0') && !line.includes('{"') ? line.replaceAll('\xa0', ' ') : line;
  const [, cells, last] = (spaced.endsWith('"') ? QUOTED_CELL.exec(spaced) : undefined) ?? [];
  return last === undefined ? spaced : cells + last.replaceAll('""', '"');
}

/** The lines that PowerShell puts after the first one that a command writes to stderr: where they start, and how many. */
export function powerShellNotice(lines: string[]): [start: number, count: number] {
  const end = lines.findLastIndex((line) => POWERSHELL_END.test(line));
  const start = lines.slice(0, end + 1).findLastIndex((line) => POWERSHELL_START.test(line));
  return start < 0 ? [0, 0] : [start, end - start + (lines[end + 1] === '' ? 2 : 1)];
}
