// npm run bench [-- NAME...]. Prints a table, and exits with 1 if a target is missed.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { debug } from './debug.mjs';
import { batch, CLEAN, interleave, wholeProcess } from './measure.mjs';
import { asFast, atMost, listed, report } from './report.mjs';

// Youch reads this as it loads.
process.env.FORCE_COLOR = '1';
const { Youch } = await import('youch');
const require = createRequire(import.meta.url);
const StyledError = require('styled-error');
const PrettyError = require('pretty-error');
const { newError } = require('./errors.cjs');

const OURS = ['--require', 'styled-error/start'];
const THEIRS = ['--require', 'pretty-error/start'];
const CLI = join(import.meta.dirname, '../dist/cli.js');
const styled = (options) => new StyledError({ colors: 1, width: 80, ...options });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const BENCHMARKS = {
  async start() {
    const run = (flags, options) =>
      wholeProcess([...flags, join(import.meta.dirname, 'empty.cjs')], 0, options);
    const { byPath, ours, ...others } = await interleave(
      {
        ours: run(OURS),
        byPath: run(['--require', require.resolve('styled-error/start')]),
        'bare Node': run([]),
        'an empty preload': run(['--require', 'control/start'], {
          cwd: join(import.meta.dirname, 'control'),
        }),
        'pretty-error': run(THEIRS),
      },
      150,
    );
    atMost('start-up, preloaded by name', { ours, ...others }, 'bare Node', 1.05);
    atMost(
      'start-up, preloaded by path',
      { ours: byPath, 'bare Node': others['bare Node'] },
      'bare Node',
      1.05,
    );
  },

  async crash() {
    const run = (flags) => wholeProcess([...flags, 'errors.cjs'], 1);
    atMost(
      'a process that crashes',
      await interleave({ ours: run(OURS), 'bare Node': run([]), 'pretty-error': run(THEIRS) }, 60),
      'pretty-error',
      0.5,
    );
  },

  async render() {
    const [classic, standard, pretty] = [styled({ theme: 'classic' }), styled(), new PrettyError()];
    if (!standard.render(newError()).includes('items')) throw new Error('the excerpt is missing');
    const { ours, oursDefault, ...peers } = await interleave(
      {
        ours: batch(500, newError, (error) => classic.render(error)),
        oursDefault: batch(500, newError, (error) => standard.render(error)),
        'pretty-error': batch(20, newError, (error) => pretty.render(error)),
        Youch: batch(100, newError, (error) => new Youch().toANSI(error)),
        'util.inspect': batch(500, newError, (error) => inspect(error, { colors: true })),
      },
      40,
      10,
    );
    asFast('warm render, classic theme', { ours, 'pretty-error': peers['pretty-error'] }, 'pretty-error', 30);
    asFast(
      'warm render, default theme',
      { ours: oursDefault, Youch: peers.Youch, 'util.inspect': peers['util.inspect'] },
      'Youch',
      5,
    );
  },

  async message() {
    const [se, pretty] = [styled(), new PrettyError()];
    const long = () =>
      newError(`${Math.random()} ${'some words to wrap '.repeat(5400)}`.slice(0, 100 * 1024));
    const contenders = {
      ours: batch(30, long, (error) => se.render(error)),
      'pretty-error': batch(1, long, (error) => pretty.render(error)),
    };
    asFast('a 100 KB message, wrapped', await interleave(contenders, 3, 0), 'pretty-error', 1000);
  },

  async scaling() {
    const se = styled({ maxItems: Infinity });
    const render = (error) => se.render(error);
    const withFrames = (count) =>
      Object.assign(newError(), {
        stack: `Error${times(count, (n) => `\n    at f${n} (/srv/a.js:${n + 1}:1)`).join('')}`,
      });
    const kinds = {
      'ASCII message (20 KB)': [(scale) => newError('some words to wrap '.repeat(1050 * scale)), render],
      'CJK message (7,000 characters)': [
        (scale) => newError('数据库连接失败，请重试。'.repeat(583 * scale)),
        render,
      ],
      'frames (100)': [(scale) => withFrames(100 * scale), render],
      'causes (5)': [
        (scale) =>
          times(5 * scale, () => newError()).reduce(
            (cause, error) => Object.assign(error, { cause }),
            newError(),
          ),
        render,
      ],
      'CSS rules (200, compiled and drawn)': [
        (scale) => [
          times(
            200 * scale,
            (n) => `item[origin] > .c${n}, header what:not(.d${n}) { color: red; margin-left: 1 }`,
          ).join('\n'),
          newError(),
        ],
        ([theme, error]) => styled({ theme }).render(error),
      ],
    };
    for (const [name, [make, work]] of Object.entries(kinds)) {
      const medians = await interleave(
        { '1 ×': batch(30, () => make(1), work), '10 ×': batch(3, () => make(10), work) },
        15,
        3,
      );
      const ratio = medians['10 ×'] / medians['1 ×'];
      report(
        `10 × the ${name}`,
        listed(medians),
        `${ratio.toFixed(1)} × the time`,
        'at most 13',
        ratio <= 13,
      );
    }
  },

  async filter() {
    const folder = mkdtempSync(join(tmpdir(), 'styled-error-bench-'));
    const file = join(folder, 'pino.log');
    const pino = require('pino');
    const log = pino(pino.destination({ dest: file, sync: true }));
    for (let line = 0; line < 300_000; line++) {
      if (line % 100 === 0) log.error({ err: newError(), reqId: line }, 'request failed');
      else
        log.info(
          { reqId: line, method: 'GET', url: `/orders/${line}`, status: 200, ms: line % 97 },
          'request completed',
        );
    }
    const piped = (args) => () => {
      const input = openSync(file);
      const time = wholeProcess(args, 0, { stdio: [input, 'pipe', 'pipe'], maxBuffer: Infinity })();
      closeSync(input);
      return time;
    };
    const medians = await interleave(
      { ours: piped([CLI]), 'pino-pretty': piped([require.resolve('pino-pretty/bin.js'), '--colorize']) },
      3,
      0,
    );
    const size = statSync(file).size;
    asFast(`the log filter, ${Math.round(size / 1e6)} MB of pino`, medians, 'pino-pretty', 3);

    const copies = Math.ceil(1e9 / size);
    const script = `for n in $(seq ${copies}); do cat "$1"; done | "$2" --require ./peak-memory.cjs "$3" | wc -c`;
    const { stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', file, process.execPath, CLI], {
      env: CLEAN,
      cwd: import.meta.dirname,
      encoding: 'utf8',
    });
    const peak = Math.round(Number(stderr));
    report(
      `the log filter, ${((copies * size) / 1e9).toFixed(1)} GB in a pipe`,
      `${(stdout / 1e9).toFixed(1)} GB out`,
      `${peak} MB at its peak`,
      'under 150',
      peak > 0 && peak < 150,
    );
    rmSync(folder, { recursive: true });
  },

  debug,

  heap() {
    const heaps = JSON.parse(
      spawnSync(process.execPath, ['--expose-gc', 'heap.cjs'], { env: CLEAN, cwd: import.meta.dirname })
        .stdout,
    );
    // Caches fill and halve, so the peaks of the two halves of the run are compared.
    const [early, late] = [heaps.slice(0, 5), heaps.slice(5)].map((half) => Math.max(...half));
    report(
      '200,000 different errors',
      `peak heap ${early.toFixed(1)} MiB in the first half, ${late.toFixed(1)} in the second`,
      `${(late / early).toFixed(2)} ×`,
      'flat (at most 1.1)',
      late <= 1.1 * early,
    );
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`No benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | Measured | Result | Target | |\n| --- | --- | --- | --- | --- |');
for (const name of names) await BENCHMARKS[name]();
