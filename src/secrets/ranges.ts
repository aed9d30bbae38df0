export const REDACTED = '[redacted]';

/** Offsets from 0; `end` is exclusive. */
export type Range = [start: number, end: number];

/** In order, with those that touch or overlap as one, so that no part of a secret is left between them. */
export function joined(ranges: Range[]): Range[] {
  if (ranges.length === 0) return ranges;
  const result: Range[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (end <= start) continue;
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

/** `ranges` are joined. */
export function redacted(text: string, ranges: readonly Range[]): string {
  let masked = '';
  let copied = 0;
  for (const [start, end] of ranges) {
    masked += text.slice(copied, start) + REDACTED;
    copied = end;
  }
  return masked + text.slice(copied);
}
