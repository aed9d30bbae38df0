/** Draws each of Mocha's failures where it happens, before Mocha trims the stack by which its values are found. */
import { inspect } from 'node:util';
import type { PrintedPart } from '../../document/test-view';
import { findMocha, isMochaWorker, type Mocha, type Runnable } from './mocha-api';
import { listWithReports, noteFailure, type Drawn } from './mocha-list';
import { reporter, standAside } from './session';

/** The field in which a worker's reports travel. It is taken off before any reporter sees it. */
const SENT = 'styled-error.drawn';
const JOINED = Symbol.for('styled-error.mocha');
const OLDEST = 11;
/** The columns by which Mocha indents a stack. */
const INDENT = 2;

/** Says whether Mocha's failures are drawn from now on. */
export function joinMocha(): boolean {
  const found = findMocha();
  if (!found) {
    standAside('mocha', 'Mocha is not installed in this project.');
    return false;
  }
  const { mocha, version } = found;
  if (Number.parseInt(version) < OLDEST || !hasHooks(mocha)) {
    if (!isMochaWorker()) standAside('mocha', `it works with Mocha 11 and 12, and this is ${version}.`);
    return false;
  }
  if (JOINED in mocha) return true;
  Object.defineProperty(mocha, JOINED, { value: true });
  drawFailures(mocha);
  drawLoadFailures(mocha);
  listWithReports(mocha);
  return true;
}

function hasHooks({ prototype, Runner, reporters }: Partial<Mocha>): boolean {
  const base = reporters?.Base;
  return [
    typeof prototype?.loadFilesAsync,
    typeof Runner?.prototype.fail,
    typeof base?.list,
    typeof base?.prototype.epilogue,
  ].every((type) => type === 'function');
}

function draw(mocha: Mocha, thrown: unknown, runnable?: Runnable): Drawn | undefined {
  const { columns } = process.stdout;
  try {
    return {
      report: reporter().report(thrown, {
        colors: Boolean(mocha.reporters.Base.useColors),
        width: columns > INDENT ? columns - INDENT : undefined,
        omit: runnable ? printedOf(thrown) : [],
      }),
      annotation: reporter().annotation(thrown, runnable?.fullTitle()),
    };
  } catch {
    // The test has put a false file system in place, so the renderer cannot load. Mocha prints its own stack.
    return undefined;
  }
}

/** The message of one of Mocha's own errors, such as a timeout, says all that its fields do. */
function printedOf(thrown: unknown): PrintedPart[] {
  const code: unknown = Object.getOwnPropertyDescriptor(Object(thrown), 'code')?.value;
  const isMochas = typeof code === 'string' && code.startsWith('ERR_MOCHA_');
  return isMochas ? ['message', 'diff', 'fields'] : ['message', 'diff'];
}

function drawFailures(mocha: Mocha): void {
  const { prototype } = mocha.Runner;
  const { fail, emit } = prototype;
  const received = new Map<unknown, number>();
  let failing: Drawn | undefined;

  prototype.fail = function (runnable, thrown, ...rest) {
    failing = takeSent(thrown)?.[0] ?? draw(mocha, thrown, runnable);
    try {
      return fail.call(this, runnable, thrown, ...rest);
    } finally {
      failing = undefined;
    }
  };

  prototype.emit = function (event, ...args) {
    const sent = takeSent(args[0]);
    if (event !== 'fail') return emit.call(this, event, ...args);
    const [runnable, error] = args as [Runnable, Error | undefined];
    const earlier = received.get(runnable.__mocha_id__) ?? 0;
    if (sent) received.set(runnable.__mocha_id__, earlier + 1);
    const drawn = sent?.[earlier] ?? failing;
    const wasHeard = emit.call(this, event, ...args);
    if (isMochaWorker()) sendWith(runnable, drawn);
    else if (error) noteFailure(runnable, error, drawn);
    return wasHeard;
  };
}

/** A worker serialises its tests once their file has ended, so each copy has all of a test's reports, in order. */
function sendWith(runnable: Runnable, drawn: Drawn | undefined): void {
  const serialize = runnable.serialize?.bind(runnable);
  if (!serialize) return;
  runnable.serialize = () => {
    const copy = serialize();
    return { ...copy, [SENT]: JSON.stringify([...(takeSent(copy) ?? []), drawn]) };
  };
}

function takeSent(carrier: unknown): (Drawn | null)[] | undefined {
  if (typeof carrier !== 'object' || carrier === null) return undefined;
  const text: unknown = Object.getOwnPropertyDescriptor(carrier, SENT)?.value;
  if (typeof text !== 'string') return undefined;
  Reflect.deleteProperty(carrier, SENT);
  return JSON.parse(text) as (Drawn | null)[];
}

/** A worker sends such an error to the main process. Otherwise Mocha's command logs it, and exits. */
function drawLoadFailures(mocha: Mocha): void {
  const { loadFilesAsync } = mocha.prototype;
  mocha.prototype.loadFilesAsync = function (...args) {
    return loadFilesAsync.apply(this, args).catch((thrown: unknown) => {
      if (typeof thrown === 'object' && thrown !== null) attachReport(mocha, thrown);
      throw thrown;
    });
  };
}

function attachReport(mocha: Mocha, error: object): void {
  const isSent = isMochaWorker();
  const drawn = draw(mocha, error, isSent ? { fullTitle: () => 'A test file failed to load' } : undefined);
  if (!drawn) return;
  const logged = (): string => `\n\n${drawn.report}\n${drawn.annotation}`;
  Reflect.defineProperty(error, isSent ? SENT : inspect.custom, {
    value: isSent ? JSON.stringify([drawn]) : logged,
    configurable: true,
  });
}
