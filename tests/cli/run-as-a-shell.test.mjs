import { describe, expect, test, vi } from 'vitest';
import { CLI } from '../support/package.mjs';
import { folderWith, NODE, run, start } from '../support/processes.mjs';

const RUN = `"${NODE}" "${CLI}" run --`;
const shell = (script, files) => run('bash', ['-c', script], { cwd: folderWith(files, { linked: false }) });

// SIGUSR2 is always sent to `run` alone, after the signal under test, so it arrives after any copy of that one.
const COUNTS = `for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGWINCH']) process.on(name, () => console.log(name));
process.on('SIGUSR2', () => process.exit(3));
process.on('SIGCONT', () => console.log('going on'));
console.log('up', process.ppid);
setTimeout(() => {}, 60000);`;

const until = (running, text) => vi.waitFor(() => expect(running.stdout).toContain(text), 30_000);

describe.concurrent.runIf(process.platform === 'linux')('run', () => {
  test.each([
    ['SIGTERM', 'run'],
    ['SIGTERM', 'the group'],
    ['SIGINT', 'run'],
    ['SIGINT', 'the group'],
    ['SIGHUP', 'the group'],
    ['SIGWINCH', 'run'],
  ])('%s, sent to %s, arrives once', async (signal, target) => {
    const running = start(NODE, [CLI, 'run', '--', NODE, '-e', COUNTS], { detached: true });
    const { pid } = running.child;
    await until(running, 'up');
    process.kill(target === 'run' ? pid : -pid, signal);
    await until(running, signal);
    process.kill(pid, 'SIGUSR2');
    expect(await running.done).toMatchObject({ code: 3, stdout: `up ${pid}\n${signal}\n` });
  });

  test('a full heap gets advice, and another failure gets none', async () => {
    const files = { 'grow.js': 'for (const all = []; ; ) all.push(Array(1e5).fill(0));' };
    const full = await shell(`ulimit -c 0; ${RUN} "${NODE}" --max-old-space-size=16 grow.js; echo $?`, files);
    expect(full.stdout).toBe('134\n');
    expect(full.stderr).toMatch(/heap out of memory[^]*styled-error: Node aborted.*--max-old-space-size/);
    expect((await shell(`${RUN} "${NODE}" -e 'process.exit(134)'`, {})).stderr).not.toContain('aborted');
  });

  test('SIGKILL to the group ends the command too', async () => {
    const running = start(NODE, [CLI, 'run', '--', NODE, '-e', COUNTS], { detached: true });
    await until(running, 'up');
    process.kill(-running.child.pid, 'SIGKILL');
    // The pipes close only when the command has gone.
    expect(await running.done).toMatchObject({ signal: 'SIGKILL' });
  });

  test('in a terminal, Ctrl-C arrives once, and Ctrl-Z stops the command until fg', async () => {
    const cwd = folderWith({ 'app.js': COUNTS }, { linked: false });
    const terminal = start('script', ['-qec', 'bash --norc -i', '/dev/null'], { cwd });
    const type = (keys) => terminal.child.stdin.write(keys);
    type(`${RUN} "${NODE}" app.js\n`);
    await until(terminal, 'up ');
    type('\x03');
    await until(terminal, 'SIGINT');
    type('\x1a');
    await until(terminal, 'Stopped');
    type('fg; exit $?\n');
    await until(terminal, 'going on');
    process.kill(Number(/up \D*(?:33m)?(\d+)/.exec(terminal.stdout)[1]), 'SIGUSR2');
    const { code, stdout } = await terminal.done;
    expect([code, stdout.match(/SIGINT/g).length]).toEqual([3, 1]);
  });

  test.each(['exit 0', 'exit 255', 'kill -34 $$', 'kill -USR1 $$', 'kill -PIPE $$', 'kill -KILL $$'])(
    'ends as a shell does after: %s',
    async (ending) => {
      const { stdout } = await shell(`sh -c '${ending}'; echo $?; ${RUN} sh -c '${ending}'; echo $?`);
      const [bare, ours] = stdout.split('\n');
      expect(ours).toBe(bare);
    },
  );

  test('passes on inherited descriptors, and none of its own', async () => {
    const lists = `sh -c 'ls /proc/$$/fd; cat <&3; cat <&7; echo out >&9' 3<a.txt 7< <(echo piped) 9>&1`;
    const { stdout } = await shell(`${lists}; echo ---; ${RUN} ${lists}`, { 'a.txt': 'read\n' });
    const [bare, ours] = stdout.split('---\n');
    expect(bare).toContain('read\npiped\nout\n');
    expect(ours).toBe(bare);
  });
});
