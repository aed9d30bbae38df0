/** In Vitest's main process: gives each project our runner, and prints its reports in place of Vitest's stacks. */
import { join } from 'node:path';
import { standAside } from './session';
import { TERMINAL_KEY, type ErrorCopy, type Task, type Terminal } from './vitest-tasks';

interface Project {
  name: string;
  vitest: Vitest;
  config: { runner?: string; mode?: string; browser?: { enabled?: boolean } };
  provide(key: string, value: Terminal): void;
}

interface Vitest {
  version: string;
  projects: Project[];
  getRootProject(): Project;
  state: { getFiles(): (Task & { projectName?: string })[] };
  logger: {
    error(text: string): void;
    printError(error: ErrorCopy | undefined, options?: { project?: Project }): void;
  };
}

interface Failure {
  task: Task;
  copy: ErrorCopy;
  report: string;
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
    const failures = state
      .getFiles()
      .filter(({ projectName = '' }) => projectName === options?.project?.name)
      .flatMap((file) => failuresLike(error, file));
    const shown = failures.find(({ copy }) => copy === error) ?? failures[0];
    if (!shown) return printError(error, options);
    const { name, message, stack, diff } = shown.copy;
    // With no frames, Vitest prints the message and the diff, and no excerpt.
    printError({ name, message, stack, diff, stacks: [] }, options);
    logger.error(`${diff ? '' : '\n'}${shown.report}\n`);
    if (failures.some(({ task, report }) => task !== shown.task && report !== shown.report))
      logger.error(
        `  These are the values of "${shown.task.name}". Other tests failed here with other values.\n`,
      );
  };
}

/** Vitest prints one error for all the tests that have the same stack and diff. */
function failuresLike(error: ErrorCopy | undefined, task: Task): Failure[] {
  const { errors = [], styledErrorReports = [] } = task.result ?? {};
  const own = errors.flatMap((copy, index) => {
    const report = styledErrorReports[index];
    return report && copy.stack === error?.stack && copy.diff === error?.diff ? [{ task, copy, report }] : [];
  });
  return [...own, ...(task.tasks ?? []).flatMap((child) => failuresLike(error, child))];
}
