// Runs programs that fail, applies the first fix of each to its files, and runs them again.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { folderWith, node } from './processes.mjs';

const RUNNER = `
const errors = new (require('styled-error'))();
(async () => {
  const results = [];
  for (const file of process.argv.slice(2)) {
    try {
      const loaded = file.endsWith('.mjs') ? await import(require('node:url').pathToFileURL(file)) : require(file);
      const main = loaded.default ?? loaded;
      if (typeof main === 'function') await main();
      results.push({});
    } catch (error) {
      const { message, details, notices = [] } = errors.parse(error);
      results.push({ message, hints: [...(details?.hints ?? []), ...notices], fixes: details?.fixes });
    }
  }
  console.log('\\n' + JSON.stringify(results));
})();`;

/** Changes the files as an editor would. It shares no code with the library. */
export function applyFix({ edits }) {
  for (const path of new Set(edits.map((edit) => edit.path))) {
    const text = readFileSync(path, 'utf8');
    const ends = [...text.matchAll(/\r\n|[\r\n]/g)].map((end) => end.index + end[0].length);
    const starts = [text.startsWith('\ufeff') ? 1 : 0, ...ends];
    const offsetOf = ({ line, col }) => starts[line - 1] + col - 1;
    const changed = edits
      .filter((edit) => edit.path === path)
      .sort((one, other) => offsetOf(one.start) - offsetOf(other.start))
      .reduceRight(
        (all, { start, end = start, text }) =>
          all.slice(0, offsetOf(start)) + text + all.slice(offsetOf(end)),
        text,
      );
    writeFileSync(path, changed);
  }
}

/**
 * Each program is a source, or an object of files of which the first is run. If it exports a function, that is
 * called and awaited. All take two processes. Each gives `{ hints, fixes, fixed, failure }`: `fixed` is the text of
 * the file that the first fix changed, and `failure` is what the program still throws.
 */
export async function afterFixes(programs, extension = 'cjs') {
  const folders = programs.map((program, at) =>
    Object.entries(typeof program === 'string' ? { [`main.${extension}`]: program } : program).map(
      ([name, text]) => [`case-${at}/${name}`, text],
    ),
  );
  const cwd = folderWith({ ...Object.fromEntries(folders.flat()), 'runner.cjs': RUNNER });
  const runAll = async () => {
    const { stdout, stderr } = await node(['runner.cjs', ...folders.map(([[main]]) => join(cwd, main))], {
      cwd,
    });
    expect(stdout, stderr).toMatch(/\]\n$/);
    return JSON.parse(stdout.trimEnd().split('\n').at(-1));
  };
  const before = await runAll();
  for (const { fixes } of before) if (fixes) applyFix(fixes[0]);
  const after = await runAll();
  return before.map(({ message, hints = ['nothing was thrown'], fixes }, at) => ({
    message,
    hints: hints.join('\n'),
    fixes,
    fixed: fixes && readFileSync(fixes[0].edits[0].path, 'utf8'),
    failure: after[at].message,
  }));
}

/** A program as it may be saved: with a BOM, CRLF, wide characters on its first line, and a U+2028. */
export function awkward(source) {
  return `\ufeff/* 名前 😀 \u2028 */ ${source.replaceAll('\n', '\r\n')}`;
}

/**
 * Each row is `[program, fixed text, hints]`. A fixed program must run clean. Where the text is `undefined` there
 * must be no fix. The hints are checked if the row has them.
 */
export async function checkFixes(rows, extension) {
  const results = await afterFixes(
    rows.map(([program]) => program),
    extension,
  );
  for (const [at, { message, hints, fixed, failure }] of results.entries()) {
    const [program, wanted, wantedHints = hints] = rows[at];
    const name = `${JSON.stringify(program)} (${message})`;
    expect.soft(message, name).toBeDefined();
    expect.soft({ fixed, hints }, name).toEqual({ fixed: wanted, hints: wantedHints });
    if (fixed !== undefined) expect.soft(failure, name).toBeUndefined();
  }
}
