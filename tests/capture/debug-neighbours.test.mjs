// styled-error/debug beside the console, other debuggers, workers and false timers.
import { describe, test } from 'vitest';
import { debug, valuesIn } from './debugged.mjs';

const STORM = 'for (let n = 0; n < 200; n++) try { null.a; } catch {}\n';

describe.concurrent('the console', () => {
  test.for(['log', 'dir', 'table'])('keeps nothing that %s() was given', async (method, { expect }) => {
    const code = `const held = [];
    function log() { const rows = [{ n: 1 }]; held.push(new WeakRef(rows)); console.${method}(rows); }
    log(); log(); log();
    setTimeout(() => { gc(); console.error(held.filter((one) => one.deref()).length); });`;
    expect((await debug(code, { flags: ['--expose-gc'] })).stderr).toBe('0\n');
  });

  test('logs more than the heap holds, in one go', async ({ expect }) => {
    const code = 'for (let n = 0; n < 100; n++) console.log({ a: { b: { rows: Array(250_000).fill(n) } } });';
    expect(await debug(code, { flags: ['--max-old-space-size=64'] })).toMatchObject({ code: 0, stderr: '' });
  });

  test('counts and times as it does without', async ({ expect }) => {
    const { stdout, stderr } = await debug(
      "console.time('t'); console.count(); console.log('x'); console.count(); console.timeEnd('t');",
    );
    expect(stdout + stderr).toMatch(/^default: 1\nx\ndefault: 2\nt: [\d.]+m?s\n$/);
  });
});

describe.concurrent('another debugger', () => {
  const attach = (state) => `const inspector = require('inspector');
  const session = new inspector.Session();
  let pauses = 0;
  session.connect();
  session.on('Debugger.paused', () => pauses++);
  session.post('Debugger.enable');
  ${state ? `session.post('Debugger.setPauseOnExceptions', { state: '${state}' });` : ''}\n`;
  const OPEN = "require('inspector').open(0, '127.0.0.1');\n";
  const COUNT = `try { null.a; } catch {}
  setTimeout(() => { pauses = 0; try { null.a; } catch {} console.log(pauses); });`;

  test.for([
    ['that opens the inspector', OPEN + attach('all'), 1],
    ['that was there when the inspector opened', attach('all') + OPEN, 1],
    ['in a storm', attach('all') + STORM, 1],
    ['after stop()', `${attach('all')}require('styled-error').stop();`, 1],
    ['that asks for none', OPEN + attach(), 0],
  ])('gets the pauses that it asked for: one %s', async ([, code, pauses], { expect }) => {
    expect((await debug(code + COUNT)).stdout).toBe(`${pauses}\n`);
  });

  test.skipIf(process.platform === 'win32')('inherits no pauses after SIGUSR1', async ({ expect }) => {
    const code = `process.kill(process.pid, 'SIGUSR1');
    const waiting = setInterval(() => {
      if (!require('inspector').url()) return;
      clearInterval(waiting);
      ${attach()} try { null.a; } catch {} console.log(pauses);
    }, 10);`;
    expect((await debug(code, { flags: ['--inspect-port=127.0.0.1:0'] })).stdout).toBe('0\n');
  });

  test.for([
    ['from the start', ['--inspect=127.0.0.1:0'], ''],
    ['later', [], OPEN],
  ])('has the workers to itself, when it opens %s', async ([, flags, open], { expect }) => {
    const code = `const { Worker, isMainThread } = require('worker_threads');
    if (isMainThread) { ${open} new Worker(__filename); }
    else try { isMainThread.a.b; } catch (error) { console.log(new (require('styled-error'))().render(error)); }`;
    expect((await debug(code, { flags })).stdout).toContain(
      'No values were captured, since a debugger is attached.',
    );
  });
});

describe.concurrent('a worker', () => {
  const inWorker = (code, parent = 'new Worker(__filename);') =>
    debug(`const { Worker, isMainThread, workerData } = require('worker_threads');
    if (isMainThread) { ${parent} } else {\n${code}\n}`);

  test('has values in what it logs', async ({ expect }) => {
    const { stderr } = await inWorker(
      'const id = 7;\ntry {\nid.a.b;\n} catch (error) { console.error(error); }',
    );
    expect(valuesIn(stderr)).toEqual(['id = 7']);
  });

  test("has them in its parent's report of its crash, masked and with each cause", async ({ expect }) => {
    const { stderr, code } = await inWorker(`class Cart { n = 1n; get = () => 1; }
    function pay(cart, seen, password) {
      throw new Error('in'); }
    function order(tags) { try { pay(new Cart(), new Map([[1, [new Date(0)]]]), 'swordfish'); } catch (cause) {
      throw new Error('out', { cause }); } }
    order(new Set([Symbol('new')]));`);
    expect(code).toBe(1);
    expect(valuesIn(stderr)).toEqual([
      'cause = [Error: in]',
      'tags = Set(1) { Symbol(new) }',
      'cart = Cart { n: 1n, get: [Function: get] }',
      'seen = Map(1) { 1 => [ 1970-01-01T00:00:00.000Z ] }',
      "password = '[redacted]'",
    ]);
  });

  test('is not taken for another that fails alike', async ({ expect }) => {
    const { stdout } = await inWorker(
      'const id = workerData;\nid.a.b;',
      `for (const id of [1, 2, 3]) new Worker(__filename, { workerData: id }).on('error', (error) =>
        console.log(id, new (require('styled-error'))().parse(error).trace[0].values.id));`,
    );
    expect(stdout.trim().split('\n').sort()).toEqual(['1 1', '2 2', '3 3']);
  });

  test('can be terminated while it throws', async ({ expect }) => {
    const result = await inWorker(
      "require('worker_threads').parentPort.postMessage(0);\nfor (;;) try { null.a; } catch {}",
      "const worker = new Worker(__filename).on('message', () => worker.terminate());",
    );
    expect(result).toMatchObject({ code: 0, stderr: '' });
  });
});

test.concurrent('the values come back after a storm under false timers', async ({ expect }) => {
  const { stderr } = await debug(`const { mock } = require('node:test');
  mock.timers.enable();
  ${STORM}mock.timers.reset();
  setTimeout(() => {\nconst id = 7;\nid.a.b; }, 2100);`);
  expect(valuesIn(stderr)).toEqual(['id = 7']);
});
