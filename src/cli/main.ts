#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ThemeError } from '../style/theme-error';
import { complain, HELP, parseArguments, settingsFor, UsageError } from './arguments';
import { filterCommand } from './filter-command';
import { RUN_USAGE, runCommand } from './run-command';
import { checkCommand, previewCommand, reportThemeError, themesCommand } from './theme-commands';

/** Gives the exit code. */
async function main(args: string[]): Promise<number> {
  if (args[0] === 'run' && args[1] !== '--help' && args[1] !== '-h') return runCommand(args.slice(1));
  const { flags, operands } = parseArguments(args);
  const [command, theme, ...extra] = operands;
  if (flags.version) return print(`${version()}\n`);
  if (flags.help || (operands.length === 0 && process.stdin.isTTY)) return print(HELP);
  if (command !== 'preview' && (flags.watch || flags.document))
    throw new UsageError(`--${flags.watch ? 'watch' : 'document'} is a flag of "styled-error preview"`);
  if (command === 'run') throw new UsageError(RUN_USAGE);
  if (command !== 'themes' && command !== 'check' && command !== 'preview')
    return filterCommand(operands, settingsFor(flags));

  const [surplus] = command === 'themes' ? [theme] : extra;
  if (surplus !== undefined) throw new UsageError(`unexpected argument "${surplus}"`);
  return command === 'themes'
    ? themesCommand()
    : command === 'check'
      ? checkCommand(theme ?? flags.theme)
      : previewCommand(theme, flags);
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, '..', 'package.json'), 'utf8')) as { version: string })
    .version;
}

// A closed pipe means that the reader, such as `head`, has all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : complain(`cannot write: ${error.message}`)),
);

void main(process.argv.slice(2))
  .catch((thrown: unknown) => {
    if (thrown instanceof UsageError) return complain(thrown.message);
    if (thrown instanceof ThemeError) return reportThemeError(thrown);
    throw thrown;
  })
  .then((code) => (process.exitCode = code));
