/** A failing test's report, as the text that its runner is to print. */
import { testView, type PrintedPart } from '../../document/test-view';
import { noteStartOfProcess } from '../../files/as-run';
import { toText } from '../../pipeline/outputs';
import { processSettings } from '../../settings/saved';
import type { Settings } from '../../settings/settings';
import { toAnnotation } from '../../pipeline/annotation';

export interface TestReportOptions {
  /** Whether the runner prints in colour. The process that threw is often a worker, with no terminal of its own. */
  colors?: boolean;
  /** The columns that are left after the runner's indent. A width that the user saved wins. */
  width?: number;
  /** What the runner prints by itself. With `diff` go the fields that an assertion keeps for it. */
  omit?: readonly PrintedPart[];
}

export interface TestReporter {
  /** Says that all the app's code that now runs was loaded after this time. */
  noteReload(time: number): void;
  /** Never throws. The text has no blank line at either end, and is empty if nothing is left to say. */
  report(thrown: unknown, options?: TestReportOptions): string;
  /** One `::error` line with its line break, or nothing outside GitHub Actions. Never throws. */
  annotation(thrown: unknown, title?: string): string;
}

export function testReporter(cwd: string | undefined, startedAt: number): TestReporter {
  noteStartOfProcess(startedAt);
  const settings: Settings = processSettings(cwd).settings;
  return {
    noteReload: noteStartOfProcess,
    report: (thrown, { colors, width, omit = [] } = {}) =>
      toText(
        thrown,
        { ...settings, width: settings.width ?? width },
        { stream: process.stdout, colors, fit: (document) => testView(document, omit) },
      )
        .replace(/^(?: *\n)+/, '')
        .trimEnd(),
    annotation: (thrown, title) => toAnnotation(thrown, settings, title),
  };
}
