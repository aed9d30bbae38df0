// render() in a process that is warm.
import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { batch, CLEAN, interleave } from './measure.mjs';
import { asFast, atMost, listed, report } from './report.mjs';

// Youch reads this as it loads.
process.env.FORCE_COLOR = '1';
const { Youch } = await import('youch');
const require = createRequire(import.meta.url);
const StyledError = require('styled-error');
const PrettyError = require('pretty-error');
const { explainedError, newError } = require('./errors.cjs');
const { misspeltAmong, unseenError } = require('./unseen.cjs');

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
    8,
  );
  await unseen(standard);
  await explained(standard);
  await firstRenders();
}

function againstYouch(se, size, make) {
  const contenders = {
    ours: batch(size, make, (error) => se.render(error)),
    Youch: batch(size, make, (error) => new Youch().toANSI(error)),
  };
  return interleave(contenders, 30, 10);
}

async function unseen(se) {
  if (!se.render(unseenError()).includes('items')) throw new Error('the excerpt is missing');
  asFast('the same, with frames and a file never seen', await againstYouch(se, 30, unseenError), 'Youch', 2);
}

async function explained(se) {
  if (!se.render(explainedError()).includes('is undefined')) throw new Error('the explanation is missing');
  const medians = await againstYouch(se, 100, explainedError);
  const ratio = medians.Youch / medians.ours;
  report('warm render of a TypeError, explained', listed(medians), `${ratio.toFixed(1)} × as fast as Youch`);
}

async function firstRenders() {
  const inFreshProcess = (name) => () =>
    Number(
      execFileSync(process.execPath, ['first-renders.cjs', name], { env: CLEAN, cwd: import.meta.dirname }),
    );
  const contenders = { ours: inFreshProcess('ours'), 'pretty-error': inFreshProcess('pretty-error') };
  asFast('the first 300 renders, classic theme', await interleave(contenders, 7, 0), 'pretty-error', 30);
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
  // The frames are new each time, or a cache would draw them.
  let made = 0;
  const withFrames = (count) =>
    Object.assign(newError(), {
      stack: ['Error', ...times(count, (n) => `    at f${made++} (/srv/a.js:${n + 1}:1)`)].join('\n'),
    });
  const withLabels = (count) => {
    const text = times(count, (n) => `let total${n} = price + ${made++}`.padEnd(39)).join('\n');
    const labels = times(count, (n) => ({ start: 40 * n + 4, end: 40 * n + 9, text: `label ${n}` }));
    return new StyledError.Diagnostic('cannot add', { snippets: [{ name: 'plan.txt', text, labels }] });
  };
  const withProblems = (count) =>
    new StyledError.Diagnostic('invalid order', {
      problems: times(count, (n) => ({ path: `items.${n}.sku`, message: `No product ${made++}` })),
    });
  const misspelt = { 1: misspeltAmong(60), 10: misspeltAmong(600) };
  for (const make of Object.values(misspelt))
    if (!render(make()).includes('Did you mean')) throw new Error('the suggestion is missing');
  const kinds = {
    'ASCII message (20 KB)': [(scale) => newError('some words to wrap '.repeat(1050 * scale)), render],
    'CJK message (7,000 characters)': [
      (scale) => newError('数据库连接失败，请重试。'.repeat(583 * scale)),
      render,
    ],
    'frames (100)': [(scale) => withFrames(100 * scale), render],
    'labels (10)': [(scale) => withLabels(10 * scale), render],
    'problems (10)': [(scale) => withProblems(10 * scale), render],
    'candidates for a name (60)': [(scale) => misspelt[scale](), render],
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
  await sharedObject(render);
}

async function sharedObject(render) {
  const context = Object.fromEntries(times(100_000, (n) => [`field${n}`, n]));
  const group = (count) => () =>
    new AggregateError(times(count, () => Object.assign(newError(), { context })));
  const contenders = { ours: batch(1, group(100), render), 'one member': batch(1, group(1), render) };
  atMost(
    '100 members that share an object of 100,000 keys',
    await interleave(contenders, 5, 1),
    'one member',
    10,
  );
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
