/** When an error was logged, from its record or from the words before it. Its own message does not count. */
import { detached } from '../../resources/bounded-cache';
import type { Find } from '../log/find';
import { splitRecord } from '../log/json-text';

const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d{1,9})?`;
const ZONE = String.raw`(?:Z| ?[+-]\d\d:?\d\d| (?:UTC|GMT|[AP]M))?`;
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DAYS = [
  String.raw`\d{4}[-/]\d\d[-/]\d\d[T ]`,
  String.raw`\d\d?[/.]\d\d?[/.]\d{4},? `,
  String.raw`\d\d?[ /]${MONTH}[ /]\d{4}[ :]`,
  String.raw`${MONTH} [ \d]?\d (?:\d{4} )?`,
];
const TIME = new RegExp(
  String.raw`(?<=^|[\s[(|]|\b(?:time|ts)="?)(?:${DAYS.join('|')})?${CLOCK}${ZONE}(?!:?\d)`,
);
/** A prefix's time lies within this many characters of the line's start. */
const SEARCHED = 200;
const KEYS = ['time', 'timestamp', '@timestamp', 'ts'];
/** Milliseconds from 2001 to 2286. A number that no unit puts there is a duration. */
const [EARLIEST, LATEST] = [1e12, 1e13];

/** As the log wrote it, but for a count since 1970, which becomes ISO 8601. */
export function timeOf({ prefix, before }: Find): string | undefined {
  const [words, record = '{}'] = splitRecord(before) ?? [before];
  const fields = JSON.parse(record) as Record<string, unknown>;
  for (const key of KEYS) {
    const time = timeIn(fields[key]);
    if (time !== undefined) return time;
  }
  return timeIn(prefix + words);
}

/** Milliseconds since 1970, or NaN for a time with no year or with an ambiguous date. */
export function instantOf(time: string | undefined): number {
  return time !== undefined && /^\d{4}|[a-z][ /]\d{4}|\d \d{4} /.test(time)
    ? Date.parse(time.replace(',', '.').replace(/(?<=\/\d{4}):/, ' '))
    : NaN;
}

function timeIn(value: unknown): string | undefined {
  if (typeof value === 'string' && !/^\d{10,19}$/.test(value)) {
    const time = TIME.exec(value.slice(0, SEARCHED))?.[0];
    return time && detached(time);
  }
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const milliseconds = [1e3, 1, 1e-3, 1e-6]
    .map((unit) => Math.round(Number(value) * unit))
    .find((scaled) => scaled >= EARLIEST && scaled < LATEST);
  return milliseconds === undefined ? undefined : new Date(milliseconds).toISOString();
}
