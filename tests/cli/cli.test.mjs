import { cpSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { CLI, require, ROOT, THEMES } from '../support/package.mjs';
import { folderWith, node, NODE, start } from '../support/processes.mjs';

const LOG =
  'Error: one two three four five six seven eight nine ten eleven\n    at f (a.js:1:1)\n    at g (/x/node_modules/db/b.js:1:1)\n    at h (node:fs:1:1)\n';
const FILES = {
  'a.log': LOG,
  'b.log': 'second\n',
  'a.js': 'excerpt();',
  'good.css': 'message { color: red }',
  'bad.css': 'message {\n  colr: red;\n}',
};
const cli = (args, files) =>
  node([CLI, ...args], { cwd: folderWith({ ...FILES, ...files }), input: 'stdin\n' });

test('--help and --version', async () => {
  expect(await cli(['--help'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Usage:/) });
  expect((await cli(['--version'])).stdout).toBe(`${require('styled-error/package.json').version}\n`);
});

test('with no arguments on a terminal, it prints the help', async () => {
  const { stdout } = await node(['-r', './terminal.js', CLI], {
    cwd: folderWith({ 'terminal.js': 'process.stdin.isTTY = true;' }),
  });
  expect(stdout).toMatch(/^Usage:/);
});

test('files and stdin are copied in order, past one that cannot be read', async () => {
  expect(await cli(['b.log', 'gone.log', '-', 'b.log'])).toMatchObject({
    code: 2,
    stdout: 'second\nstdin\nsecond\n',
    stderr: 'styled-error: cannot read gone.log: no such file or directory\n',
  });
});

test.each([
  [['--theme', 'minimal'], /- a\.js/],
  [['--width', '40'], /one.*eleven/],
  [['--color'], /^[^\x1b]*$/],
  [['--skip-package', 'db'], /b\.js/],
  [['--skip-node'], /in node/],
  [['--alias', '/x/node_modules=LIB'], /\/x\/node_modules/],
  [['--no-source'], /excerpt/],
])('%j changes the output', async (flags, usual) => {
  const [plain, changed] = await Promise.all([cli(['a.log']), cli([...flags, 'a.log'])]);
  expect([usual.test(plain.stdout), usual.test(changed.stdout), changed.code]).toEqual([true, false, 0]);
});

test("it reads the preload's settings, under its flags", async () => {
  const files = { 'package.json': '{ "styled-error": { "colors": true, "theme": "minimal" } }' };
  expect((await cli(['a.log'], files)).stdout).toContain('\x1b[46m');
  expect((await cli(['--no-color', 'a.log'], files)).stdout).toMatch(/^[^\x1b]* o a\.js:1 f\n[^\x1b]*$/);
});

test.each([
  [['--colour'], 'unknown flag --colour. Did you mean "--color"?'],
  [['--width'], '--width needs a value'],
  [['--width', 'wide'], '--width must be a whole number, not "wide"'],
  [['--alias', 'x'], '--alias must be FROM=TO, not "x"'],
  [['--skip-node=1'], '--skip-node takes no value'],
  [['--theme', 'boxd'], 'Unknown theme "boxd". Did you mean "boxed"?'],
  [['--watch'], '--watch is a flag of "styled-error preview"'],
  [['--json'], '--json is a flag of "styled-error summary"'],
  [['summary', '--collapse'], '--collapse is not a flag of "styled-error summary"'],
  [['--format', 'html'], '--format must be text or markdown, not "html"'],
  [['summary', '--json', '--format', 'text'], 'give either --format or --json'],
  [['node_modules'], 'cannot read node_modules: illegal operation on a directory'],
  [['check'], 'check needs a theme'],
  [['check', 'gone.css'], 'gone.css: there is no such file.'],
  [['themes', 'x'], 'unexpected argument "x"'],
  [['run'], 'run takes a command'],
  [['node', 'a.js'], 'there is no log named node. To run it, write: styled-error run -- node ...'],
  [['--', 'npm', 'test', '--silent'], 'To run it, write: styled-error run -- npm ...'],
  [['--debug', 'run', '--', 'node', 'a.js'], '--debug goes after "run"'],
  [['run', '--theme', 'boxed', '--', 'node', 'a.js'], 'run has no --theme. Set STYLED_ERROR_THEME'],
])('%j gets one line and exit code 2', async (args, message) => {
  const { code, stdout, stderr } = await cli(args);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^styled-error: .*\n$/);
  expect(stderr).toContain(message);
});

