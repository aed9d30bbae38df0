import { constants } from 'node:os';
import { join } from 'node:path';
import { RUNNER_PID } from '../../hosts/runners/runner-process';
import { resolved } from '../../settings/saved';
import { complain } from '../arguments';
import { startChild, type Child, type Ending } from './child';
import { inheritedStdio } from './descriptors';
import { runArguments } from './flags';
import { forwardSignals } from './signals';
import { isGitHubActions } from '../../pipeline/workflow-commands';

/** Runs a command with the preload, and ends as it ends. */
export async function runCommand(given: string[]): Promise<number> {
  const { debug, format, file, args } = runArguments(given);

  const options = { stdio: inheritedStdio(), env: environmentFor(debug) };
  if (format) options.env.STYLED_ERROR_FORMAT = format;
  if (isGitHubActions()) options.env.STYLED_ERROR_ANNOTATE ??= '1';
  const forwarding = await forwardSignals((signal) => child.kill(signal));
  const child: Child = startChild({ file, args, options });
  const ending = await child.ended;
  forwarding.stop();
  return endAs(ending, file);
}

function environmentFor(debug: boolean): NodeJS.ProcessEnv {
  // NODE_OPTIONS splits at spaces outside double quotes, inside which a backslash escapes.
  const preload = `--require "${join(__dirname, debug ? 'run-debug.js' : 'run.js').replace(/["\\]/g, '\\$&')}"`;
  const env = { ...process.env, NODE_OPTIONS: [process.env.NODE_OPTIONS, preload].filter(Boolean).join(' ') };
  // A test that calls `run` itself asks for our report.
  Reflect.deleteProperty(env, RUNNER_PID);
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
