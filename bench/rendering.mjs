// render() in a process that is warm.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { checkDrawn, MARK, OWN_THROW, TRAIL } from './drawn.mjs';
import { batch, CLEAN, interleave } from './measure.mjs';
import { asFast, level, listed, report } from './report.mjs';

// Youch reads this as it loads.
process.env.FORCE_COLOR = '1';
const { Youch } = await import('youch');
const require = createRequire(import.meta.url);
const StyledError = require('styled-error');
const PrettyError = require('pretty-error');
const { newError, thrownBy } = require('./errors.cjs');
const { fail } = require('./crash.cjs');
const { misspeltAmong } = require('./misspelt.cjs');

const styled = (options) => new StyledError({ colors: 1, width: 80, ...options });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export async function render() {
  await againstYouch('a warm render of a new error', newError, [OWN_THROW]);
  await againstYouch('the same with a mark and a trail', () => thrownBy(fail), [MARK, TRAIL]);

  const [classic, pretty] = [styled({ theme: 'classic' }), new PrettyError()];
  const contenders = {
    ours: batch(500, newError, (error) => classic.render(error)),
    'pretty-error': batch(20, newError, (error) => pretty.render(error)),
  };
  asFast('a warm render in the classic theme', await interleave(contenders, 30, 10), 'pretty-error', 15);
}

async function againstYouch(work, make, expected) {
  const se = styled();
  checkDrawn(se.render(make()), expected);
  const contenders = {
    ours: batch(500, make, (error) => se.render(error)),
    Youch: batch(100, make, (error) => new Youch().toANSI(error)),
  };
  asFast(work, await interleave(contenders, 30, 10), 'Youch', 5);
}

let stacks = 0;

/** With one more frame that no other error has, so that its explanation is not taken from a cache. */
function unseen(error) {
  error.stack += `\n    at run (node:internal/bench:${++stacks}:1)`;
  return error;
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
    'candidates for a name (60)': [(scale) => unseen(misspelt[scale]()), render],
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
  level('200,000 different errors', heaps);
}
