import { constants } from 'node:os';
import { join } from 'node:path';
import { RUNNER_PID } from '../../hosts/runners/runner-process';
import { resolved } from '../../settings/saved';
import { complain } from '../arguments';
import { isInput } from '../inputs';
import { startChild, type Child, type Ending } from './child';
import { inheritedStdio } from './descriptors';
import { runArguments } from './flags';
import { forwardSignals } from './signals';
import { isGitHubActions } from '../../pipeline/workflow-commands';

const HEAP_ADVICE =
  'Node aborted. If it says "heap out of memory" above, look for an array, map or cache that only grows, or raise the limit with --max-old-space-size=MB.';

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
  if ((options.env.STYLED_ERROR_FORMAT ?? 'text') === 'text' && wasNodeAborted(ending, file))
    complain(HEAP_ADVICE);
  return endAs(ending, file);
}

/** No code runs in a process whose heap is full, and its stderr is not ours to read, so the signal is all that we see. */
function wasNodeAborted(ending: Ending, file: string): boolean {
  return 'signal' in ending && ending.signal === constants.signals.SIGABRT && /(?:^|\/)node$/.test(file);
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

function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file) && isInput(file);
}

/** Gives the exit code that a shell would. */
function endAs(ending: Ending, file: string): number {
  if ('code' in ending) return ending.code;
  if ('failure' in ending) {
    const { code, message } = ending.failure;
    const reason = code === 'ENOENT' ? 'command not found' : message;
    const advice = isScript(file) ? `. Name the program that runs it: styled-error run -- node ${file}` : '';
    complain(`cannot run ${file}: ${reason}${advice}`);
    return code === 'ENOENT' ? 127 : 126;
  }
  // A shell's loop stops at Ctrl-C only if we die of the signal too. SIGUSR1 would start our debugger instead.
  if (ending.signal !== constants.signals.SIGUSR1) process.kill(process.pid, ending.signal);
  return 128 + ending.signal;
}
