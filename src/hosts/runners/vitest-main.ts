/** In Vitest's main process: gives each project our runner, and prints its reports in place of Vitest's stacks. */
import { join } from 'node:path';
import { standAside } from './session';
import { TERMINAL_KEY, type ErrorCopy, type Task, type Terminal } from './vitest-tasks';

interface Project {
  vitest: Vitest;
  config: { runner?: string; mode?: string; browser?: { enabled?: boolean } };
  provide(key: string, value: Terminal): void;
}

interface Vitest {
  version: string;
  projects: Project[];
  getRootProject(): Project;
  state: { getFiles(): Task[] };
  logger: {
    error(text: string): void;
    printError(error: ErrorCopy, options?: { task?: Task }): void;
  };
}

const VERSIONS = [4, 5];
const RUNNER = join(__dirname, 'vitest-runner.mjs').replaceAll('\\', '/');

/** Each project that has the plugin runs the setup, and so does each restart in watch mode. */
const printing = new WeakSet<Vitest['logger']>();

export function setUp(project: Project): void {
  // Before version 3, a setup is not given the project.
  const vitest = project.vitest as Vitest | undefined;
  if (!vitest || !VERSIONS.includes(Number.parseInt(vitest.version)))
    return standAside('vitest', `it works with Vitest ${VERSIONS.join(' and ')}.`);
  for (const each of project === vitest.getRootProject() ? vitest.projects : [project]) giveRunner(each);
  if (!printing.has(vitest.logger)) printReports(vitest);
  printing.add(vitest.logger);
}

function giveRunner(project: Project): void {
  const { config } = project;
  if (config.runner === RUNNER || config.browser?.enabled || config.mode === 'benchmark') return;
  if (config.runner) return standAside('vitest', 'the project has a `runner` of its own.');
  config.runner = RUNNER;
  project.provide(TERMINAL_KEY, { colors: hasColors(), width: process.stderr.columns });
}

function hasColors(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR || process.argv.includes('--no-color')) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stderr.isTTY === true && TERM !== 'dumb';
}

/** The reporters for the terminal print through this method, and those that write files do not. */
function printReports({ logger, state }: Vitest): void {
  const printError = logger.printError.bind(logger);
  logger.printError = (error, options) => {
    const task = options?.task;
    const report = task && reportOf(task, error);
    if (!task || !report) return printError(error, options);
    const { name, message, stack, diff } = error;
    // With no frames, Vitest prints the message and the diff, and no excerpt.
    printError({ name, message, stack, diff, stacks: [] }, options);
    logger.error(`${diff ? '' : '\n'}${report}\n`);
    if (state.getFiles().some((file) => hasOtherReport(file, error, report)))
      logger.error(`  These are the values of "${task.name}". Other tests failed here with other values.\n`);
  };
}

function reportOf({ result }: Task, error: ErrorCopy): string | undefined {
  return result?.styledErrorReports?.[result.errors?.indexOf(error) ?? -1];
}

/** Vitest prints one error for all the tests that have the same stack and diff. */
function hasOtherReport(task: Task, error: ErrorCopy, report: string): boolean {
  const twin = task.result?.errors?.find(({ stack, diff }) => stack === error.stack && diff === error.diff);
  if (twin && (reportOf(task, twin) ?? report) !== report) return true;
  return task.tasks?.some((child) => hasOtherReport(child, error, report)) ?? false;
}
