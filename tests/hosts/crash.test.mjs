// Each way to crash runs bare and with each preload, and must differ only in the report.
import { describe, expect, test, vi } from 'vitest';
import { DEBUG_PRELOAD, PRELOAD } from '../support/package.mjs';
import { folderWith, node, NODE, run, start } from '../support/processes.mjs';

const THROW = "throw new Error('boom');";
const REJECT = "Promise.reject(new Error('boom'));";
const STYLED = /^ {2}(?:Unhandled rejection )?\w*Error: /gm;
const SPY = (event) =>
  `process.on('${event}', (...args) => console.log('${event}', args.map(String).slice(0, 2), process.listenerCount('${event}')));`;

/** `shows` is in our one report. Without it, stderr is to be Node's own. `debugShows` is for the debug preload. */
const CASES = {
  'first tick': { code: THROW, shows: /Error: boom\n\n {2}- app\.js:1 / },
  timer: { code: `setTimeout(() => { ${THROW} }); setTimeout(console.log, 500, 'alive');`, shows: /boom/ },
  nextTick: { code: `process.nextTick(() => { ${THROW} });`, shows: /boom/ },
  microtask: { code: `queueMicrotask(() => { ${THROW} });`, shows: /boom/ },
  rejection: { code: REJECT, shows: /Unhandled rejection Error: boom/ },
  'ES module': { file: 'app.mjs', code: THROW, shows: /^ {2}Error: boom[^]*app\.mjs:1:7/m },
  'top-level await': { file: 'app.mjs', code: `await 0; ${THROW}`, shows: /boom/ },
  'unsettled await': { file: 'app.mjs', code: 'await new Promise(() => {});' },
  '--import': { file: 'app.mjs', code: THROW, preload: '--import', shows: /boom/ },
  '-e': { args: ['-e', THROW], shows: /boom/ },
  stdin: { args: ['-'], input: THROW, shows: /boom/ },
  REPL: { args: ['-i'], input: `${THROW}\nconsole.log('alive')\n` },
  vm: { code: `require('vm').runInThisContext("${THROW}");`, shows: /boom/ },
  'vm, heard': { code: `${SPY('uncaughtException')} require('vm').runInThisContext("${THROW}");` },
  'vm in a timer, heard': {
    code: `${SPY('uncaughtException')} setTimeout(() => require('vm').runInThisContext("${THROW}"));`,
  },
  'vm, caught': {
    code: `try { require('vm').runInThisContext("${THROW}"); } catch { console.log('caught'); }`,
  },
  'no crash': {
    code: "console.log('%s: %d', 'a', 1, { b: 2 }); console.error('note'); process.exitCode = 3;",
  },
  'stack overflow': {
    code: '(function f() { f(); })();',
    shows: /Maximum call stack[^]*repeat the one above/,
  },
  'listener counts': {
    code: "console.log(process.eventNames().map((name) => [name, process.listenerCount(name)]), Object.keys(process), [new Error('x').stack]);",
  },
  uncaughtException: { code: SPY('uncaughtException') + THROW },
  'a once listener': {
    code: `process.once('uncaughtException', () => setTimeout(() => { ${THROW} })); throw new Error('first');`,
    shows: /Error: boom/,
  },
  unhandledRejection: { code: SPY('unhandledRejection') + REJECT },
  monitor: { code: SPY('uncaughtExceptionMonitor') + THROW, shows: /boom/ },
  'a listener that throws': {
    code: `process.on('uncaughtException', () => { throw new Error('second'); });\n${THROW}`,
    shows: /Error: second/,
  },
  'a monitor that throws': {
    code: `process.on('uncaughtExceptionMonitor', () => { throw new Error('second'); });\n${THROW}`,
    shows: /Error: second/,
  },
  'a listener that exits': { code: `process.on('uncaughtException', () => process.exit(4)); ${THROW}` },
  'capture callback': {
    code: `process.setUncaughtExceptionCaptureCallback((e) => console.log(e.message)); ${THROW}`,
  },
  domain: {
    code: `const d = require('domain').create(); d.on('error', (e) => console.log(e.message)); d.run(() => setTimeout(() => { ${THROW} }));`,
  },
  'domain with no listener': {
    code: `require('domain').create().run(() => setTimeout(() => { ${THROW} }));`,
    shows: /boom/,
  },
  'exit listener sets the code': {
    code: `${SPY('exit')} process.on('exit', () => { process.exitCode = 9; }); ${THROW}`,
    shows: /boom/,
  },
  'exit listener sets 0': {
    code: `process.on('exit', () => { process.exitCode = 0; }); ${THROW}`,
    shows: /boom/,
  },
  'exit listener exits': { code: `process.on('exit', () => process.exit(5)); ${THROW}` },
  'exit listener throws': { code: `process.on('exit', () => { ${THROW} });`, shows: /boom/ },
  'exitCode set before': { code: `process.exitCode = 42; ${THROW}`, shows: /boom/ },
  'process.exit replaced': {
    code: `process.exit = process.reallyExit = () => console.log('no'); ${THROW}`,
    shows: /boom/,
  },
  'mode strict': {
    flags: ['--unhandled-rejections=strict'],
    code: SPY('unhandledRejection') + REJECT,
    shows: /boom/,
  },
  'mode strict, with a plain object': {
    flags: ['--unhandled-rejections=strict'],
    code: `${SPY('unhandledRejection')} ${SPY('exit')} Promise.reject({ cart: 7 }); setTimeout(console.log, 0, 'alive');`,
    shows: /Unhandled rejection Error: { cart: 7 }/,
  },
  'mode throw': { flags: ['--unhandled-rejections=throw'], code: REJECT, shows: /boom/ },
  'mode warn': { flags: ['--unhandled-rejections=warn'], code: REJECT },
  'mode warn-with-error-code': { flags: ['--unhandled-rejections=warn-with-error-code'], code: REJECT },
  'mode none': { flags: ['--unhandled-rejections=none'], code: REJECT },
  'worker, heard': {
    code: `const { Worker } = require('worker_threads'); new Worker("${THROW}", { eval: true }).on('error', (e) => console.log(e.message)).on('exit', console.log);`,
  },
  'worker, unheard': {
    code: `new (require('worker_threads').Worker)('./other.js');`,
    shows: /boom[^]*other\.js:1:7/,
  },
  fork: { code: "require('child_process').fork('other.js').on('exit', console.log);", shows: /boom/ },
  cluster: {
    code: `const cluster = require('cluster'); if (cluster.isPrimary) cluster.fork().on('exit', console.log); else ${THROW}`,
    shows: /boom/,
  },
  'closed stderr': { code: `require('fs').closeSync(2); ${THROW}` },
  'deleted cwd': {
    code: `const fs = require('fs'); const d = fs.mkdtempSync(process.cwd() + '/d'); process.chdir(d); fs.rmdirSync(d); ${THROW}`,
    shows: /boom/,
  },
  '--trace-uncaught': { flags: ['--trace-uncaught'], code: THROW },
  'ES module syntax error': { file: 'app.mjs', code: '\nlet a = ;', shows: /app\.mjs:2:9[^]*let a = ;/ },
  'missing export': {
    file: 'app.mjs',
    code: "import { nope } from 'node:fs';",
    shows: /named 'nope'[^]*app\.mjs:1:10/,
  },
  "'error' event": {
    code: "const e = new Error('boom');\nsetTimeout(function later() { new (require('events'))().emit('error', e); });",
    shows: /Emitted 'error' event at:[^]*app\.js:2 Timeout\.later/,
  },
  'rejected plain object': {
    code: "Promise.reject({ status: 402, reason: 'unpaid' });",
    shows: /{ status: 402, reason: 'unpaid' }[^]*ERR_UNHANDLED_REJECTION/,
  },
  'rejected undefined': { code: 'Promise.reject();', shows: /Error: undefined/ },
  'thrown string': { code: "throw 'text';", debugShows: /Error: 'text'\n\n {2}- app\.js:1 / },
  'thrown null': { code: 'throw null;', debugShows: /Error: null\n\n {2}- app\.js:1 / },
  'thrown plain object': {
    code: 'throw { status: 402 };',
    debugShows: /^ {2}Error: { status: 402 }\n\n {2}- app\.js:1 /,
    shows: /app\.js:1\nthrow { status: 402 };\n\^[^]*Error: { status: 402 }/,
  },
  'error with no frames': {
    code: "require('fs').readFile('nope/a', (error) => {\nthrow error; });",
    shows: /Error: ENOENT[^]*> 2 │ throw error;[^]*Hint:/,
  },
  'frozen plain object': {
    code: 'throw Object.freeze({ status: 402 });',
    debugShows: /^ {2}Error: { status: 402 }/,
  },
  'frozen error': { code: "throw Object.freeze(new Error('boom'));", shows: /boom/ },
};

