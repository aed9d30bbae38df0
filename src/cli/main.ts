#!/usr/bin/env node
import { join } from 'node:path';
import { readManifest } from '../files/manifest';
import { ThemeError } from '../style/theme-error';
import {
  complain,
  formatOf,
  HELP,
  parseArguments,
  settingsFor,
  UsageError,
  type Arguments,
} from './arguments';
import { filterCommand } from './filter-command';
import { isInput } from './inputs';
import { runCommand } from './run/command';
import { RUN_USAGE } from './run/flags';
import { summaryCommand } from './summary-command';
import { checkCommand, previewCommand, reportThemeError, themesCommand } from './theme-commands';

const LAUNCHERS = new Set(['node', 'npm', 'npx', 'pnpm', 'yarn', 'tsx', 'ts-node']);

/** Gives the exit code. */
async function main(args: string[]): Promise<number> {
  if (args[0] === 'run' && args[1] !== '--help' && args[1] !== '-h') return runCommand(args.slice(1));
  refuseCommandWithoutRun(args);
  endOnClosedPipe();
  const parsed = parseArguments(args);
  const { flags, operands } = parsed;
  const [command, theme, ...extra] = operands;
  if (flags.version) return print(`${version()}\n`);
  if (flags.help || (operands.length === 0 && process.stdin.isTTY)) return print(HELP);
  if (command !== 'preview' && (flags.watch || flags.document))
    throw new UsageError(`--${flags.watch ? 'watch' : 'document'} is a flag of "styled-error preview"`);
  if (command === 'run') throw new UsageError(RUN_USAGE);
  const format = formatOf(flags);
  const summary = asksForSummary(parsed);
  const filter = !summary && command !== 'themes' && command !== 'check' && command !== 'preview';
  if (flags.json && !summary) throw new UsageError('--json is a flag of "styled-error summary"');
  if (flags.collapse && !filter)
    throw new UsageError(`--collapse is not a flag of "styled-error ${command}"`);
  if (flags.format && (command === 'themes' || command === 'check'))
    throw new UsageError(`--format is not a flag of "styled-error ${command}"`);
  if (flags.format && (flags.json || flags.document))
    throw new UsageError(`give either --format or --${flags.json ? 'json' : 'document'}`);
  if (summary) return summaryCommand(operands.slice(1), settingsFor(flags), flags.json ? 'json' : format);
  if (filter) return filterCommand(operands, settingsFor(flags), { format, collapse: flags.collapse });

  const [surplus] = command === 'themes' ? [theme] : extra;
  if (surplus !== undefined) throw new UsageError(`unexpected argument "${surplus}"`);
  return command === 'themes'
    ? themesCommand()
    : command === 'check'
      ? checkCommand(theme ?? flags.theme)
      : previewCommand(theme, flags);
}

/** The filter would take `styled-error node app.js` for two logs, and print the program's source. */
function refuseCommandWithoutRun(args: string[]): void {
  const [program = ''] = args[0] === '--' ? args.slice(1) : args;
  if (LAUNCHERS.has(program) && !isInput(program))
    throw new UsageError(
      `there is no log named ${program}. To run it, write: styled-error run -- ${program} ...`,
    );
}

/** A script that filters a file named `summary` must go on doing so. */
function asksForSummary({ flags, operands, beforeDashes }: Arguments): boolean {
  if (operands[0] !== 'summary' || beforeDashes === 0) return false;
  if (flags.json || beforeDashes === 1 || !isInput('summary')) return true;
  if (process.stderr.isTTY)
    complain('reading the file named "summary". For the command, write: styled-error summary -- FILE');
  return false;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function version(): string {
  return String(readManifest(join(__dirname, '..', 'package.json'))?.version);
}

/** A closed pipe means that the reader, such as `head`, has all that it wants. */
function endOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? 0 : complain(`cannot write: ${error.message}`)),
  );
}

void main(process.argv.slice(2))
  .catch((thrown: unknown) => {
    if (thrown instanceof UsageError) return complain(thrown.message);
    if (thrown instanceof ThemeError) return reportThemeError(thrown);
    throw thrown;
  })
  .then((code) => (process.exitCode = code));
