/** Follows the events of one test file, and has Jest print our report for each of its failures. */
import { disguise, disguiseOnceRead, type Undo } from './jest-disguise';
import { stackForJest, type Failure } from './jest-text';
import { captures, captureValues, reporter } from './session';

/** As much of jest-circus's types as is read here. An entry of `errors` is an error, or a pair that starts with one. */
interface Test {
  name: string;
  errors: unknown[];
}

export interface CircusEvent {
  name: string;
  test?: Test;
}

export interface CircusState {
  unhandledErrors: unknown[];
}

export class JestFile {
  /** Jest rewords node:assert's errors into a new list, so the list that a test started with keeps what was thrown. */
  readonly #thrown = new Map<Test, unknown[]>();
  readonly #undos: Undo[] = [];
  readonly #startedAt = Date.now();
  readonly #global: object;
  readonly #errorPrototype: object;
  readonly #annotates: boolean;
  readonly #hasValues: boolean;
  #isLoading = false;

  constructor(
    global: typeof globalThis,
    { annotates, hasValues }: { annotates: boolean; hasValues: boolean },
  ) {
    this.#hasValues = hasValues;
    this.#global = global;
    this.#errorPrototype = global.Error.prototype;
    this.#annotates = annotates;
  }

  hear({ name, test }: CircusEvent, state: CircusState): void {
    if (name === 'setup') this.#start();
    else if (name === 'run_start') this.#isLoading = false;
    else if (name === 'test_start' && test) this.#thrown.set(test, test.errors);
    else if (name === 'run_finish') this.#finish(state);
    else if (name === 'teardown') {
      this.#isLoading = false;
      for (const undo of this.#undos.splice(0).reverse()) undo();
    }
  }

  /** No event tells of a file that failed to load. If the last throw was some other error, Jest does not print it. */
  close(): void {
    captures()?.leaveContext?.();
    if (!this.#isLoading) return;
    const thrown = captures()?.lastThrown?.();
    if (canCarryReport(thrown)) this.#show({ printed: thrown, thrown }, disguise);
  }

  #start(): void {
    this.#isLoading = true;
    if (!this.#hasValues) return;
    captureValues();
    captures()?.enterContext?.(this.#global);
  }

  #finish({ unhandledErrors }: CircusState): void {
    // An error of `beforeAll` belongs to each test under it.
    const seen = new Set<object>();
    const isNew = (error: unknown): error is object =>
      canCarryReport(error) && !seen.has(error) && Boolean(seen.add(error));
    for (const [test, entries] of this.#thrown)
      test.errors.map(errorOf).forEach((printed, index) => {
        if (!isNew(printed)) return;
        const thrown = 'stack' in printed ? printed : errorOf(entries[index]);
        if (canCarryReport(thrown)) this.#show({ printed, thrown, title: test.name }, disguiseOnceRead);
      });
    // Jest 29 reads these only once.
    for (const thrown of unhandledErrors.map(errorOf))
      if (isNew(thrown)) this.#show({ printed: thrown, thrown }, disguise);
    this.#thrown.clear();
  }

  #show(failure: Failure, put: typeof disguise): void {
    // In watch mode the process outlives edits, and Jest loads every module anew for each file.
    reporter().noteReload(this.#startedAt);
    if (this.#annotates) process.stderr.write(reporter().annotation(failure.thrown, failure.title));
    this.#undos.push(put(failure.printed, stackForJest(failure), this.#errorPrototype));
  }
}

function errorOf(entry: unknown): unknown {
  return Array.isArray(entry) ? entry[0] : entry;
}

/** For any other value, such as a timeout's string, Jest makes an error of its own that points at the test. */
function canCarryReport(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || !Object.isExtensible(value)) return false;
  return 'stack' in value || 'message' in value;
}
