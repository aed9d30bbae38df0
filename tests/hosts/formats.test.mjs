import { expect, test } from 'vitest';
import { CLI } from '../support/package.mjs';
import { folderWith, node, NODE } from '../support/processes.mjs';

const TYPO = "const user = { name: 'Ada' };\nuser.nmae.trim();";
const preloaded = (source, format) =>
  node(['-r', 'styled-error/start', 'app.js'], {
    cwd: folderWith({ 'app.js': source }),
    env: { STYLED_ERROR_FORMAT: format },
  });
const run = (flags, env) =>
  node([CLI, 'run', ...flags, '--', NODE, 'app.js'], { cwd: folderWith({ 'app.js': TYPO }), env });
const models = (stderr) =>
  stderr
    .slice(0, -1)
    .split('\n')
    .map((line) => JSON.parse(line));

test('a crash is one line of JSON, with its values, whatever the variable and the job say', async () => {
  const env = { STYLED_ERROR_FORMAT: 'markdown', GITHUB_ACTIONS: 'true', FORCE_COLOR: '1' };
  const { code, stdout, stderr } = await run(['--format=json', '--debug'], env);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  const [model, ...others] = models(stderr);
  expect(others).toEqual([]);
  expect(model.kind).toBe('TypeError');
  expect(model.trace[0]).toMatchObject({ file: 'app.js', line: 2, values: { user: { name: 'Ada' } } });
});

test.each([
  ["throw 'text'", { message: "'text'" }],
  ["throw { message: 'plain' }", { message: 'plain' }],
  [
    "Promise.reject(new Error('password=hunter2hunter2'))",
    { wrapper: 'Unhandled rejection', message: 'password=[redacted]' },
  ],
  ['let a = ;', { kind: 'SyntaxError' }],
  ["throw new Error('a\\u2028b\\x9b')", { message: 'a\u2028b\x9b' }],
])('%s is JSON alone', async (source, expected) => {
  const { code, stderr } = await preloaded(source, 'json');
  expect(code).toBe(1);
  expect(stderr).toMatch(/^[ -~]+\n$/);
  expect(models(stderr)).toMatchObject([expected]);
});

test("a logged error is a line of stderr, and the call's other arguments stay where they were", async () => {
  const { code, stdout, stderr } = await preloaded(
    `console.log('job %d:', 7, new Error('100%%'), { a: 1 });
    console.info(new Error('two'), '%s', NaN);
    console.log({ no: 'error' });
    console.group();
    console.error(new Error('three'), new Error('four').stack);`,
    'json',
  );
  expect({ code, stdout }).toEqual({ code: 0, stdout: "job 7: { a: 1 }\n%s NaN\n{ no: 'error' }\n" });
  expect(stderr).not.toMatch(/^ /m);
  expect(models(stderr).map(({ message }) => message)).toEqual(['100%%', 'two', 'three', 'four']);
});

test('Markdown is what toMarkdown() gives', async () => {
  const { code, stdout, stderr } = await preloaded(
    `const error = new Error('full');
    process.stdout.write(new (require('styled-error'))().toMarkdown(error).trimEnd());
    console.error('failed:', error);
    throw error;`,
    ' Markdown ',
  );
  expect(code).toBe(1);
  expect(stdout).toContain('```');
  expect(stderr.startsWith(`failed: \n\n${stdout}\n\n${stdout.split('\n')[0]}\n`)).toBe(true);
});

test('an unknown format in the variable still prints the crash', async () => {
  const { code, stderr } = await preloaded(TYPO, 'xml');
  expect(code).toBe(1);
  expect(stderr).toContain("TypeError: Cannot read properties of undefined (reading 'trim')");
  expect(stderr).toContain('STYLED_ERROR_FORMAT must be text, markdown or json, not "xml"');
});

test.each([
  [['--format', 'xml'], '--format must be text, markdown or json, not "xml"'],
  [['--format'], '--format needs a value: text, markdown or json'],
])('run refuses %j', async (flags, message) => {
  expect(await run(flags)).toMatchObject({ code: 2, stderr: `styled-error: ${message}\n` });
});
