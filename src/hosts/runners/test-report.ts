/** A failing test's report, as the text that its runner is to print. */
import { noteStartOfProcess } from '../../files/as-run';
import { toText } from '../../pipeline/outputs';
import { processSettings } from '../../settings/saved';
import type { Settings } from '../../settings/settings';

export interface TestReportOptions {
  /** Whether the runner prints in colour. The process that threw is often a worker, with no terminal of its own. */
  colors?: boolean;
}

export interface TestReporter {
  /** Never throws. */
  report(thrown: unknown, options?: TestReportOptions): string;
}

export function testReporter(cwd: string | undefined, startedAt: number): TestReporter {
  noteStartOfProcess(startedAt);
  const settings: Settings = processSettings(cwd).settings;
  return {
    report: (thrown, { colors } = {}) => toText(thrown, settings, { stream: process.stdout, colors }),
  };
}
