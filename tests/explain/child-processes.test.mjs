import { exec, execFileSync, execSync } from 'node:child_process';
import { connect } from 'node:net';
import { promisify } from 'node:util';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { CLI, errorWith, require, styled } from '../support/package.mjs';
import { closedPort, node, thrownBy } from '../support/processes.mjs';

const FAILS = 'echo building; echo "no such target" >&2; exit 3';
const se = styled().appendStyle('trace { display: none }');
const drawn = async (action) => se.render(await thrownBy(action));

describe('a command that fails', () => {
  test('in execSync', async () => {
    expect(await drawn(() => execSync(FAILS, { stdio: 'pipe' }))).toMatchInlineSnapshot(`
      "  Error: Command failed with exit code 3
          command: echo building; echo "no such target" >&2; exit 3
          stdout: building
          stderr: no such target
          6 more fields"
    `);
  });

  test('in exec, with a callback and with a promise', async () => {
    expect(se.render(await new Promise((resolve) => exec(FAILS, resolve)))).toMatchInlineSnapshot(`
      "  Error: Command failed with exit code 3
          command: echo building; echo "no such target" >&2; exit 3
          stderr: no such target
          4 more fields"
    `);
    expect(await drawn(() => promisify(exec)(FAILS))).toMatchInlineSnapshot(`
      "  Error: Command failed with exit code 3
          command: echo building; echo "no such target" >&2; exit 3
          stdout: building
          stderr: no such target
          6 more fields"
    `);
  });

  test('in execa', async () => {
    expect(await drawn(() => execa('sh', ['-c', FAILS], { cwd: '/' }))).toMatchInlineSnapshot(`
      "  ExecaError: Command failed with exit code 3
          command: sh -c 'echo building; echo "no such target" >&2; exit 3'
          stdout: building
          stderr: no such target
          cwd: '/'
          17 more fields"
    `);
  });

  test('by a signal', async () => {
    expect(await drawn(() => execSync('echo one; echo two; kill -TERM $$'))).toMatchInlineSnapshot(`
      "  Error: Command was killed with SIGTERM
          command: echo one; echo two; kill -TERM $$
          stdout:
            one
            two
          6 more fields"
    `);
  });

  test('by a time-out, with what it had written', async () => {
    const text = await drawn(() =>
      execFileSync('sh', ['-c', 'echo started; exec sleep 9'], { timeout: 1000 }),
    );
    expect(text).toMatch(/^ {2}Error: spawnSync sh ETIMEDOUT\n {4}stdout: started\n/);
    expect(text).not.toContain('Buffer');
  });

  test('with long or binary output', async () => {
    expect(await drawn(() => execSync('seq 1000; exit 1'))).toMatch(/ 40\n +\.\.\. 920 more lines\n +961\n/);
    expect(await drawn(() => execSync('head -c 99 /dev/zero; exit 1'))).toContain(
      'stdout: 99 bytes of binary data',
    );
  });

  test('with a secret on its command line', async () => {
    expect(await drawn(() => execSync('false --password=hunter2'))).toContain(
      'command: false --password=[redacted]',
    );
  });

  test('keeps a message that the app has changed, and its output is still said once', async () => {
    const error = await thrownBy(() => execSync(FAILS, { stdio: 'pipe' }));
    error.message = `Release 7: ${error.message}`;
    expect(se.render(error)).toMatchInlineSnapshot(`
      "  Error: Release 7: Command failed: echo building; echo "no such target" >&2; exit 3
        no such target
          stdout: building
          status: 3
          signal: null
          4 more fields"
    `);
  });

  test('as a cause, a member, on the page, and in a log', async () => {
    const error = await thrownBy(() => execSync(FAILS, { stdio: 'pipe' }));
    const input = `${JSON.stringify({ err: require('pino').stdSerializers.err(error) })}\n`;
    for (const text of [
      se.render(new Error('outer', { cause: error })),
      se.render(new AggregateError([error])),
      se.toHTML(error).replace(/<[^>]+>/g, ''),
      (await node([CLI], { input })).stdout,
    ])
      expect(text).toMatch(/Command failed with exit code 3[^]*stdout: building/);
  });

  test.each([
    { pid: 7, status: 1 },
    { cmd: 'SET a', signal: null },
    { escapedCommand: 'x', failed: true },
  ])('an error with only %j is left alone', (fields) =>
    expect(se.parse(errorWith('Command failed: x', [], fields)).details).toBeUndefined(),
  );
});

describe('a system error shows no field that only repeats its message', () => {
  test('from net', async () => {
    const port = await closedPort();
    const error = await new Promise((resolve) => connect(port, '127.0.0.1').on('error', resolve));
    expect(se.parse(error).details.covers).toEqual(['errno', 'code', 'syscall', 'address', 'port']);
  });

  test('from fs', async () => {
    const error = await thrownBy(() => require('node:fs').renameSync('/no/such', '/no/other'));
    expect(se.parse(error).details.covers).toEqual(['errno', 'code', 'syscall', 'path', 'dest']);
  });

  test('from dns', () => {
    const fields = { errno: -3008, code: 'ENOTFOUND', syscall: 'getaddrinfo', hostname: 'db.invalid' };
    expect(se.parse(errorWith('getaddrinfo ENOTFOUND db.invalid', [], fields)).details.covers).toHaveLength(
      4,
    );
  });

  test('but one that says more', () => {
    const fields = { code: 'EPIPE', syscall: 'write', port: 80, path: '/a' };
    expect(se.render(errorWith('write EPIPE /a/b:8080', [], fields))).toMatch(
      /port: 80\n +path: '\/a'\n +2 more fields/,
    );
  });
});
