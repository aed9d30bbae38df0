/** The report of a crash, with what Node would have shown beside the stack. */
import { types } from 'node:util';
import { annotationOf } from '../pipeline/annotation';
import { toJsonLine } from '../pipeline/json-line';
import { drawText, toMarkdown, toText } from '../pipeline/outputs';
import { capturesOfProcess, modelOf, read, type ReadResult } from '../pipeline/read';
import { rawStack } from '../pipeline/raw-stacks';
import { runtimeName } from '../pipeline/runtime-name';
import type { Settings } from '../settings/settings';
import { reasonOf } from '../text/wording';
import { isError } from '../inspect/properties';
import type { ParsedError } from '../trace/model';
import { namesOwnFile } from '../trace/own-frames';
import { quotationIn } from '../trace/quotation';
import { field } from '../trace/read-value';
import { crashIsDebugged, hasNodeFlag } from './debugging';
import { errorStream, writeWhole } from './last-words';
import { hiddenQuotation, whenStackIsRead } from './node-quotation';
import { awaitsExplainer } from './quoted-awaits';
import { withoutCommands } from '../pipeline/workflow-commands';
import type { PrintFormat } from '../settings/format';

export type OnCrash = (parsedError: ParsedError) => unknown;

export interface Crash {
  error: unknown;
  fromPromise: boolean;
  /** The last rejection that no listener heard. */
  rejection: { reason: unknown } | undefined;
  /** Whether Node goes on to its own report, in the course of which it finds the line to quote. */
  quotable: boolean;
  /** Called once the report is printed. Where it is not called, the runtime prints its own. */
  end(): void;
}

/** Takes the value of a rejection, which Node has yet to announce. */
export type AwaitsReason = (rejection: Crash['rejection']) => void;

export function reportCrash(
  crash: Crash,
  settings: Settings,
  format: PrintFormat,
  onCrash?: OnCrash,
): AwaitsReason | undefined {
  const { error, fromPromise, quotable } = crash;
  // A worker's parent must get the `error` event. Node marks `abort` there, which saves loading worker_threads.
  if ('disabled' in process.abort) return undefined;
  // Only Node's quotation says where a value with no stack came from, unless its throw was seen.
  const placed = fromPromise || capturesOfProcess()?.stackOf(error) !== undefined;
  // Whoever asks for another format reads no report of Node's, even where that would say more.
  // Nor may Node print a string that GitHub Actions would obey.
  const wantsPlace =
    !placed && format === 'text' && (typeof error !== 'string' || withoutCommands(error) === error);
  const leaveToNode = (): void => {
    const reading = readCrash(crash, settings);
    writeWhole(annotation(reading, settings));
    callOnCrash(onCrash, reading);
  };
  if (crashIsDebugged() || (wantsPlace && (typeof error !== 'object' || error === null))) {
    leaveToNode();
    return undefined;
  }
  const print = (known: Crash, quoted?: string): void => {
    const reading = readCrash(known, settings, quoted);
    // Drawn first, so that nothing `onCrash` does to the model can hide the error.
    const annotated = format === 'json' ? '' : annotation(reading, settings);
    const text = draw(reading, settings, format) + callOnCrash(onCrash, reading);
    const runtime = format === 'text' ? `${runtimeName()}\n` : '';
    writeWhole(`${withoutCommands(text.trimEnd())}\n${runtime}${annotated}`);
    crash.end();
  };

  // In strict mode Node raises its stand-in first, and announces the rejection only if the process survives.
  if (quotable && standsForRejection(crash) && hasNodeFlag(/--unhandled[-_]rejections[= ]strict/))
    return (rejection) => print({ ...crash, rejection });

  const native = types.isNativeError(error);
  // For any other object Node prints its quotation at once, unmasked, so that is left as the last resort.
  const waits = quotable && (native || (wantsPlace && !hasAppFrame(error as object)));
  const printQuoted = (): void => {
    try {
      print(crash, native ? hiddenQuotation(error) : undefined);
    } catch {
      // Node goes on with its own report.
    }
  };
  if (waits && whenStackIsRead(error as object, printQuoted)) return undefined;
  // An object with no frames that takes no getter has only Node's quotation to say where it came from.
  if (waits && format === 'text' && !fromPromise && !stackOf(error as object).includes('\n    at '))
    leaveToNode();
  else print(crash);
  return undefined;
}

