/** A collector may put each line of a program into a field of a record, as the journal, pm2 and CloudWatch do. */
import { LIMITS } from '../../resources/limits';
import type { Secrets } from '../../secrets/secrets';
import { dockerLine, mayWrapStack } from './envelopes';
import { mayHoldStack } from './json-record';
import { membersOf, splitRecord, withMembers, type Json } from './json-text';
import { mayBeOwnRecord } from './own-output';

type Fields = Record<string, unknown>;

const CARRIERS = ['message', 'MESSAGE', '@message', 'log', 'textPayload', 'line', 'text'];
const TIMES = ['time', 'timestamp', '@timestamp', 'ts', '__REALTIME_TIMESTAMP'];
/** These tell apart the programs whose lines are mixed in one log. */
const SOURCES = [
  'SYSLOG_IDENTIFIER',
  '_PID',
  'logStreamName',
  '@logStream',
  'app_name',
  'process_id',
  'container_name',
  'pod',
  'pid',
  'stream',
];

/** The journal writes a line that has colours as a list of its bytes. */
const JOURNAL_BYTES = /"MESSAGE": ?(\[\d[\d,]*\])/;
const CARRIER = new RegExp(String.raw`"(?:${CARRIERS.join('|')})\\*": ?\\*"`);
const CARRIED_START = new RegExp(
  String.raw`${CARRIER.source}[^"]{0,300}?(?:Error|Exception|Warning|[a-z\]]: |:\d+[\\"]|at |@)`,
);

export interface Carried {
  /** The line, behind a prefix that names its time and source. */
  text: string;
  /** The line of the log that held it, unless the prefix has all of that. */
  carrier?: string;
}

/** A quick test of whether a record carries a line that a stack can start at. */
export function mayCarryStack(record: string): boolean {
  return CARRIED_START.test(record) || JOURNAL_BYTES.test(record);
}

/** The same for all that a record can hold. */
export function mayStartInRecord(record: string): boolean {
  return mayWrapStack(record) || mayHoldStack(record) || mayCarryStack(record) || mayBeOwnRecord(record);
}

/** Takes off every record that stands around one line. */
export function carriedLine(written: string, secrets: Secrets): Carried {
  const line = withBytesAsText(dockerLine(written, secrets) ?? written);
  if (!CARRIER.test(line) || mayHoldStack(line)) return { text: line };
  let text = line;
  for (let depth = 0; depth < LIMITS.logRecordDepth && CARRIER.test(text) && !mayBeOwnRecord(text); depth++) {
    const inner = lineIn(text, secrets);
    if (inner === undefined) break;
    text = inner;
  }
  return text === line ? { text } : { text, carrier: line };
}

/** The other fields of the record that carried a line. */
export function fieldsOfCarrier(carrier: string): Json {
  const [, record = '{}'] = splitRecord(carrier) ?? [];
  return without(record, carriedIn(JSON.parse(record) as Fields)?.path ?? []);
}

function withBytesAsText(line: string): string {
  return line.replace(JOURNAL_BYTES, (_, list: string) => {
    const bytes = list.slice(1, -1).split(',').map(Number);
    return `"MESSAGE":${JSON.stringify(Buffer.from(bytes).toString())}`;
  });
}

function without(record: Json, [first, ...rest]: string[]): Json {
  const members = membersOf(record).flatMap(({ key, value }) => {
    if (key !== first) return [{ key, value }];
    return rest.length > 0 && value.startsWith('{') ? [{ key, value: without(value, rest) }] : [];
  });
  return withMembers(record, members);
}

/** The text may be in an object of the record, as in Google Cloud's `jsonPayload`. */
function carriedIn(fields: Fields, depth = 0): { path: string[]; text: string } | undefined {
  const key = CARRIERS.find((name) => typeof fields[name] === 'string');
  if (key !== undefined) return { path: [key], text: fields[key] as string };
  if (depth >= LIMITS.logRecordDepth) return undefined;
  for (const [name, value] of Object.entries(fields)) {
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    const inner = isObject ? carriedIn(value as Fields, depth + 1) : undefined;
    if (inner) return { ...inner, path: [name, ...inner.path] };
  }
  return undefined;
}

function lineIn(line: string, secrets: Secrets): string | undefined {
  const [words, record] = splitRecord(line) ?? [];
  // After an error's name or a frame, a record is a part of that error.
  if (words === undefined || record === undefined || /Error|Exception|\sat /.test(words)) return undefined;
  const fields = JSON.parse(record) as Fields;
  const carried = carriedIn(fields);
  if (!carried || carried.path.some((key) => secrets.isKey(key))) return undefined;
  const text = carried.text.replace(/\r?\n$/, '');
  if (text.includes('\n')) return undefined;
  const valuesOf = (keys: string[]): string[] =>
    keys.flatMap((name) => (/^(?:string|number)$/.test(typeof fields[name]) ? [String(fields[name])] : []));
  const label = [
    ...valuesOf(TIMES).slice(0, 1).map(asTime),
    ...valuesOf(SOURCES).map((value) => secrets.mask(value)),
  ];
  return `${words}${[...label, '|'].join(' ')} ${text}`;
}

/** A count of milliseconds or microseconds since 1970 becomes ISO 8601. */
function asTime(time: string): string {
  return /^\d{13}(?:\d{3})?$/.test(time) ? new Date(Number(time.slice(0, 13))).toISOString() : time;
}