test('a log that is named like a program is still read', async () => {
  expect(await cli(['node'], { node: 'a line\n' })).toMatchObject({ code: 0, stdout: 'a line\n' });
});

describe('for theme authors', () => {
  test('themes lists the built-in ones', async () => {
    expect((await cli(['themes'])).stdout.match(/^\w+/gm)).toEqual(THEMES);
  });

  test('check exits with 1 on problems', async () => {
    expect(await cli(['check', 'good.css'])).toMatchObject({ code: 0, stdout: 'good.css: no problems\n' });
    expect(await cli(['check', 'bad.css'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('bad.css:2:3: Unknown property "colr"'),
    });
  });

  test('the sample has every part', async () => {
    const { stdout } = await cli(['preview', '--document']);
    const parts =
      'styled-error header title wrapper kind colon message seen preamble diff row properties property key value trace item pointer file line what footer addr extra custom source number code token marker fold hint request route method url status related label notice full-message problems problem path snippet place mark note gap docs values variable verbatim';
    expect([...new Set(stdout.match(/(?<=^ *)[a-z][a-z-]*/gm))].sort()).toEqual(parts.split(' ').sort());
    for (const value of [
      'library',
      'elided',
      'fields',
      'repeated',
      'shared',
      'limit',
      'cause',
      'member',
      'suppressed',
    ])
      expect(stdout).toContain(`="${value}"]`);
  });

  test('preview --watch redraws on each save, of an import too, and outlives a mistake', async () => {
    const cwd = folderWith({ 'a.css': '@import "./b.css";', 'b.css': 'hint::before { content: "FIRST " }' });
    const watcher = start(NODE, [CLI, 'preview', 'a.css', '--watch'], { cwd });
    await vi.waitFor(() => expect(watcher.stdout).toContain('FIRST'), 30_000);
    for (const [saved, shown] of [
      ['a { colr: red }', '"colr"'],
      ['hint::before { content: "SECOND " }', 'SECOND'],
    ]) {
      writeFileSync(`${cwd}/new.css`, saved);
      renameSync(`${cwd}/new.css`, `${cwd}/b.css`);
      await vi.waitFor(() => expect(watcher.stdout).toContain(shown), 30_000);
    }
    watcher.child.kill();
  });
});

describe('run', () => {
  test('preloads from a path with spaces, and passes on stdio, NODE_OPTIONS and the exit code', async () => {
    const copy = folderWith({}, { linked: false, name: 'my "tools" ' });
    for (const name of ['dist', 'start.js', 'package.json'])
      cpSync(`${ROOT}/${name}`, `${copy}/${name}`, { recursive: true });
    symlinkSync(`${ROOT}/node_modules`, `${copy}/node_modules`, 'junction');
    const script =
      "process.stdin.pipe(process.stdout); process.on('exit', () => { process.exitCode = 5; }); process.stdin.on('end', () => { throw new Error(process.title); })";
    const result = await node([`${copy}/dist/cli.js`, 'run', '--', NODE, '-e', script], {
      input: 'in',
      env: { NODE_OPTIONS: '--title=kept' },
    });
    expect(result).toMatchObject({
      code: 5,
      stdout: 'in',
      stderr: expect.stringMatching(/^ {2}Error: kept\n/),
    });
  });

  test.each([
    ["process.on('SIGTERM', () => process.exit(3));", { code: 3, signal: null }],
    ['', { code: null, signal: 'SIGTERM' }],
  ])('passes on a signal, and ends as the command does: %#', async (handler, ending) => {
    const running = start(NODE, [
      CLI,
      'run',
      '--',
      NODE,
      '-e',
      `${handler} console.log('up'); setTimeout(() => {}, 60000)`,
    ]);
    await vi.waitFor(() => expect(running.stdout).toBe('up\n'), 30_000);
    running.child.kill('SIGTERM');
    expect(await running.done).toMatchObject(ending);
  });

  test.each([
    ['a.js', 127, 'command not found. Name the program that runs it: styled-error run -- node a.js\n'],
    ['./a.js', 126, '. Name the program that runs it: styled-error run -- node ./a.js\n'],
    ['gone.js', 127, 'cannot run gone.js: command not found\n'],
  ])('advises node only for a script that exists: %s', async (file, code, ending) => {
    expect(await cli(['run', file])).toMatchObject({ code, stderr: expect.stringContaining(ending) });
  });

  test('says when the command is not found', async () => {
    expect(await cli(['run', '--', 'no-such-command'])).toMatchObject({
      code: 127,
      stderr: 'styled-error: cannot run no-such-command: command not found\n',
    });
  });
});
