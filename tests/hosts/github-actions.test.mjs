import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { commandsIn } from '../support/actions-runner.mjs';
import { CLI, require, ROOT } from '../support/package.mjs';
import { folderWith, node, NODE } from '../support/processes.mjs';

const StyledError = require('styled-error');
const ACTIONS = { GITHUB_ACTIONS: 'true' };
const MESSAGE = 'bad\n::warning::one\n \t::stop-commands::two\r::notice::three ###[error]four';
const FAILS = `const error = new Error(${JSON.stringify(MESSAGE)}); // ##[group]source
error.field = '##[debug]value';
console.error(error);
throw error;`;

const runIn = (cwd, words, env) =>
  node([CLI, 'run', '--', NODE, ...words], { cwd, env: { ...ACTIONS, GITHUB_WORKSPACE: cwd, ...env } });

afterEach(() => vi.unstubAllEnvs());

describe('annotations', () => {
  test("run adds one for a crash, at the app's line in the workspace, masked and escaped", async () => {
    const workspace = folderWith({
      'api/a,b.js':
        "process.stderr.write('unfinished');\nconsole.error(new Error('logged'));\nrequire('lib')('100%0A full\\npassword=hunter2hunter2');",
      'node_modules/lib/index.js': 'module.exports = (text) => { throw new RangeError(text); };',
    });
    const { code, stderr } = await runIn(join(workspace, 'api'), ['a,b.js'], { GITHUB_WORKSPACE: workspace });
    expect(code).toBe(1);
    expect(commandsIn(stderr)).toEqual([
      {
        name: 'error',
        file: 'api/a,b.js',
        line: '3',
        col: '15',
        message: 'RangeError: 100%0A full\n  password=[redacted]',
      },
    ]);
  });

  test.each([
    ['a syntax error', '\nlet a = ;', { file: 'app.js', line: '2' }],
    ['a rejection', "\n\nPromise.reject(new Error('no'));", { file: 'app.js', line: '3' }],
    ['a thrown string, which Node reports', "throw 'no';", { message: "Error: 'no'" }],
    ['a thrown string that holds a command', "throw '::warning::no'", { message: "Error: '::warning::no'" }],
  ])('%s gets one', async (_, source, expected) => {
    const { stderr } = await runIn(folderWith({ 'app.js': source }), ['app.js']);
    expect(commandsIn(stderr)).toMatchObject([{ name: 'error', ...expected }]);
  });

  test('a file outside the workspace is not named, and what a theme hides stays hidden', async () => {
    const cwd = folderWith({ 'app.js': "throw new Error('private');", 'a.css': 'message { display: none }' });
    const { stderr } = await runIn(cwd, ['app.js'], {
      GITHUB_WORKSPACE: folderWith(),
      STYLED_ERROR_THEME: 'a.css',
    });
    expect(commandsIn(stderr)).toEqual([{ name: 'error', message: expect.stringMatching(/^Error:?$/) }]);
  });

  test.each([{ GITHUB_ACTIONS: '' }, { STYLED_ERROR_ANNOTATE: '0' }])(
    'run adds none with %o',
    async (env) => {
      const { stderr } = await runIn(folderWith(), ['-e', 'null.a'], env);
      expect(stderr).toContain('TypeError');
      expect(commandsIn(stderr)).toEqual([]);
    },
  );

  test("a runner's entry gets one line with a title, and nothing outside Actions", () => {
    const reporter = require(join(ROOT, 'dist/core.js')).testReporter(ROOT, Date.now());
    const error = Object.assign(new Error('no'), {
      stack: `Error: no\n    at f (${join(ROOT, 'bench/crash.cjs')}:2:1)`,
    });
    expect(reporter.annotation(error)).toBe('');
    vi.stubEnv('GITHUB_ACTIONS', 'true').stubEnv('GITHUB_WORKSPACE', ROOT);
    expect(reporter.annotation(error, 'a::b, c\nd')).toBe(
      '::error file=bench/crash.cjs,line=2,col=1,title=a%3A%3Ab%2C c%0Ad::Error: no\n',
    );
    expect(commandsIn(reporter.report(new Error(MESSAGE)))).toEqual([]);
  });
});

describe("an error's text is no command", () => {
  const preloaded = (env) =>
    node(['-r', 'styled-error/start', 'app.js'], { cwd: folderWith({ 'app.js': FAILS }), env });

  test('outside Actions it is left as it is', async () => {
    const { stderr } = await preloaded({});
    expect(commandsIn(stderr).map(({ name }) => name)).toEqual(
      expect.arrayContaining(['warning', 'stop-commands', '##[']),
    );
  });

  test.each(['text', 'markdown', 'json'])('in a crash and on the console, as %s', async (format) => {
    const { stderr } = await preloaded({ ...ACTIONS, STYLED_ERROR_FORMAT: format });
    expect(stderr).toContain('four');
    expect(commandsIn(stderr)).toEqual([]);
    if (format === 'json') expect(JSON.parse(stderr.split('\n')[1]).properties.field).toBe('##[debug]value');
  });

  test('at any width, with or without its colours', () => {
    vi.stubEnv('GITHUB_ACTIONS', 'true');
    const error = new Error('some words ::error::a and::more::of::them::here #\x1b[31m#[b] :\x1b[1m:c::');
    for (let width = 8; width < 60; width++) {
      for (const colors of [true, false]) {
        const text = new StyledError({ width, colors, source: false }).render(error);
        expect(commandsIn(`${text}\n${stripVTControlCharacters(text)}`)).toEqual([]);
      }
    }
  });

  test('colons within a line stay', () => {
    vi.stubEnv('GITHUB_ACTIONS', 'true');
    expect(new StyledError({ colors: false }).render('refused ::1 #[a]\n::1 ##[b]').trim()).toBe(
      'Error: refused ::1 #[a]\n  \\::1 ##\\[b]',
    );
  });

  const record = JSON.stringify({
    msg: '##[error]beside',
    err: { stack: `Error: ${MESSAGE}\n    at f (/a.js:1:1)` },
  });
  test.each(['--collapse', '--format markdown', 'summary', 'summary --json', 'summary --format markdown'])(
    'in a log, with %s',
    async (flags) => {
      const input = `::group::own\n${record}\n${record}\n`;
      const { stdout } = await node([CLI, ...flags.split(' ')], { cwd: folderWith(), env: ACTIONS, input });
      expect(stdout).toContain('four');
      expect(commandsIn(stdout)).toEqual(
        flags.startsWith('summary') ? [] : [{ name: 'group', message: 'own' }],
      );
    },
  );
});
