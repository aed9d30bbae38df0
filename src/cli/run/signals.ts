/**
 * Passes each signal on to the command once. The command stays in our process group, so that it keeps the terminal,
 * Ctrl-Z stops it and a SIGKILL to the group ends it. A signal that is sent to the group therefore reaches it
 * without our help, and Node does not say to whom a signal was sent. So a witness, a small shell, waits in the
 * same group: a signal that it got too was sent to all of us.
 */
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';

const KEYBOARD: NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];
const EVERYWHERE: NodeJS.Signals[] = [...KEYBOARD, 'SIGTERM', 'SIGHUP'];
const SIGNALS: NodeJS.Signals[] =
  process.platform === 'win32' ? EVERYWHERE : [...EVERYWHERE, 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGWINCH'];

/** In milliseconds. systemd and `timeout` signal us first, and the rest of the group just after. */
const GROUP_DELAY = 20;

/** It prints each signal that it gets, and repeats each question. A signal makes `read` fail, as the end of input does. */
const WITNESS = `${SIGNALS.map((name) => `trap 'echo got ${name}; got=1' ${name.slice(3)}`).join('\n')}
trap '' TSTP TTIN TTOU
echo ready
while got=; do if read -r name; then echo asked $name; elif [ -z "$got" ]; then exit; fi; done`;

export interface Forwarding {
  stop(): void;
}

/** Resolves when signals can be told apart, which is when the command may start. */
export async function forwardSignals(send: (signal: NodeJS.Signals) => void): Promise<Forwarding> {
  const witness = await startWitness(send);
  const waiting = new Set<NodeJS.Signals>();
  const onSignal = (signal: NodeJS.Signals): void => {
    if (waiting.has(signal)) return;
    waiting.add(signal);
    setTimeout(() => {
      waiting.delete(signal);
      if (witness.ask(signal)) return;
      // With no witness, only a terminal's keys are known to reach the whole group.
      if (!KEYBOARD.includes(signal) || ![0, 1, 2].some((descriptor) => isatty(descriptor))) send(signal);
    }, GROUP_DELAY).unref();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    stop() {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      witness.end();
    },
  };
}

interface Witness {
  /** Has the signal sent on unless the witness got it too. Gives false if there is no witness to ask. */
  ask(signal: NodeJS.Signals): boolean;
  end(): void;
}

function startWitness(send: (signal: NodeJS.Signals) => void): Promise<Witness> {
  if (process.platform === 'win32') return Promise.resolve({ ask: () => false, end: () => undefined });
  const shell = spawn('/bin/sh', ['-c', WITNESS], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  const seen = new Set<string>();
  let alive = false;
  const witness: Witness = {
    ask(signal) {
      if (alive) shell.stdin.write(`${signal}\n`);
      return alive;
    },
    end: () => void shell.stdin.end(),
  };
  return new Promise((resolve) => {
    const lost = (): void => {
      alive = false;
      resolve(witness);
    };
    shell.on('error', lost).on('exit', lost).stdin.on('error', lost);
    createInterface({ input: shell.stdout }).on('line', (line) => {
      const [word, name = ''] = line.split(' ');
      if (word === 'ready') {
        alive = true;
        resolve(witness);
      } else if (word === 'got') seen.add(name);
      else if (!seen.delete(name)) send(name as NodeJS.Signals);
    });
  });
}