describe.concurrent('beside bare Node', () => {
  test.for(Object.entries(CASES))(
    '%s',
    async (
      [
        ,
        {
          file = 'app.js',
          code = '',
          flags = [],
          args = [file],
          preload = '--require',
          input,
          shows,
          debugShows = shows,
        },
      ],
      { expect },
    ) => {
      const cwd = folderWith({ [file]: code, 'other.js': THROW });
      // The debug preload raises the stack limit, which the others are given too.
      const [bare, plain, debug] = await Promise.all(
        [[], [preload, PRELOAD], [preload, DEBUG_PRELOAD]].map((extra) =>
          node([...extra, '--stack-trace-limit=100', ...flags, ...args], { cwd, input }),
        ),
      );
      const withoutPid = (text) => text.replace(/\(node:\d+\)/g, '');
      for (const [ours, report] of [
        [plain, shows],
        [debug, debugShows],
      ]) {
        expect({ ...ours, stderr: '' }).toEqual({ ...bare, stderr: '' });
        if (!report) {
          expect(withoutPid(ours.stderr)).toBe(withoutPid(bare.stderr));
          continue;
        }
        expect(ours.stderr).toMatch(report);
        expect(ours.stderr.match(STYLED)).toHaveLength(1);
        expect(ours.stderr).not.toMatch(/^ {4}at /m);
        expect(ours.stderr.match(/^Node\.js v/gm)).toHaveLength(1);
      }
    },
  );
});

