import { inspect } from 'node:util';
import { diff } from '../resources/dependencies';
import { LIMITS } from '../resources/limits';
import { characterStart, counted } from '../text/wording';
import { copyValue, printCopy } from '../inspect/masked-copy';
import type { DiffRow } from './model';
import { startFor } from '../inspect/number-rows';
import { REDACTED, safeText, type Secrets } from '../secrets/secrets';

/** Unchanged lines kept on each side of a change. */
const CONTEXT = 3;
/** Unchanged characters kept before a change, in a string whose start is cut. */
const STRING_CONTEXT = 40;

const LINE_EACH = { compact: false, sorted: true };

/** Follows `[redacted]` while two copies are compared, so that different secrets differ. */
const SECRET_NUMBER = /(?<=\[redacted\])#\d+/g;

export interface Comparison {
  /** Undefined when the two print alike. */
  rows: DiffRow[] | undefined;
  /** The secrets in them, which an assertion's message may repeat. */
  hidden: string[];
}

export function compare(actual: unknown, expected: unknown, secrets: Secrets): Comparison {
  if (typeof actual === 'string' && typeof expected === 'string' && `${actual}${expected}`.includes('\n')) {
    const [before = [], after = []] = [expected, actual].map((text) =>
      text.slice(0, LIMITS.message).split('\n'),
    );
    const rows = rowsOf(before, after, true);
    // A change in the spaces at the end of a line shows only inside quotes.
    const quoted = rows?.some(({ change, text }) => change !== 'same' && text !== text.trimEnd());
    const shown = (text: string): string => (quoted ? inspect(text, { breakLength: Infinity }) : text);
    return {
      rows: rows?.map(({ change, text }) => ({
        change,
        text: shown(safeText(text, secrets, LIMITS.propertyString)),
      })),
      hidden: [],
    };
  }
  const numbers = new Map<string, number>();
  const standIn = (secret: string): string =>
    `${REDACTED}#${numbers.get(secret) ?? numbers.set(secret, numbers.size).size - 1}`;
  const numbersFrom = startFor(actual, expected, LIMITS.diffNumbers);
  const [before = [], after = []] = nearDifference(expected, actual, secrets).map((value) =>
    printCopy(copyValue(value, { secrets, standIn, numbersFrom, depth: 20, size: 200_000 }), LINE_EACH).split(
      '\n',
    ),
  );
  const rows = rowsOf(before, after, false)?.map(({ change, text }) => ({
    change,
    text: text.replace(SECRET_NUMBER, ''),
  }));
  return { rows, hidden: [...numbers.keys()] };
}

/** Two strings that part only after the place where a string is cut lose their start instead. */
function nearDifference(expected: unknown, actual: unknown, secrets: Secrets): unknown[] {
  const long = (value: unknown): value is string =>
    typeof value === 'string' && value.length >= LIMITS.propertyString;
  if (!long(expected) || !long(actual)) return [expected, actual];
  // Masking comes first, since the cut could part a secret from its key.
  const [a = '', b = ''] = [expected, actual].map((text) => safeText(text, secrets, LIMITS.message));
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (a === b || at < LIMITS.propertyString) return [expected, actual];
  const from = characterStart(a, at - STRING_CONTEXT);
  return [a, b].map((text) => `... ${counted(from, 'unchanged character')} ... ${text.slice(from)}`);
}

function rowsOf(before: string[], after: string[], asText: boolean): DiffRow[] | undefined {
  // A last field gains a comma when another is added after it, which is no change.
  const comparator = asText
    ? undefined
    : (a: string, b: string): boolean => a === b || `${a},` === b || a === `${b},`;
  const changes = diff().diffArrays(before, after, { comparator, maxEditLength: LIMITS.diffEdits }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];
  if (!changes.some(({ added, removed }) => added || removed)) return undefined;

  const rows = changes.flatMap(({ value, added, removed }, index): DiffRow[] => {
    if (added || removed) return shortened(value, added ? 'added' : 'removed', LIMITS.diffRows / 4, 0);
    return shortened(value, 'same', index === 0 ? 1 : CONTEXT, index === changes.length - 1 ? 1 : CONTEXT);
  });
  return bounded(rows);
}

export function bounded(rows: DiffRow[]): DiffRow[] {
  if (rows.length <= LIMITS.diffRows) return rows;
  const rest = `... ${counted(rows.length - LIMITS.diffRows, 'more row')}`;
  return [...rows.slice(0, LIMITS.diffRows), { change: 'same', text: rest }];
}

/** The first `head` and last `tail` lines, with a count in place of the rest. */
function shortened(lines: string[], change: DiffRow['change'], head: number, tail: number): DiffRow[] {
  const hidden = lines.length - head - tail;
  const count = `... ${counted(hidden, change === 'same' ? 'unchanged line' : 'more line')}`;
  const shown =
    hidden > 2 * CONTEXT ? [...lines.slice(0, head), count, ...lines.slice(lines.length - tail)] : lines;
  return shown.map((text) => ({ change, text }));
}
