import { constants } from 'node:os';
import { join } from 'node:path';
import { resolved } from '../../settings/saved';
import { complain, UsageError } from '../arguments';
import { startChild, type Child, type Ending } from './child';
import { inheritedStdio } from './descriptors';
import { forwardSignals } from './signals';

export const RUN_USAGE = 'run takes a command, and no flag but --debug: styled-error run -- node app.js';

/** Runs a command with the preload, and ends as it ends. */
export async function runCommand(given: string[]): Promise<number> {
  const debug = given[0] === '--debug';
  const words = given.slice(debug ? 1 : 0);
  const [file, ...args] = words[0] === '--' ? words.slice(1) : words;
  if (!file || (words[0] !== '--' && file.startsWith('-'))) throw new UsageError(RUN_USAGE);

  const options = { stdio: inheritedStdio(), env: environmentFor(debug) };
  const forwarding = await forwardSignals((signal) => child.kill(signal));
  const child: Child = startChild({ file, args, options });
  const ending = await child.ended;
  forwarding.stop();
  return endAs(ending, file);
}

function environmentFor(debug: boolean): NodeJS.ProcessEnv {
  // NODE_OPTIONS splits at spaces outside double quotes, inside which a backslash escapes.
  const preload = `--require "${join(__dirname, debug ? 'debug.js' : 'start.js').replace(/["\\]/g, '\\$&')}"`;
  const env = { ...process.env, NODE_OPTIONS: [process.env.NODE_OPTIONS, preload].filter(Boolean).join(' ') };
  // The command may start others in other folders.
  const theme = process.env.STYLED_ERROR_THEME;
  return theme ? { ...env, STYLED_ERROR_THEME: String(resolved('theme', theme, process.cwd())) } : env;
}

/** Gives the exit code that a shell would. */
function endAs(ending: Ending, file: string): number {
  if ('code' in ending) return ending.code;
  if ('failure' in ending) {
    const { code, message } = ending.failure;
    complain(`cannot run ${file}: ${code === 'ENOENT' ? 'command not found' : message}`);
    return code === 'ENOENT' ? 127 : 126;
  }
  // A shell's loop stops at Ctrl-C only if we die of the signal too. SIGUSR1 would start our debugger instead.
  if (ending.signal !== constants.signals.SIGUSR1) process.kill(process.pid, ending.signal);
  return 128 + ending.signal;
}
