import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { errorWith, findAll, require, styled, textOf } from '../support/package.mjs';
import { closedPort, serve, thrownBy } from '../support/processes.mjs';

const render = (value) => styled({ theme: 'compact' }).render(value);

describe('hints', () => {
  const hints = (error, options) => findAll(styled(options).toDocument(error), 'hint').map(textOf);
  const system = (code, fields) => errorWith(code, [], { code, ...fields });

  test('a port in use, a refused connection and a missing file, module and command, for real', async () => {
    const { port } = new URL(await serve(() => undefined));
    const listen = () =>
      new Promise((_, reject) =>
        require('node:net').createServer().on('error', reject).listen(port, '127.0.0.1'),
      );
    expect(hints(await thrownBy(listen))).toEqual([
      `this process is already listening on port ${port}. Call listen() once, or give each server its own port.`,
    ]);
    const closed = await closedPort();
    expect(
      hints(await thrownBy(() => require('axios').get(`http://127.0.0.1:${closed}`, { proxy: false }))),
    ).toEqual([`nothing is listening on 127.0.0.1:${closed}.`]);
    expect(hints(await thrownBy(() => readFileSync('nope.txt')))[0]).toMatch(
      /^"nope.txt" is looked up from the working directory/,
    );
    expect(hints(await thrownBy(() => require('@no/such-package')))[0]).toMatch(
      /npm install @no\/such-package/,
    );
    expect(hints(await thrownBy(() => execFileSync('no-such-command')))[0]).toMatch(
      /"no-such-command" is not installed/,
    );
  });

  test.each([
    [system('ENOTFOUND', { hostname: 'db.invalid' }), /no address for db\.invalid/],
    [system('EACCES', { syscall: 'listen', port: 80 }), /port 80 is for privileged users/],
    [system('EACCES', { syscall: 'open', path: '/data' }), /owner and mode of \/data/],
    [system('EMFILE'), /ulimit -n/],
    [system('ERR_REQUIRE_ESM'), /await import/],
  ])('%s', (error, hint) => {
    expect(hints(error)).toEqual([expect.stringMatching(hint)]);
    expect(hints(error, { hints: false })).toEqual([]);
  });

  test("an error's own hint shows once, unless the message says it already", () => {
    expect(render(errorWith('m', [], { help: 'Run init first.' }))).toBe('Error: m\n  Hint: Run init first.');
    expect(render(errorWith('Run init first.', [], { hint: 'Run init first.' }))).toBe(
      'Error: Run init first.',
    );
    expect(hints(system('constructor'))).toEqual([]);
  });
});
