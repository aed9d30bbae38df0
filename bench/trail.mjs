// Measures the trail on planted bugs: how often the report shows the line to edit, and how tall it is.
//
//   node bench/trail.mjs [FOLDER] [--show all|misses|ID,ID] [--only start|debug]
//
// FOLDER holds working apps and a bugs.json. A bug replaces `right` with `wrong` on one line of one file. The apps
// run on TEST_NODE, which must be able to run TypeScript.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const ROOT = resolve(import.meta.dirname, '..');
const NODE = process.env.TEST_NODE ?? process.execPath;
const TARGETS = { start: { rate: 1 / 2, taller: 4 }, debug: { rate: 2 / 3, taller: 10, tallest: 50 } };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { show: { type: 'string' }, only: { type: 'string' } },
});
const folder = resolve(positionals[0] ?? join(ROOT, 'bench/trail'));
const bugs = JSON.parse(readFileSync(join(folder, 'bugs.json'), 'utf8')).filter(
  ({ where }) => where === 'elsewhere',
);
const modes = flags.only ? [flags.only] : Object.keys(TARGETS);

/** Copies each bug's app and plants the bug. All are made first, so that each file is older than its process. */
function plant(bug, place) {
  const cwd = join(place, bug.id);
  cpSync(join(folder, bug.app), cwd, { recursive: true });
  const lines = readFileSync(join(cwd, bug.file), 'utf8').split('\n');
  if (!lines[bug.line - 1].includes(bug.right))
    throw new Error(`Line ${bug.line} of ${bug.file} lacks "${bug.right}".`);
  lines[bug.line - 1] = lines[bug.line - 1].replace(bug.right, () => bug.wrong);
  writeFileSync(join(cwd, bug.file), lines.join('\n'));
  return { ...bug, cwd, text: lines[bug.line - 1].trim() };
}

function report({ cwd, entry, env }, preload) {
  const preloads = preload ? ['--require', join(ROOT, `${preload}.js`)] : [];
  const options = {
    cwd,
    encoding: 'utf8',
    timeout: 30_000,
    env: { ...process.env, ...env, COLUMNS: '120', NO_COLOR: '1' },
  };
  return spawnSync(NODE, ['--no-warnings', ...preloads, entry], options).stderr.trim();
}

/** The line counts as shown where a row has its number and a good part of its text. */
function showsLine(output, { line, text }) {
  const numbered = output.split('\n').filter((row) => new RegExp(`[\\s:>]${line} +│`).test(row));
  const pieces = numbered.map((row) =>
    row.slice(row.indexOf('│') + 1).replace(/^\s*(?:\.{3}|…)?|(?:\.{3}|…)?\s*$/g, ''),
  );
  return pieces.some((piece) => piece !== '' && text.includes(piece.split('[redacted]')[0]));
}

const height = (output) => output.split('\n').length;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

const place = realpathSync(mkdtempSync(join(tmpdir(), 'trail-')));
try {
  symlinkSync(join(ROOT, 'node_modules'), join(place, 'node_modules'), 'junction');
  const chosen = bugs.filter(
    ({ id }) => !flags.show || /^(?:all|misses)$/.test(flags.show) || flags.show.split(',').includes(id),
  );
  const planted = chosen.map((bug) => plant(bug, place));
  const bare = planted.map((bug) => report(bug));
  console.log(`${planted.length} bugs whose line to edit is not the failing line.`);
  for (const mode of modes) {
    const outputs = planted.map((bug) => report(bug, mode));
    const found = planted.filter((bug, at) => showsLine(outputs[at], bug));
    for (const [at, bug] of planted.entries()) {
      if (!flags.show || (flags.show === 'misses' && found.includes(bug))) continue;
      console.log(
        `\n== ${bug.id} ${found.includes(bug) ? 'shown' : 'MISSED'}: ${bug.file}:${bug.line} ${bug.text}\n${outputs[at]}`,
      );
    }
    const taller = median(outputs.map((output, at) => height(output) - height(bare[at])));
    const tallest = Math.max(...outputs.map(height));
    const target = TARGETS[mode];
    const verdict = (holds) => (holds ? 'met' : 'MISSED');
    console.log(
      `${mode}: the line is shown for ${found.length} (${verdict(found.length >= target.rate * planted.length)}); ` +
        `median height over Node's ${taller} (${verdict(taller <= target.taller)}); ` +
        `tallest ${tallest}${target.tallest ? ` (${verdict(tallest <= target.tallest)})` : ''}`,
    );
  }
} finally {
  rmSync(place, { recursive: true });
}
