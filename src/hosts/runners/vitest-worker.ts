/** In Vitest's workers: a runner that adds a report to each error of a failed test, suite or file. */
import type { PrintedPart } from '../../document/test-view';
import { CAPTURES, type Captures, type Compilation } from '../../trace/captured';
import { captureValues, reporter } from './session';
import { ThrownErrors } from './vitest-errors';
import { TERMINAL_KEY, VALUES_KEY, type ErrorCopy, type Task, type Terminal } from './vitest-tasks';

interface Runner {
  moduleRunner?: {
    evaluatedModules?: { getModuleSourceMapById(id: string): { map: object } | null };
  };
  onBeforeRunSuite(suite: Task): unknown;
  onAfterRunSuite(suite: Task): unknown;
  onBeforeRunTask(test: Task): unknown;
  onAfterRunTask(test: Task): unknown;
}

type RunnerClass = new (config: unknown) => Runner;

const WRAPPER = /^'use strict';async \([^)]*\)=>\{\{/;

export function withReports(Base: RunnerClass, inject: (key: string) => unknown): RunnerClass {
  return class extends Base {
    readonly #terminal = inject(TERMINAL_KEY) as Terminal;
    readonly #thrown = new ThrownErrors();
    #isConcurrent = false;

    constructor(config: unknown) {
      super(config);
      if (inject(VALUES_KEY) === false) return;
      // Capturing raises the limit, which would lengthen the stacks in JSON files.
      const { stackTraceLimit } = Error;
      captureValues();
      Error.stackTraceLimit = stackTraceLimit;
      (process as { [CAPTURES]?: Captures })[CAPTURES]?.setHost?.({
        compilationOf: (path, text) => compilationOf(this, path, text),
        onThrow: (thrown) => this.#thrown.add(thrown),
      });
    }

    /** A file that failed to load has its errors already, and gets no later hook. */
    override onBeforeRunSuite(suite: Task): unknown {
      this.#addReports(suite);
      return super.onBeforeRunSuite(suite);
    }

    override async onAfterRunSuite(suite: Task): Promise<void> {
      await super.onAfterRunSuite(suite);
      this.#addReports(suite);
    }

    override onBeforeRunTask(test: Task): unknown {
      this.#isConcurrent = test.concurrent === true;
      if (!this.#isConcurrent) this.#thrown.clear();
      return super.onBeforeRunTask(test);
    }

    override onAfterRunTask(test: Task): unknown {
      this.#addReports(test);
      return super.onAfterRunTask(test);
    }

    #addReports({ result }: Task): void {
      const copies = result?.errors;
      if (result?.state !== 'fail' || !copies) return;
      try {
        result.styledErrorReports = copies.map((copy) =>
          isOursToDraw(copy)
            ? this.#thrown.withOriginal(copy, copies, this.#isConcurrent, (error) =>
                this.#report(error, copy),
              )
            : undefined,
        );
      } catch {
        // A test may have left `fs` mocked. Vitest prints its own stack.
      }
    }

    #report(error: Error, { diff, diffOptions }: ErrorCopy): string {
      const omit: PrintedPart[] = ['message'];
      if (diff) omit.push('diff');
      // A snapshot's error has no fields but those for its diff.
      if (diffOptions) omit.push('fields');
      return reporter().report(error, { ...this.#terminal, omit });
    }
  };
}

/** Vite draws the place of an error in compiling, which is in no stack. */
function isOursToDraw({
  stack,
  message,
  frame,
  codeFrame,
  __vitest_rollup_error__: fromVite,
}: ErrorCopy): boolean {
  return typeof stack === 'string' && Boolean(message) && !frame && !codeFrame && !fromVite;
}

/** Vitest 5 leaves the map out of the script, so it comes from where Vite's own stacks get it. */
function compilationOf(runner: Runner, path: string, text: string): Compilation | undefined {
  const wrapper = WRAPPER.exec(text);
  const found = wrapper && runner.moduleRunner?.evaluatedModules?.getModuleSourceMapById(path);
  return found ? { map: JSON.stringify(found.map), margin: wrapper[0].length } : undefined;
}
