/** What collectors do to a program's lines, undone: each comes out as a line behind a prefix. */
import { REDACTED, type Secrets } from '../../secrets/secrets';
import { splitRecord } from './json-text';
import { collectorPrefix, headerIndex } from './line-patterns';
import { splitLines } from '../../text/lines';

const DOCKER_START = '{"log":"';
/** Each line that a stack can start at has one of these, also as JSON spells it. */
const MAY_START_STACK = /Error|Exception|Warning|Runtime\.|: |:\d+\\|at |@/;

/** A frame after Lambda's carriage return or syslog's octal newline. */
const PACKED_FRAME = /(\r|#012)(?:(?:\x1b|#033)\[\d{1,3}m)?(?: {1,8}|\t|#011)at \S/;
const SYSLOG_ESCAPE = /#0(?:11|12|15|33)/g;

/** A quick test, which spares most of Docker's records from being parsed. */
export function mayWrapStack(record: string): boolean {
  return record.startsWith(DOCKER_START) && MAY_START_STACK.test(record);
}

/** The line in a record of Docker's json-file driver, behind the record's other fields. */
export function dockerLine(record: string, secrets: Secrets): string | undefined {
  if (!record.startsWith(DOCKER_START)) return undefined;
  let fields: Record<string, unknown>;
  try {
    fields = JSON.parse(record) as typeof fields;
  } catch {
    return undefined;
  }
  const { log, stream, time, attrs = {}, ...others } = fields;
  if (typeof log !== 'string' || typeof stream !== 'string' || typeof time !== 'string') return undefined;
  // A whole stack in one record, or a field that has no place in the prefix, makes it a logger's record.
  if (log.slice(0, -1).includes('\n') || Object.keys(others).length > 0) return undefined;
  if (typeof attrs !== 'object' || attrs === null) return undefined;
  let prefix = `${time} ${stream}`;
  for (const [key, value] of Object.entries(attrs)) {
    if (typeof value !== 'string') return undefined;
    prefix += ` ${key}=${secrets.isKey(key) ? REDACTED : secrets.mask(value)}`;
  }
  return `${prefix} | ${log}`;
}

/** The lines of a message that was packed into one, if a frame is among them. */
export function packedLines(line: string): string[] | undefined {
  const joint = line.includes('\r') || line.includes('#012') ? PACKED_FRAME.exec(line)?.[1] : undefined;
  // Inside a record these characters are part of a value.
  if (joint === undefined || splitRecord(line)?.[1].includes(joint)) return undefined;
  const text =
    joint === '\r'
      ? line
      : line.replace(SYSLOG_ESCAPE, (escape) => String.fromCharCode(parseInt(escape.slice(1), 8)));
  const [first = '', ...rest] = splitLines(text);
  const header = headerIndex(first);
  const prefix = collectorPrefix(header < 0 ? first : first.slice(0, header));
  return [first, ...rest.map((next) => prefix + next)];
}
