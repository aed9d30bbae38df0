// What a crash's trace says beside the app's frames, and that it holds none of ours.
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { PRELOAD } from '../support/package.mjs';
import { folderWith, node, NODE, run } from '../support/processes.mjs';

const OURS = /styledErrorHook|dist\/|(?:start|core|library)\.js/;

async function report(code, flags = [], files = {}) {
  const cwd = folderWith({ 'app.js': code, ...files });
  return (await node([...flags, '-r', PRELOAD, 'app.js'], { cwd })).stderr;
}

describe.concurrent('our own frames', () => {
  test("do not push the app's off the stack of a write to a closed pipe", async () => {
    const cwd = folderWith({ 'app.js': "setInterval(function tick() { console.log('x'); }, 5);" });
    const { stderr } = await run('sh', ['-c', '"$0" -r "$1" app.js | head -1', NODE, PRELOAD], { cwd });
    expect(stderr).toMatch(/Error: write EPIPE[^]*- app\.js:1 Timeout\.tick.*\n +> 1 │ setInterval/);
    expect(stderr).not.toMatch(OURS);
  });

  const UNDER = {
    'a listener of the process':
      "process.on('job', () => { throw new Error('boom'); }); process.emit('job');",
    "a crash's listener": "process.on('uncaughtException', () => { throw new Error('boom'); }); null.a;",
    'an inspector': "console.log({ [require('util').inspect.custom]() { throw new Error('boom'); } });",
    'a bad option': "new (require('styled-error'))({ theme: 5 });",
  };
  test.each(Object.entries(UNDER))('are not listed, nor quoted, for %s', async (_, code) => {
    const cwd = folderWith({ 'app.js': code });
    const env = { STYLED_ERROR_THEME: 'verbose' };
    const { stderr } = await node(['-r', PRELOAD, 'app.js'], { cwd, env });
    expect(stderr).toContain('> 1 │ ');
    expect(stderr).not.toMatch(OURS);
  });

  test("are left out in a minified bundle, where the app's are the same as without us", async () => {
    const code = `const se = new (require('styled-error'))();
      process.on('job', () => console.log(se.parse(new Error()).trace.map(({ origin }) => origin).join()));
      const descend = (depth) => (depth ? descend(depth - 1) : process.emit('job'));
      for (const step of [() => {}, () => se.start(), () => se.stop()]) { step(); descend(20); }
      console.log(Error.stackTraceLimit);`;
    const cwd = folderWith({ 'app.js': code });
    const options = {
      bundle: true,
      minify: true,
      platform: 'node',
      external: ['renderkid'],
      logLevel: 'error',
    };
    buildSync({ ...options, entryPoints: [`${cwd}/app.js`], outfile: `${cwd}/core.js` });
    const origins = `app,runtime${',app'.repeat(8)}\n`;
    expect((await node(['core.js'], { cwd })).stdout).toBe(`${origins.repeat(3)}10\n`);
  });
});

describe.concurrent("an 'error' event", () => {
  test.each([
    ['Gunzip', "require('zlib').createGunzip().end('not gzip');"],
    ['EventEmitter', "new (require('events'))().emit('error', new Error('boom'));"],
  ])('names the %s that had no listener', async (name, code) => {
    expect(await report(code)).toContain(`Unhandled 'error' event: the ${name} had no listener for it.`);
  });

  test('that a listener throws again is not called unhandled', async () => {
    const stderr = await report(
      "require('zlib').createGunzip().on('error', (e) => { throw e; }).end('not gzip');",
    );
    expect(stderr).toMatch(/^ {2}Error: incorrect header check/);
    expect(stderr).not.toContain('Unhandled');
  });
});

test('each top-level await that Node names for require() is named', async () => {
  const flags = ['--experimental-require-module', '--experimental-print-required-tla'];
  const files = {
    'app.js': "require('./db.mjs');",
    'db.mjs': "import './config.mjs';\nfor await (const row of []);\n",
    'config.mjs': 'const port = await 1;\nconst host = await 2;\n',
  };
  const cwd = folderWith(files);
  const [bare, ours] = await Promise.all(
    [[], ['-r', PRELOAD]].map((more) => node([...flags, ...more, 'app.js'], { cwd })),
  );
  const quoted = [...bare.stderr.matchAll(/(\w+\.mjs):\d+\n\n?(.+)\n *\^/g)];
  expect(quoted.length).toBeGreaterThan(0);
  for (const [, file, line] of quoted) {
    expect(ours.stderr).toContain(file);
    expect(ours.stderr).toMatch(new RegExp(`${line.replace(/[()[\]]/g, '\\$&')}\\n[ │]*\\^`));
  }
});
