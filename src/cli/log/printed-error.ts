/** Reads an error back from the text that Node prints for it: a stack, then its fields in braces. */
import { LIMITS } from '../../resources/limits';
import { define } from '../../inspect/properties';
import { Placeholder } from '../../inspect/placeholder';
import { errorWith } from '../../trace/serialised-error';
import { isStack } from '../../trace/stack-text';
import { quotationAbove } from './line-patterns';

const KEY = /^(?:([\w$]+)|'([^']*)'|(\[[^\]]*\]|Symbol\([^)]*\))): /;
const NESTED_HEADER = /^(?:\[?cause\]?: )?\w{0,80}(?:Error|Exception)(?: \[\w{1,80}\])?: /;

/** An error with no frames: `[Error: message]`, and its fields where they fit on the line. */
const FRAMELESS = /^\[(\w{0,80}(?:Error|Exception)(?:: .*?)?)\](?: (\{.*))?$/;

export function opensFields(line: string): boolean {
  return line.endsWith(' {') && (/^ {4}(?:at |\.\.\. )/.test(line) || FRAMELESS.exec(line)?.[2] === '{');
}

/** An object that stands for the error, or undefined when the lines are not one. */
export function printedError(lines: string[], depth = 0): Record<string, unknown> | undefined {
  const open = lines.findIndex(opensFields);
  const head = open < 0 ? lines : lines.slice(0, open + 1);
  const [, header, fields] = FRAMELESS.exec(head.at(-1)!) ?? [];
  const stack = head.with(-1, header ?? head.at(-1)!.replace(/ \{$/, '')).join('\n');
  if (depth > LIMITS.printedErrorDepth || (depth > 0 && !(header && head.length === 1) && !isStack(stack)))
    return undefined;
  const error = errorWith({ stack, ...(open < 0 && fields && { fields: new Placeholder(fields) }) });
  // Under a quotation, a class that is not named like an error is found only by its name.
  const under = head.find((line, at) => at > 0 && line !== '' && quotationAbove(head, at) === 0);
  const ofClass = /^[\w$]{1,80}(?=: |$)/.exec(under ?? '')?.[0];
  if (ofClass !== undefined && !ofClass.endsWith('Error')) error.name = ofClass;
  if (open < 0) return error;
  if (lines.at(-1) !== '}') return undefined;

  for (const entry of entriesIn(lines.slice(open + 1, -1), KEY)) {
    const [written, ...names] = KEY.exec(entry[0]!) ?? [];
    if (written === undefined) return undefined;
    const name = names
      .find((found) => found !== undefined)!
      .replace(/^\[(cause|errors|error|suppressed)\]$/, '$1');
    // These would be taken for the error's own, and replace what its stack says.
    const key = ['stack', 'message', 'wrapper'].includes(name) ? `'${name}'` : name;
    define(error, key, valueOf(name, [entry[0]!.slice(written.length), ...entry.slice(1)], depth + 1));
  }
  return error;
}

/** Splits the lines between two brackets at their commas, and takes off their indent. */
function entriesIn(lines: string[], start: RegExp): string[][] {
  const entries: string[][] = [];
  // The lines of a nested error's message are not indented under it, and can read like fields.
  let inMessage = false;
  for (const indented of lines) {
    const line = indented.replace(/^ {1,2}/, '');
    const open = entries.at(-1);
    if (open && (inMessage || !open.at(-1)!.endsWith(',') || !start.test(line))) {
      inMessage &&= !line.startsWith('    at ');
      open.push(line);
      continue;
    }
    open?.push(open.pop()!.slice(0, -1));
    entries.push([line]);
    inMessage = NESTED_HEADER.test(line);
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
  return nested ?? (text.length < 16 && String(Number(text)) === text ? Number(text) : new Placeholder(text));
}
