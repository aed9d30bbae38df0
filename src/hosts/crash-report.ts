/** The report of a crash, with what Node would have shown beside the stack. */
import { fstatSync, writeSync } from 'node:fs';
import { inspect } from 'node:util';
import { drawText, read, toText, type Reading } from '../pipeline';
import type { Settings } from '../settings/settings';
import { reasonOf } from '../text/wording';
import { isError } from '../trace/contents';
import { rawStack } from '../raw-stacks';
import { field } from '../trace/read-value';
import { hasNodeFlag } from './node-flags';
import type { Crash, StartOptions } from './reporter';

/** With these, Node's report does more than print. */
const DEBUG_FLAGS = /--(?:inspect|report[-_]uncaught[-_]exception|trace[-_]uncaught|trace[-_]exit)/;
const PROBE = 'styled-error-probe';
const SMALLEST_PIPE = 4096;
/** How long a pipe may take nothing before the rest of the report is given up, in milliseconds. */
const PATIENCE = 5000;

/** Whether the report has been printed. If not, Node is to print. */
export function reportCrash(
  { error, fromPromise, rejection }: Crash,
  settings: Settings,
  onCrash: StartOptions['onCrash'],
): boolean {
  // A worker's parent must get the `error` event. Node marks `abort` there, which saves loading worker_threads.
  if ('disabled' in process.abort) return false;
  const debugged = hasNodeFlag(DEBUG_FLAGS) || process.report?.reportOnUncaughtException;
  const wrapped =
    fromPromise &&
    rejection !== undefined &&
    isError(error) &&
    field(error, 'code') === 'ERR_UNHANDLED_REJECTION';
  const value = wrapped ? rejection.reason : error;
  const fuller = isError(value) && !debugged ? fullerStack(value) : undefined;

  const reading = read(value, settings, fuller);
  const { parsed } = reading;
  if (fromPromise && rejection && Object.is(rejection.reason, value))
    parsed.wrapper ||= 'Unhandled rejection';
  if (wrapped) parsed.properties.code ??= 'ERR_UNHANDLED_REJECTION';
  // Drawn first, so that nothing `onCrash` does to the model can hide the error.
  const text = draw(reading, settings) + callOnCrash(onCrash, reading, settings);
  if (debugged) return false;
  if (!fromPromise && fuller === undefined && onlyNodeKnowsWhere(value)) {
    handToNode(value, text);
    return false;
  }
  writeWhole(`\n${text.trimEnd()}\n\n${runtimeName()}\n`);
  return true;
}

function draw(reading: Reading, settings: Settings): string {
  const stream = mayBeTerminal() ? process.stderr : {};
  try {
    return drawText(reading, settings, { stream });
  } catch {
    return toText(reading.parsed.error, settings, { stream });
  }
}

/** The first use of `process.stderr` loads Node's streams, which a pipe or a file can do without. */
function mayBeTerminal(): boolean {
  try {
    return fstatSync(2).isCharacterDevice();
  } catch {
    return false;
  }
}

function callOnCrash(onCrash: StartOptions['onCrash'], { parsed }: Reading, settings: Settings): string {
  const { exit, exitCode } = process;
  // An exit from inside the callback would end the process before the report. It sets the code instead.
  process.exit = ((code) => void (process.exitCode = code ?? exitCode)) as typeof exit;
  try {
    onCrash?.(parsed);
    return '';
  } catch (thrown) {
    return `\n\n  ${settings.secrets.mask(`The onCrash callback threw: ${JSON.stringify(reasonOf(thrown))}`)}`;
  } finally {
    process.exit = exit;
  }
}

function stackOf(error: object): string {
  const stack = rawStack(error);
  return typeof stack === 'string' ? stack : '';
}

/** The stack with what Node keeps outside it, or undefined when it keeps nothing. */
function fullerStack(error: Error): string | undefined {
  try {
    const stack = stackOf(error);
    const enhancer = Object.getOwnPropertySymbols(error).find(
      ({ description }) => description === 'kEnhanceStackBeforeInspector',
    );
    const enhanced = enhancer && (error as unknown as Record<symbol, () => string>)[enhancer]!();
    const emitted = enhanced?.lastIndexOf("\nEmitted 'error' event") ?? -1;
    if (emitted >= 0) return stack + enhanced!.slice(emitted);
    const quoted =
      error.name === 'SyntaxError' && stack.startsWith('SyntaxError') ? hiddenQuotation(error) : '';
    return quoted === '' ? undefined : quoted + stack;
  } catch {
    return undefined;
  }
}

/** An ES module's syntax error keeps its place in a hidden slot, which `vm` copies to the front of the stack. */
function hiddenQuotation(error: Error): string {
  const { stack = '' } = error;
  try {
    (require('node:vm') as typeof import('node:vm')).runInNewContext(
      'throw error',
      { error },
      { filename: PROBE, displayErrors: true },
    );
  } catch {
    // It is thrown only to be decorated.
  }
  const decorated = error.stack ?? '';
  error.stack = stack;
  return decorated.startsWith(PROBE) || !decorated.endsWith(stack)
    ? ''
    : decorated.slice(0, decorated.length - stack.length);
}

/** True for a value with no stack, and for a system error that the app threw on from a callback. */
function onlyNodeKnowsWhere(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  const frames = stackOf(value).split('\n    at ').slice(1);
  return (
    frames.length === 0 ||
    (field(value, 'syscall') !== undefined && frames.every((frame) => frame.includes('node:')))
  );
}

/**
 * Node prints the line that threw, which no hook is told, and then the object. When inspecting the object
 * throws it prints `stack` instead, so that is where our text goes. All listeners have run by now.
 */
function handToNode(value: unknown, text: string): void {
  if (
    typeof value !== 'object' ||
    value === null ||
    !Reflect.defineProperty(value, 'stack', { value: text.trimEnd() })
  )
    return;
  // Node passes this to Math.max, which throws on a BigInt.
  inspect.defaultOptions.depth = 0n as never;
}

function runtimeName(): string {
  const { bun, deno } = process.versions;
  return bun ? `Bun v${bun}` : deno ? `Deno v${deno}` : `Node.js ${process.version}`;
}

/** One write to a pipe can stop at 64 KB, and the process will not live to see a callback. */
function writeWhole(text: string): void {
  const bytes = Buffer.from(text);
  // Its first use makes a pipe non-blocking. Otherwise a long write to one that nobody reads never returns.
  if (bytes.length > SMALLEST_PIPE) void process.stderr;
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let written = 0, waited = 0; written < bytes.length && waited < PATIENCE;) {
    try {
      written += writeSync(2, bytes, written);
      waited = 0;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(pause, 0, 0, 2);
      waited += 2;
    }
  }
}
