import { formatNamed, unknownFormat, type PrintFormat } from '../../settings/format';
import { UsageError } from '../arguments';

export const RUN_USAGE =
  'run takes a command, and no flag but --debug and --format: styled-error run -- node app.js';

export interface RunArguments {
  debug: boolean;
  format: PrintFormat | undefined;
  file: string;
  args: string[];
}

/** Our flags end at `--` or at the command, whose own flags are never read. */
export function runArguments(given: string[]): RunArguments {
  const words = [...given];
  let debug = false;
  let format: PrintFormat | undefined;
  while (words[0]?.startsWith('-')) {
    const flag = words.shift()!;
    if (flag === '--') break;
    if (flag === '--debug') debug = true;
    else if (flag === '--format') format = checkedFormat(words.shift());
    else if (flag.startsWith('--format=')) format = checkedFormat(flag.slice('--format='.length));
    else if (/^--theme(?:=|$)/.test(flag))
      throw new UsageError('run has no --theme. Set STYLED_ERROR_THEME to the name or the file instead.');
    else throw new UsageError(RUN_USAGE);
  }
  const [file, ...args] = words;
  if (!file) throw new UsageError(RUN_USAGE);
  return { debug, format, file, args };
}

function checkedFormat(name = ''): PrintFormat {
  const format = formatNamed(name);
  if (format) return format;
  throw new UsageError(
    name === '' || name === '--'
      ? '--format needs a value: text, markdown or json'
      : unknownFormat('--format', name),
  );
}
