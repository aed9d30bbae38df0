// dist/ is split into parts that load on first use.
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PRELOAD, ROOT } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const PARTS = readdirSync(`${ROOT}/dist`).filter((name) => /^(?:core|part-.*)\.js$/.test(name));

const LISTS_FILES = `const { reallyExit } = process;
process.reallyExit = (code) => {
  require('node:fs').writeSync(1, JSON.stringify(Object.keys(require.cache)));
  reallyExit.call(process, code);
};`;

async function crash(program) {
  const cwd = folderWith({ 'list.js': LISTS_FILES, 'app.js': program });
  const { stdout, stderr } = await node(['-r', './list.js', '-r', PRELOAD, 'app.js'], { cwd });
  const files = JSON.parse(stdout).filter((path) => !/(?:list|app)\.js$/.test(path));
  return { stderr, files: files.map((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? basename(path)) };
}

/** Runs a program beside a copy of the package, whose parts it can delete with `loseParts()`. */
function withCopy(flags, program) {
  const cwd = folderWith(
    {
      'app.js': `const fs = require('node:fs');
        const loseParts = () => fs.readdirSync('dist').forEach((name) => /^part-/.test(name) && fs.rmSync('dist/' + name));
        ${program}`,
    },
    { linked: false },
  );
  cpSync(`${ROOT}/dist`, `${cwd}/dist`, { recursive: true, filter: (path) => !path.endsWith('.ts') });
  symlinkSync(`${ROOT}/node_modules`, `${cwd}/node_modules`, 'junction');
  return node([...flags, 'app.js'], { cwd });
}

describe.concurrent('the parts', () => {
  const USUAL = [
    'start.js',
    'core.js',
    'default.json',
    'base.json',
    'stack-utils',
    'escape-string-regexp',
    'js-tokens',
  ];

  test("a crash on the app's own throw needs none of them", async () => {
    const { stderr, files } = await crash("const account = {};\nthrow new Error('no account');");
    expect(stderr).toContain('Error: no account');
    expect(files).toEqual(USUAL);
  });

  test('a mistake in the code loads the parser and the parts that explain it, and no other', async () => {
    const { stderr, files } = await crash('const account = {};\naccount.user.name;');
    expect(stderr).toContain('^^^^^^^^^^^^ is undefined');
    expect(files.filter((name) => !USUAL.includes(name))).toEqual([
      'part-explain-code.js',
      'part-syntax.js',
      'babel-parser.js',
      'part-details.js',
    ]);
  });

  test('each can be the first to load', async () => {
    const code = `for (const part of ${JSON.stringify(PARTS)}) {
      for (const path in require.cache) delete require.cache[path];
      for (const [name, value] of Object.entries(require('./dist/' + part))) if (value === undefined) console.log(part, name);
    }`;
    expect(PARTS.length).toBeGreaterThan(1);
    expect(await node(['-e', code], { cwd: ROOT })).toMatchObject({ code: 0, stdout: '', stderr: '' });
  });

  test('a crash is reported without an explainer that cannot be loaded', async () => {
    const { code, stderr } = await withCopy(['-r', './dist/start.js'], 'loseParts();\ntotl;');
    expect(code).toBe(1);
    expect(stderr).toMatch(/^ {2}ReferenceError: totl is not defined\n\n {2}- app\.js:4 [^]*> 4 │ totl;/);
  });

  test('the library holds them all from the start', async () => {
    const { stdout } = await withCopy(
      [],
      `const se = new (require('./dist'))();
      loseParts();
      console.log(se.toMarkdown(Object.assign(new Error('too many'), { code: 'EMFILE' })));`,
    );
    expect(stdout).toContain('close files and sockets when done');
  });

  test('the preload holds those that draw text once an error has been logged', async () => {
    const { stderr } = await withCopy(
      ['-r', './dist/start.js'],
      `console.log(new Error('first'));
      loseParts();
      throw Object.assign(new Error('too many'), { code: 'EMFILE', password: 'hunter2hunter2' });`,
    );
    expect(stderr).toMatch(/^ {2}Error: too many[^]*password: [^]*close files and sockets when done/);
    expect(stderr).not.toContain('hunter2hunter2');
  });
});
