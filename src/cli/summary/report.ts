/** A summary as it is printed, in parts, so that the examples are never copied into one string. */
import { code } from '../../render/markdown/syntax';
import { visible } from '../../text/escapes';
import type { Output } from './examples';
import type { Group, Groups, Sighting } from './groups';
import { jsonWithoutCommands, withoutCommands } from '../../pipeline/workflow-commands';

/** `missed`: some of the input may have held an error that was not read. */
export function report(
  groups: Groups,
  output: Output,
  interrupted: boolean,
  missed = false,
): Iterable<string | Buffer> {
  return output === 'json'
    ? asJson(groups, interrupted)
    : inWords(groups, output === 'markdown', interrupted, missed);
}

/** `1,204 errors in 3 groups`. */
export function tally({ total, ungrouped, size }: Groups): string {
  if (total === 0) return 'No errors found';
  const grouped = `${many(total - ungrouped, 'error')} in ${many(size, 'group')}`;
  return ungrouped > 0 ? `${grouped}, and ${many(ungrouped, 'other')} past the limit of groups` : grouped;
}

function* asJson(groups: Groups, interrupted: boolean): Iterable<string | Buffer> {
  yield '{"groups":[';
  for (const [index, { count, first, last, example }] of groups.byCount().entries()) {
    yield `${index > 0 ? ',' : ''}\n${jsonWithoutCommands(JSON.stringify({ count, first, last })).slice(0, -1)},"error":`;
    yield example;
    yield '}';
  }
  const ungrouped = groups.ungrouped > 0 ? `,"ungrouped":${groups.ungrouped}` : '';
  yield `]${ungrouped}${interrupted ? ',"interrupted":true' : ''}}\n`;
}

function* inWords(
  groups: Groups,
  markdown: boolean,
  interrupted: boolean,
  missed: boolean,
): Iterable<string | Buffer> {
  for (const group of groups.byCount()) {
    yield `${markdown ? '## ' : ''}${withoutCommands(heading(group, markdown ? code : String))}\n\n`;
    yield group.example;
    yield '\n\n';
  }
  const total = missed && groups.total === 0 ? 'No errors could be read' : tally(groups);
  yield `${total}${interrupted ? ' before the interruption' : ''}.\n`;
}

function heading({ count, first, last }: Group, quoted: (text: string) => string): string {
  const at = ({ time, file, line }: Sighting): string => {
    const place =
      file === undefined ? `line ${line}` : quoted(`${visible(file).replaceAll('\n', '\\n')}:${line}`);
    return time === undefined ? place : `${time} (${place})`;
  };
  return count === 1
    ? `Once, at ${at(first)}`
    : `${many(count, 'time')}, first at ${at(first)}, last at ${at(last)}`;
}

function many(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
