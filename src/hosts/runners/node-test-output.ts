/** Puts a report where node:test's reporters print it, and keeps it from those that a program reads. */
import type { Readable, Transform } from 'node:stream';

/** `spec` prints the report in place of the stack. The TAP that Node 20 and 22 default to in a pipe gets comments. */
export type Output = 'spec' | 'comments' | 'none';

export interface Failure {
  name: string;
  nesting: number;
  file?: string;
  line?: number;
  column?: number;
  todo?: unknown;
  details?: { error?: unknown };
}

interface TestEvent {
  type: string;
  data: Failure;
}

export const reports = new WeakMap<Failure, string>();

/** The values that one of Node's flags was given, as `--flag=value` or `--flag value`. */
export function flagValues(flag: string): string[] {
  const words = [...(process.env.NODE_OPTIONS ?? '').replaceAll('"', '').split(/\s+/), ...process.execArgv];
  return words.flatMap((word, index) => {
    if (word === flag) return [words[index + 1] ?? ''];
    return word.startsWith(`${flag}=`) ? [word.slice(flag.length + 1)] : [];
  });
}

export function chosenOutput(): Output {
  const reporters = flagValues('--test-reporter');
  if (reporters.length > 0) return reporters.includes('spec') ? 'spec' : 'none';
  return process.stdout.isTTY || Number.parseInt(process.versions.node) >= 23 ? 'spec' : 'comments';
}

/** Follows each failure with its report, as `t.diagnostic` would. A comment of TAP's holds one line. */
export function addComments(events: Readable): void {
  const push = events.push.bind(events);
  events.push = (event: TestEvent | null): boolean => {
    let hasRoom = push(event);
    const report = event?.type === 'test:fail' && reports.get(event.data);
    if (!report) return hasRoom;
    const { nesting, file, line, column } = event.data;
    for (const message of report.split('\n'))
      hasRoom = push({ type: 'test:diagnostic', data: { nesting, file, line, column, message } });
    return hasRoom;
  };
}

/** All reporters share one event, so `spec` alone is handed a copy, whose error is inspected as our report. */
export function replaceSpecErrors(): void {
  const { spec } = require('node:test/reporters') as { spec: new () => Transform };
  const prototype = Object.getPrototypeOf(new spec()) as Transform;
  const transform = Reflect.get(prototype, '_transform');
  const isWatching = process.execArgv.includes('--watch');
  prototype._transform = function (this: Transform, event: TestEvent, encoding, callback): void {
    const report = event.type === 'test:fail' && reports.get(event.data);
    if (!report) return transform.call(this, event, encoding, callback);
    // Node 20 and 22 print an error as it happens, and again at the end, which a watching run never reaches.
    let text = isWatching ? report : report.split('\n', 1)[0];
    const error = { [Symbol.for('nodejs.util.inspect.custom')]: () => text };
    const data = { ...event.data, details: { ...event.data.details, error } };
    transform.call(this, { type: event.type, data }, encoding, (failure, printed) => {
      text = report;
      callback(failure, printed);
    });
  };
}
