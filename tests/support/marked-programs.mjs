// Runs a table of programs by label. «…» is what the primary label must mark, and ‹…› the second.
import { buildSync } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { folderWith, node } from './processes.mjs';

const GIVEN = `const o = { a: {}, n: null, one: 1, list: [] }, k = 'key', f = () => undefined;\n`;

const RUNNER = `
  const errors = new (require('styled-error'))();
  (async () => {
    const all = [];
    for (const file of process.argv.slice(2)) {
      const thrown = await new Promise((resolve) => {
        process.once('unhandledRejection', resolve);
        try { require(file); } catch (error) { resolve(error); }
      });
      const { message, trace, details } = errors.parse(thrown);
      all.push({ labels: details?.snippets?.[0].labels ?? [], failure: message + ' at ' + trace[0].line + ':' + trace[0].col });
      process.removeAllListeners('unhandledRejection');
    }
    console.log(JSON.stringify(all));
  })();`;

function drawn(source, labels) {
  const marks = labels.flatMap(({ start, end, primary }) => [
    [start, primary ? '«' : '‹'],
    [end, primary ? '»' : '›'],
  ]);
  return marks
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, mark]) => text.slice(0, at) + mark + text.slice(at), source);
}

/** `build` compiles a file, and gives the one to run. */
export async function check(table, extension, { build = (file) => file, flags = [] } = {}) {
  const cases = Object.entries(table).flatMap(([text, programs]) =>
    programs.map((program) => [program, text]),
  );
  const sources = cases.map(([program]) => GIVEN + program.replace(/[«»‹›]/g, ''));
  const cwd = folderWith({
    'run.cjs': RUNNER,
    ...Object.fromEntries(sources.map((source, at) => [`${at}.${extension}`, source])),
  });
  const files = sources.map((_, at) => build(join(cwd, `${at}.${extension}`)));
  const { stdout, stderr } = await node([...flags, 'run.cjs', ...files], { cwd });
  expect(stdout, stderr).not.toBe('');
  for (const [at, { labels, failure }] of JSON.parse(stdout).entries()) {
    const found = `${drawn(sources[at], labels).slice(GIVEN.length)} → ${labels[0]?.text ?? 'silent'}`;
    expect.soft(found, failure).toBe(cases[at].join(' → '));
  }
}

export function tsc(file) {
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    inlineSourceMap: true,
    jsx: 'react',
    jsxFactory: 'f',
  };
  writeFileSync(
    `${file}.js`,
    ts.transpileModule(readFileSync(file, 'utf8'), { fileName: file, compilerOptions }).outputText,
  );
  return `${file}.js`;
}

export function esbuild(file) {
  buildSync({
    entryPoints: [file],
    outfile: `${file}.js`,
    sourcemap: true,
    jsxFactory: 'f',
    logLevel: 'silent',
  });
  return `${file}.js`;
}
