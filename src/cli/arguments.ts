import { realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { withOptions, type Options } from '../settings/options';
import { savedSettings } from '../settings/saved';
import { cwdOf, type Settings } from '../settings/settings';
import { visible } from '../text/escapes';
import { didYouMean } from '../text/spelling';
import type { Format } from './log/showing';
import { withoutCommands } from '../pipeline/workflow-commands';

export const HELP = `Usage:
  styled-error [FILE...]         print a log (files or stdin) with its errors styled
  styled-error summary [FILE...] group a log's errors, and count them
  styled-error run -- COMMAND    run a command, and style its Node processes' errors
  styled-error themes            list the built-in themes
  styled-error preview [THEME]   show a theme on a sample error
  styled-error check THEME       list a theme's problems; exit with 1 if it has any

Flags:
  --theme THEME          a built-in name or a .css file
  --width COLUMNS        wrap at this width; 0 does not wrap
  --color, --no-color    force colours on or off
  --skip-package NAME    hide a package's stack frames; can be repeated
  --skip-node            hide Node's own stack frames
  --alias FROM=TO        show TO in place of the path FROM; can be repeated
  --no-source            show no source excerpts
  --format FORMAT        text or markdown; run also takes json (one error a line)
  --collapse             show a repeated error as one line with a count
  --json                 summary: print the groups as JSON
  --debug                run: also show variables' values where it was thrown
  --watch                preview: draw again when the theme is saved
  --document             preview: print the element tree to write selectors against
  -h, --help
  -v, --version

Example:
  kubectl logs -f api | styled-error --skip-node
`;

const FLAGS = {
  theme: { type: 'string' },
  width: { type: 'string' },
  color: { type: 'boolean' },
  'no-color': { type: 'boolean' },
  'skip-package': { type: 'string', multiple: true },
  'skip-node': { type: 'boolean' },
  alias: { type: 'string', multiple: true },
  'no-source': { type: 'boolean' },
  format: { type: 'string' },
  collapse: { type: 'boolean' },
  json: { type: 'boolean' },
  watch: { type: 'boolean' },
  document: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** A mistake on the command line, which gets one line and exit code 2. */
export class UsageError extends Error {}

/** Prints one line to stderr, and gives the exit code for it. */
export function complain(message: string): number {
  process.stderr.write(withoutCommands(`styled-error: ${visible(message).replaceAll('\n', '\\n')}\n`));
  return 2;
}

export interface Arguments {
  flags: Flags;
  operands: string[];
  /** How many operands stand before `--`, if it is there. */
  beforeDashes: number | undefined;
}

export function parseArguments(args: string[]): Arguments {
  // Node's strict mode explains itself at length, so the tokens are checked here.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: FLAGS,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (name === 'debug')
      throw new UsageError('--debug goes after "run": styled-error run --debug -- node app.js');
    if (!Object.hasOwn(FLAGS, name)) {
      throw new UsageError(
        `unknown flag ${rawName}.${
          didYouMean(
            rawName,
            Object.keys(FLAGS).map((flag) => `--${flag}`),
          ) || ' See --help.'
        }`,
      );
    }
    const takesValue = FLAGS[name as keyof Flags].type === 'string';
    if (takesValue && (!value || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value`);
    if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value`);
  }
  const dashes = tokens
    .filter(({ kind }) => kind !== 'option')
    .findIndex(({ kind }) => kind !== 'positional');
  return { flags: values as Flags, operands: positionals, beforeDashes: dashes < 0 ? undefined : dashes };
}

export function formatOf({ format = 'text' }: Flags): Format {
  if (format === 'text' || format === 'markdown') return format;
  throw new UsageError(`--format must be text or markdown, not "${format}"`);
}

/** The preload's settings under the flags. Source is read from the working directory only. */
export function settingsFor(flags: Flags): Settings {
  const cwd = cwdOf({});
  const { settings } = savedSettings({ cwd, environment: process.env });
  if (flags.width !== undefined && !/^\d{1,9}$/.test(flags.width))
    throw new UsageError(`--width must be a whole number, not "${flags.width}"`);
  const options: Options = {
    theme: flags.theme,
    width: flags.width === undefined ? undefined : Number(flags.width),
    colors: flags['no-color'] ? false : flags.color,
    skipPackages: flags['skip-package'],
    skipNodeFiles: flags['skip-node'],
    aliases: Object.fromEntries((flags.alias ?? []).map(aliasOf)),
    source: flags['no-source'] ? false : undefined,
  };
  const flagged = withOptions(settings, options, 'styled-error');
  for (const { text } of flagged.notices) process.stderr.write(`${withoutCommands(visible(text))}\n`);
  return { ...flagged, notices: [], sourceRoot: realpathSync(cwd) };
}

function aliasOf(flag: string): [from: string, to: string] {
  const equals = flag.indexOf('=');
  if (equals < 1) throw new UsageError(`--alias must be FROM=TO, not "${flag}"`);
  return [flag.slice(0, equals), flag.slice(equals + 1)];
}
