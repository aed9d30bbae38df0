/** Starts the command, and finds out how it ended. */
import { readFileSync, readlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import { crossSpawn } from '../../resources/command-dependencies';
import type { Stdio } from './descriptors';

export interface Command {
  file: string;
  args: string[];
  options: { stdio: Stdio; env: NodeJS.ProcessEnv };
}

/** An exit code, the number of the signal that killed it, or why it did not start. */
export type Ending = { code: number } | { signal: number } | { failure: { code?: string; message: string } };

export interface Child {
  kill(signal: NodeJS.Signals): void;
  ended: Promise<Ending>;
}

export function startChild(command: Command): Child {
  return hasOwnProc() ? startInThread(command) : startHere(command);
}

/** A chroot may have no /proc, or that of another PID namespace. */
function hasOwnProc(): boolean {
  try {
    return process.platform === 'linux' && readlinkSync('/proc/self') === String(process.pid);
  } catch {
    return false;
  }
}

function startHere({ file, args, options }: Command): Child {
  const child = crossSpawn()(file, args, options);
  return {
    kill: (signal) => void child.kill(signal),
    ended: new Promise((resolve) => {
      child.on('error', (failure) => resolve({ failure }));
      child.on('exit', (code, signal) => resolve(endingOf(code, signal)));
    }),
  };
}

function endingOf(code: number | null, signal: NodeJS.Signals | null): Ending {
  return signal ? { signal: constants.signals[signal] } : { code: code ?? 1 };
}

type ThreadMessage =
  { pid: number } | { exit: [number | null, NodeJS.Signals | null] } | Extract<Ending, { failure: unknown }>;

const THREAD = `
const { parentPort, workerData: { file, args, options, gate } } = require('node:worker_threads');
const fail = ({ code, message }) => parentPort.postMessage({ failure: { code, message } });
try {
  const child = require('node:child_process').spawn(file, args, options);
  child.on('error', fail).on('exit', (...exit) => parentPort.postMessage({ exit }));
  if (child.pid) {
    parentPort.postMessage({ pid: child.pid });
    Atomics.wait(gate, 0, 0);
  }
} catch (error) {
  fail(error);
}`;

/**
 * Node has no names for Linux's real-time signals, and reports a child that one kills as having exited with 0. The
 * true status stands in /proc until the child is reaped. So a thread starts the child and then sleeps, which keeps its
 * event loop from reaping, until we have read that status.
 */
function startInThread(command: Command): Child {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const early: NodeJS.Signals[] = [];
  let pid: number | undefined;
  let killedBy = 0;

  const check = (): void => {
    if (pid === undefined || gate[0] !== 0) return;
    const status = waitStatusOf(pid);
    if (status === 'running') return;
    killedBy = status & 0x7f;
    Atomics.store(gate, 0, 1);
    Atomics.notify(gate, 0);
  };
  const kill = (signal: NodeJS.Signals): void => {
    if (pid === undefined) early.push(signal);
    else if (gate[0] === 0) trySignal(pid, signal);
  };
  process.on('SIGCHLD', check);
  const thread = new Worker(THREAD, {
    eval: true,
    workerData: { ...command, gate },
    // Our own flags and preloads are not for this thread, and piping its output would open ours.
    execArgv: [],
    env: {},
    stdout: true,
    stderr: true,
  });
  const ended = new Promise<Ending>((resolve) => {
    thread.on('error', (failure) => resolve({ failure }));
    thread.on('message', (message: ThreadMessage) => {
      if ('failure' in message) resolve(message);
      else if ('exit' in message) resolve(killedBy ? { signal: killedBy } : endingOf(...message.exit));
      else {
        pid = message.pid;
        early.forEach(kill);
        check();
      }
    });
  });
  return { kill, ended };
}

/** The last field of /proc/PID/stat. A program that runs as another user shows 0 there. */
function waitStatusOf(pid: number): number | 'running' {
  let stat: string;
  try {
    stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
  } catch {
    // /proc can hide such a program altogether. Node's own report of its end then stands.
    return 0;
  }
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? Number(fields[49] ?? 0) : 'running';
}

function trySignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // The command may have become another user's, as sudo does.
  }
}
