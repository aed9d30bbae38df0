import { joined, type Range } from '../text/range';

export const REDACTED = '[redacted]';

/** Where the first of these groups that took part stands, in a match of a pattern with the `d` flag. */
export function groupRange({ indices }: Pick<RegExpExecArray, 'indices'>, ...groups: number[]): Range {
  const [start = 0, end = 0] = groups.map((group) => indices?.at(group)).find(Boolean) ?? [];
  return { start, end };
}

/** Those that touch or overlap become one, so that no part of a secret is left between them. */
export function secretRanges(ranges: Range[]): Range[] {
  return ranges.length === 0 ? ranges : joined(ranges.filter(({ start, end }) => end > start));
}

/** `ranges` are in order, and apart. */
export function redacted(text: string, ranges: readonly Range[]): string {
  let masked = '';
  let copied = 0;
  for (const { start, end } of ranges) {
    masked += text.slice(copied, start) + REDACTED;
    copied = end;
  }
  return masked + text.slice(copied);
}
