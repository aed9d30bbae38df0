/** Reads an error back from the text that Node prints for it: a stack, then its fields in braces. */
import { define, Shown } from '../../trace/contents';
import { isStack } from '../../trace/stack-text';

const KEY = /^(?:([\w$]+)|'([^']*)'|(\[[^\]]*\]|Symbol\([^)]*\))): /;
/** Each level of nesting copies the lines in it. */
const DEEPEST = 60;

/** An object that stands for the error, or undefined when the lines are not one. */
export function printedError(lines: string[], depth = 0): Record<string, unknown> | undefined {
  const open = lines.findIndex((line) => line.endsWith(' {') && /^ {4}(?:at |\.\.\. )/.test(line));
  const stack =
    open < 0
      ? lines.join('\n')
      : lines
          .slice(0, open + 1)
          .join('\n')
          .slice(0, -' {'.length);
  if (depth > 0 && (depth > DEEPEST || !isStack(stack))) return undefined;
  const error = { stack };
  if (open < 0) return error;
  if (lines.at(-1) !== '}') return undefined;

  for (const entry of entriesIn(lines.slice(open + 1, -1), KEY)) {
    const [written, ...names] = KEY.exec(entry[0]!) ?? [];
    if (written === undefined) return undefined;
    const name = names
      .find((found) => found !== undefined)!
      .replace(/^\[(cause|errors|error|suppressed)\]$/, '$1');
    // These would be taken for the error's own, and replace what its stack says.
    const key = ['stack', 'message', 'kind', 'wrapper'].includes(name) ? `'${name}'` : name;
    define(error, key, valueOf(name, [entry[0]!.slice(written.length), ...entry.slice(1)], depth + 1));
  }
  return error;
}

/** Splits the lines between two brackets at their commas, and takes off their indent. */
function entriesIn(lines: string[], start: RegExp): string[][] {
  const entries: string[][] = [];
  for (const indented of lines) {
    const line = indented.replace(/^ {1,2}/, '');
    const open = entries.at(-1);
    if (open && !(open.at(-1)!.endsWith(',') && start.test(line))) {
      open.push(line);
      continue;
    }
    open?.push(open.pop()!.slice(0, -1));
    entries.push([line]);
  }
  return entries;
}

function valueOf(name: string, lines: string[], depth: number): unknown {
  const text = lines.join('\n');
  if (name === 'errors' && lines[0] === '[' && lines.at(-1) === ']') {
    const members = entriesIn(lines.slice(1, -1), /^[^\s}\]]/).map((member) => printedError(member, depth));
    if (members.every((member) => member !== undefined)) return members;
  }
  const nested = name === 'cause' ? printedError(lines, depth) : undefined;
  // Plain strings and numbers become values again, since hints are made from them.
  if (/^'[^'\\\n]*'$/.test(text)) return text.slice(1, -1);
  return nested ?? (text.length < 16 && String(Number(text)) === text ? Number(text) : new Shown(text));
}
