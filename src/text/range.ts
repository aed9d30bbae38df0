/** Offsets from 0; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** In order, with those joined that lie no more than `gap` apart. */
export function joined(ranges: readonly Range[], gap = 0): Range[] {
  const result: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end + gap) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}
