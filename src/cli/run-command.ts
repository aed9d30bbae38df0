import { constants } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { crossSpawn } from '../resources/command-dependencies';
import { resolved } from '../settings/saved';
import { complain, UsageError } from './arguments';

export const RUN_USAGE = 'run takes a command, and no flag but --debug: styled-error run -- node app.js';

const SIGNALS = [
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  ...(process.platform === 'win32' ? [] : ['SIGUSR1', 'SIGUSR2']),
] as NodeJS.Signals[];

/** Runs a command with the preload, and ends as it ends. */
export function runCommand(given: string[]): Promise<number> {
  const debug = given[0] === '--debug';
  const args = given.slice(debug ? 1 : 0);
  const [command, ...rest] = args[0] === '--' ? args.slice(1) : args;
  if (!command || (args[0] !== '--' && command.startsWith('-'))) throw new UsageError(RUN_USAGE);

  // NODE_OPTIONS splits at spaces outside double quotes, inside which a backslash escapes.
  const preload = `--require "${join(__dirname, debug ? 'debug.js' : 'start.js').replace(/["\\]/g, '\\$&')}"`;
  const env = { ...process.env, NODE_OPTIONS: [process.env.NODE_OPTIONS, preload].filter(Boolean).join(' ') };
  // The command may start others in other folders.
  const theme = process.env.STYLED_ERROR_THEME;
  if (theme) Object.assign(env, { STYLED_ERROR_THEME: resolved('theme', theme, process.cwd()) });
  const onTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal sends its keys' signals to the command too, and a second Ctrl-C often means "force".
    if (!onTerminal || (signal !== 'SIGINT' && signal !== 'SIGQUIT')) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  const child = crossSpawn()(command, rest, { stdio: 'inherit', env });

  return new Promise((resolve) => {
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      complain(`cannot run ${command}: ${code === 'ENOENT' ? 'command not found' : message}`);
      // As a shell does.
      resolve(code === 'ENOENT' ? 127 : 126);
    });
    child.on('exit', (code, signal) => {
      for (const name of SIGNALS) process.off(name, forward);
      if (signal && signal !== 'SIGUSR1') process.kill(process.pid, signal);
      resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
    });
  });
}