function readCrash(crash: Crash, settings: Settings, quoted?: string): ReadResult {
  const { error, fromPromise, rejection } = crash;
  const wrapped = rejection !== undefined && standsForRejection(crash);
  const value = wrapped ? rejection.reason : error;
  const stack = isError(value) ? withEmitter(value) : undefined;
  const found = quoted === undefined || wrapped ? undefined : quotationIn(quoted);
  const quotation = found && !namesOwnFile(found.site.original) ? found : undefined;
  const awaits = quoted === undefined ? undefined : awaitsExplainer(value, quoted);
  const used = awaits ? { ...settings, plugins: [...settings.plugins, awaits] } : settings;
  // A module's syntax error keeps its place in the slot alone, where a script's has it above its stack.
  const ofModule = quotation && isModuleFault(value as Error, quotation.site.original);
  const reading = read(value, used, ofModule ? { stack: `${quoted}${stack}` } : { stack, quotation });
  const { parsed } = reading;
  if (fromPromise && rejection && Object.is(rejection.reason, value))
    parsed.wrapper ||= 'Unhandled rejection';
  if (wrapped) parsed.properties.code ??= 'ERR_UNHANDLED_REJECTION';
  return reading;
}

/** Whether the error is the one that Node makes up for a rejected value that is none. */
function standsForRejection({ error, fromPromise }: Crash): boolean {
  return fromPromise && isError(error) && field(error, 'code') === 'ERR_UNHANDLED_REJECTION';
}

function isModuleFault(error: Error, place: string): boolean {
  const [header = '', top = ''] = stackOf(error).split('\n    at ', 2);
  return header.startsWith('SyntaxError') && top.includes('node:internal/') && !place.startsWith('node:');
}

function hasAppFrame(error: object): boolean {
  const frames = stackOf(error).split('\n    at ').slice(1);
  return frames.some((frame) => !/node:|node_modules|<anonymous>\)/.test(frame));
}

function stackOf(error: object): string {
  const stack = rawStack(error);
  return typeof stack === 'string' ? stack : '';
}

/** The stack, with the place where an `'error'` event was emitted, which Node keeps outside it. */
function withEmitter(error: Error): string | undefined {
  try {
    const stack = rawStack(error);
    const enhancer = Object.getOwnPropertySymbols(error).find(
      ({ description }) => description === 'kEnhanceStackBeforeInspector',
    );
    const enhanced = enhancer ? (error as unknown as Record<symbol, () => string>)[enhancer]!() : '';
    const emitted = enhanced.lastIndexOf("\nEmitted 'error' event");
    return typeof stack === 'string' ? stack + (emitted < 0 ? '' : enhanced.slice(emitted)) : undefined;
  } catch {
    return undefined;
  }
}

/** `run` asks for it. It starts a line of its own, whatever the app has left unfinished. */
function annotation(reading: ReadResult, settings: Settings): string {
  const line = process.env.STYLED_ERROR_ANNOTATE === '1' ? annotationOf(reading, settings) : '';
  return line && `\n${line}`;
}

function draw(reading: ReadResult, settings: Settings, format: PrintFormat): string {
  if (format === 'json') return toJsonLine(modelOf(reading), settings);
  if (format === 'markdown') return toMarkdown(modelOf(reading), settings);
  const stream = errorStream();
  try {
    return drawText(reading, settings, { stream });
  } catch {
    return toText(reading.parsed.error, settings, { stream });
  }
}

function callOnCrash(onCrash: OnCrash | undefined, { parsed, collector }: ReadResult): string {
  const { exit, exitCode } = process;
  // An exit from inside the callback would end the process before the report. It sets the code instead.
  process.exit = ((code) => void (process.exitCode = code ?? exitCode)) as typeof exit;
  try {
    onCrash?.(parsed);
    return '';
  } catch (thrown) {
    return `\n\n  ${collector.secrets().mask(`The onCrash callback threw: ${JSON.stringify(reasonOf(thrown))}`)}`;
  } finally {
    process.exit = exit;
  }
}
