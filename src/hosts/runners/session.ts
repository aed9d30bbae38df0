/** What each runner's entry does before any test fails. A passing suite never loads the renderer. */
import type * as Values from '../../capture/watch';
import type * as Core from '../../entries/core';
import { CAPTURES, type Captures } from '../../trace/captured';
import type { TestReporter } from './test-report';

// A test may change directory, or install a false clock, before it fails.
const cwd = process.cwd();
const startedAt = Date.now() - process.uptime() * 1000;

let loaded: TestReporter | undefined;
let hasStoodAside = false;

/** Asked for at each failure. */
export function reporter(): TestReporter {
  captures()?.renewAllowance?.();
  return (loaded ??= (require('./core.js') as typeof Core).testReporter(cwd, startedAt));
}

/** Values live in the process that throws, so this is called there. */
export function captureValues(): void {
  if (process.env.STYLED_ERROR_VALUES !== '0') (require('./values.js') as typeof Values).watchThrows(false);
}

export function captures(): Captures | undefined {
  return (process as { [CAPTURES]?: Captures })[CAPTURES];
}

/** For a version of a runner that an entry cannot work with. */
export function standAside(entry: string, reason: string): void {
  if (!hasStoodAside) process.stderr.write(`styled-error/${entry} is off: ${reason}\n`);
  hasStoodAside = true;
}
