import { inspect } from 'node:util';
import { diff } from '../libraries';
import { LIMITS } from '../limits';
import { counted } from '../text/wording';
import { mirrorValue } from './mirror';
import type { DiffRow } from './model';
import type { Secrets } from './secrets';

/** Unchanged lines kept on each side of a change. */
const CONTEXT = 3;

/** Diffing costs the square of the changes. Past this many, the two sides are shown one after the other. */
const MOST_EDITS = 1000;

/** The lines that differ between two values, or undefined when they print alike. */
export function diffOf(actual: unknown, expected: unknown, secrets: Secrets): DiffRow[] | undefined {
  const asText =
    typeof actual === 'string' && typeof expected === 'string' && `${actual}${expected}`.includes('\n');
  const [before = [], after = []] = [expected, actual].map((value) =>
    (asText ? secrets.mask((value as string).slice(0, LIMITS.message)) : printed(value, secrets)).split('\n'),
  );
  // A last field gains a comma when another is added after it, which is no change.
  const comparator = asText
    ? undefined
    : (a: string, b: string): boolean => a === b || `${a},` === b || a === `${b},`;
  const changes = diff().diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];
  if (!changes.some(({ added, removed }) => added || removed)) return undefined;

  const rows = changes.flatMap(({ value, added, removed }, index): DiffRow[] => {
    if (added || removed) return shortened(value, added ? 'added' : 'removed', LIMITS.diffRows / 4, 0);
    return shortened(value, 'same', index === 0 ? 1 : CONTEXT, index === changes.length - 1 ? 1 : CONTEXT);
  });
  if (rows.length <= LIMITS.diffRows) return rows;
  const rest = `... ${counted(rows.length - LIMITS.diffRows, 'more row')}`;
  return [...rows.slice(0, LIMITS.diffRows), { change: 'same', text: rest }];
}

function printed(value: unknown, secrets: Secrets): string {
  const copy = mirrorValue(value, { secrets, depth: 20, size: 200_000 });
  return inspect(copy, {
    depth: null,
    compact: false,
    sorted: true,
    maxArrayLength: null,
    maxStringLength: null,
  });
}

/** The first `head` and last `tail` lines, with a count in place of the rest. */
function shortened(lines: string[], change: DiffRow['change'], head: number, tail: number): DiffRow[] {
  const hidden = lines.length - head - tail;
  const count = `... ${counted(hidden, change === 'same' ? 'unchanged line' : 'more line')}`;
  const shown =
    hidden > 2 * CONTEXT ? [...lines.slice(0, head), count, ...lines.slice(lines.length - tail)] : lines;
  return shown.map((text) => ({ change, text }));
}
