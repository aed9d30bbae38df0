/**
 * GitHub Actions reads a job's output for commands: `::` at the start of a trimmed line, and `##[` anywhere.
 * An error's text comes from anyone, so there it is printed with a backslash that breaks them.
 */

/** Colours and links may be stripped on the way, and a comparison of strings may skip what has no width. */
const UNSEEN = String.raw`\x1b\[[\d;:]{0,100}m|\x1b\]8;[^\x07\x1b]{0,4096}(?:\x07|\x1b\\)|\p{DI}`;

export function isGitHubActions(): boolean {
  try {
    return process.env.GITHUB_ACTIONS === 'true';
  } catch {
    // Deno refuses a program that has no permission.
    return false;
  }
}

/** Takes whole lines as they will be printed, since wrapping decides where a line starts. */
export function withoutCommands(text: string): string {
  if (!isGitHubActions()) return text;
  const colons = new RegExp(String.raw`^(?:[\t\v\f\x85\p{Zs}]|${UNSEEN})*(?=:(?:${UNSEEN})*:)`, 'gmu');
  const hashes = new RegExp(String.raw`#(?:${UNSEEN})*#(?:${UNSEEN})*(?=\[)`, 'gu');
  return text.replace(colons, '$&\\').replace(hashes, '$&\\');
}

/** The same for JSON, which still parses to the same value. */
export function jsonWithoutCommands(json: string): string {
  return isGitHubActions() ? json.replace(/(#\p{DI}*#\p{DI}*)\[/gu, '$1\\u005b') : json;
}

/** The one command that is ours. Properties that are undefined are left out. */
export function errorCommand(
  message: string,
  properties: Record<string, string | number | undefined>,
): string {
  const escaped = (text: string, special: RegExp): string =>
    withoutCommands(text).replace(special, encodeURIComponent);
  const list = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `${`::error ${list.join(',')}`.trimEnd()}::${escaped(message, /[%\r\n]/g)}`;
}