test('node --test reports as it did', async () => {
  const cwd = folderWith({
    'a.test.js': `const test = require('node:test'); test('fails', () => { ${THROW} }); test('passes', () => {});`,
  });
  const [bare, ours] = await Promise.all(
    [[], ['-r', PRELOAD]].map((extra) =>
      node([...extra, '--test', '--test-reporter=tap', 'a.test.js'], { cwd }),
    ),
  );
  const withoutTimes = (result) => ({ ...result, stdout: result.stdout.replace(/duration_ms.*/g, '') });
  expect(withoutTimes(ours)).toEqual(withoutTimes(bare));
  expect(ours.stdout).toContain('# fail 1');
});

test('--watch shows the report and waits on', async () => {
  const watcher = start(NODE, ['--watch', '-r', PRELOAD, 'app.js'], { cwd: folderWith({ 'app.js': THROW }) });
  await vi.waitFor(() => expect(watcher.stdout).toContain('Failed running'), 30_000);
  await vi.waitFor(() => expect(watcher.stderr.match(STYLED)).toHaveLength(1), 30_000);
  watcher.child.kill();
});

test('a long report reaches a slow pipe whole', async () => {
  const script = `"$0" -r "$1" -e "throw new Error('x'.repeat(500000) + ' end')" 2>&1 | (sleep 1; cat)`;
  const { stdout } = await run('sh', ['-c', script, NODE, PRELOAD]);
  expect(stdout).toContain(`${'x'.repeat(500_000)} end`);
  expect(stdout).toMatch(/Node\.js v[\d.]+\n$/);
});

test('until the first error, only the hook is loaded', async () => {
  const script =
    "console.log({ a: 1 }, 'text'); console.log(Object.keys(require.cache).map((path) => require('path').basename(path)).join())";
  expect((await node(['-r', PRELOAD, '-e', script])).stdout).toBe('{ a: 1 } text\nstart.js\n');
});
