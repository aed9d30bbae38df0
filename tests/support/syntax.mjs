// The modules of src/syntax, which the package does not export, bundled with the parser that the build made.
import { build } from 'esbuild';
import fc from 'fast-check';
import { join } from 'node:path';
import { require, ROOT } from './package.mjs';
import { folderWith } from './processes.mjs';

const MODULES = ['assignments', 'functions', 'modules', 'nodes', 'patterns', 'scopes', 'tree'];

export const SYNTAX_BUNDLE = join(folderWith({}, { linked: false }), 'syntax.cjs');

await build({
  stdin: {
    contents: MODULES.map((name) => `export * from './src/syntax/${name}';`).join('\n'),
    resolveDir: ROOT,
  },
  bundle: true,
  platform: 'node',
  outfile: SYNTAX_BUNDLE,
  plugins: [
    {
      name: 'installed',
      setup({ onResolve }) {
        onResolve({ filter: /babel-parser\.js$/ }, () => ({
          path: join(ROOT, 'dist/babel-parser.js'),
          external: true,
        }));
        onResolve({ filter: /^[^.]/ }, ({ path }) => ({ path: require.resolve(path), external: true }));
      },
    },
  ],
});

export const syntax = require(SYNTAX_BUNDLE);

/** A seeded choice of different items. */
export function sampleOf(items, { seed, numRuns }) {
  const left = [...items];
  return fc
    .sample(fc.noBias(fc.nat()), { seed, numRuns: Math.min(numRuns, left.length) })
    .map((number) => left.splice(number % left.length, 1)[0]);
}
