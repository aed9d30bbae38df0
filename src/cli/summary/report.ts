/** A summary as it is printed, in parts, so that the examples are never copied into one string. */
import { code } from '../../render/markdown/syntax';
import type { Settings } from '../../settings/settings';
import { visible } from '../../text/escapes';
import type { Output } from './examples';
import type { Group, Groups, Sighting } from './groups';
import { showsMessages } from './variants';
import { jsonWithoutCommands, withoutCommands } from '../../pipeline/workflow-commands';

/** `missed`: some of the input may have held an error that was not read. */
export function report(
  groups: Groups,
  settings: Settings,
  output: Output,
  interrupted: boolean,
  missed = false,
): Iterable<string | Buffer> {
  return output === 'json'
    ? asJson(groups, interrupted)
    : inWords(groups, settings, output === 'markdown', interrupted, missed);
}

/** `1,204 errors in 3 groups`. */
export function tally({ total, ungrouped, size }: Groups): string {
  if (total === 0) return 'No errors found';
  const grouped = `${many(total - ungrouped, 'error')} in ${many(size, 'group')}`;
  return ungrouped > 0 ? `${grouped}, and ${many(ungrouped, 'other')} past the limit of groups` : grouped;
}

function* asJson(groups: Groups, interrupted: boolean): Iterable<string | Buffer> {
  yield '{"groups":[';
  let separator = '';
  for (const { example, ...fields } of groups.byCount()) {
    yield `${separator}\n${jsonWithoutCommands(JSON.stringify(fields)).slice(0, -1)},"error":`;
    yield example;
    yield '}';
    separator = ',';
  }
  const ungrouped = groups.ungrouped > 0 ? `,"ungrouped":${groups.ungrouped}` : '';
  yield `]${ungrouped}${interrupted ? ',"interrupted":true' : ''}}\n`;
}

function* inWords(
  groups: Groups,
  settings: Settings,
  markdown: boolean,
  interrupted: boolean,
  missed: boolean,
): Iterable<string | Buffer> {
  let listsVariants: boolean | undefined;
  for (const group of groups.byCount()) {
    yield `${markdown ? '## ' : ''}${withoutCommands(heading(group, markdown ? code : String))}\n\n`;
    yield group.example;
    yield '\n\n';
    if (group.variants.length > 1 && (listsVariants ??= showsMessages(settings, markdown)))
      yield `${withoutCommands(variantList(group, markdown))}\n\n`;
  }
  const total = missed && groups.total === 0 ? 'No errors could be read' : tally(groups);
  yield `${total}${interrupted ? ' before the interruption' : ''}.\n`;
}

function variantList({ count, variants }: Group, markdown: boolean): string {
  const rows = variants.map(({ message, count, lowerBound }) => ({
    times: `${lowerBound ? 'at least ' : ''}${withCommas(count)}`,
    text: visible(message).replaceAll('\n', '\\n').trim() || '(no message)',
  }));
  const width = Math.max(...rows.map(({ times }) => times.length));
  const lines = rows.map(({ times, text }) =>
    markdown ? `- ${times} × ${code(text)}` : `  ${times.padStart(width)} × ${text}`,
  );
  const listed = variants.reduce((sum, variant) => sum + variant.count, 0);
  const title =
    listed < count ? `Commonest messages (${withCommas(listed)} of ${withCommas(count)}):` : 'Messages:';
  return [title, ...(markdown ? [''] : []), ...lines].join('\n');
}

function heading({ count, lowerBound, first, last }: Group, quoted: (text: string) => string): string {
  const at = ({ time, file, line }: Sighting): string => {
    const place =
      file === undefined ? `line ${line}` : quoted(`${visible(file).replaceAll('\n', '\\n')}:${line}`);
    return time === undefined ? place : `${time} (${place})`;
  };
  if (lowerBound)
    return `At least ${many(count, 'time')}, first counted at ${at(first)}, last at ${at(last)}`;
  return count === 1
    ? `Once, at ${at(first)}`
    : `${many(count, 'time')}, first at ${at(first)}, last at ${at(last)}`;
}

function many(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}
