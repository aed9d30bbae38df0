import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from './package.mjs';

/** The Node that child processes run on. CI sets it to each supported version in turn. */
export const NODE = process.env.TEST_NODE ?? process.execPath;

const cleanUps = [];
afterAll(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

/** A new folder that holds these files. Unless `linked` is off, `styled-error` can be required from it. */
export function folderWith(files = {}, { linked = true, name = 'styled-error-' } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), name)));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  if (linked) {
    mkdirSync(join(folder, 'node_modules'), { recursive: true });
    symlinkSync(ROOT, join(folder, 'node_modules/styled-error'), 'junction');
  }
  return folder;
}

/** Starts a process in a clean environment. `stdout` and `stderr` grow as it writes. */
export function start(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env }, ...options });
  const result = { child, stdout: '', stderr: '' };
  cleanUps.push(() => child.kill('SIGKILL'));
  for (const name of ['stdout', 'stderr'])
    child[name]?.setEncoding(options.encoding ?? 'utf8').on('data', (text) => (result[name] += text));
  child.stdin?.on('error', () => undefined);
  result.done = once(child, 'close').then(([code, signal]) => ({
    code,
    signal,
    stdout: result.stdout,
    stderr: result.stderr,
  }));
  return result;
}

export function run(command, args, { input, ...options } = {}) {
  const { child, done } = start(command, args, options);
  child.stdin?.end(input);
  return done;
}

export function node(args, options) {
  return run(NODE, args, options);
}

/** Serves a handler on loopback until the test file ends, and gives its URL. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** A loopback port that the test has just given up, so that nothing listens on it. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** What a function throws or rejects with. */
export async function thrownBy(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** A text as editors save it. */
export const SAVED_AS = {
  'a BOM': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 big-endian': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no BOM': (text) => Buffer.from(text, 'utf16le'),
};
