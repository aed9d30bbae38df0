// render() in a process that is warm.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { batch, CLEAN, interleave } from './measure.mjs';
import { asFast, listed, report } from './report.mjs';

// Youch reads this as it loads.
process.env.FORCE_COLOR = '1';
const { Youch } = await import('youch');
const require = createRequire(import.meta.url);
const StyledError = require('styled-error');
const PrettyError = require('pretty-error');
const { newError } = require('./errors.cjs');

const styled = (options) => new StyledError({ colors: 1, width: 80, ...options });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export async function render() {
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
}

export async function message() {
  const [se, pretty] = [styled(), new PrettyError()];
  const long = () => newError(`${Math.random()} ${'some words to wrap '.repeat(5400)}`.slice(0, 100 * 1024));
  const contenders = {
    ours: batch(30, long, (error) => se.render(error)),
    'pretty-error': batch(1, long, (error) => pretty.render(error)),
  };
  asFast('a 100 KB message, wrapped', await interleave(contenders, 3, 0), 'pretty-error', 1000);
}

export async function scaling() {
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
    report(`10 × the ${name}`, listed(medians), `${ratio.toFixed(1)} × the time`, 'at most 13', ratio <= 13);
  }
}

export function heap() {
  const heaps = JSON.parse(
    spawnSync(process.execPath, ['--expose-gc', 'heap.cjs'], { env: CLEAN, cwd: import.meta.dirname }).stdout,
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
}
