// Builds dist/: declarations with tsc, and a few bundles of our own source with esbuild. A process that
// crashes pays for each file that it loads, so what it usually needs is one file. Dependencies are not bundled.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import chalk from 'chalk';
import { build } from 'esbuild';
import { bundle, COMMON, writeBundle } from './build/bundle.mjs';
import { packRules } from './build/pack-rules.mjs';
import { split } from './build/split.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);

/** Runs a module of the source, which the build needs before there is a build. */
async function load(entry) {
  const module = { exports: {} };
  new Function('module', 'require', await bundle({ entryPoints: [entry] }))(module, require);
  return module.exports;
}

/** Writes each theme's rules to a file of its own, and gives the source of an object of their loaders. */
async function compileThemes() {
  const { compileTheme } = await load('src/style/compile.ts');
  const { unpacked } = await load('src/style/packed-rules.ts');
  mkdirSync('dist/themes');
  const files = readdirSync('themes', { recursive: true }).filter((file) => file.endsWith('.css'));
  const loaders = files.map((file) => {
    const name = basename(file, '.css');
    const { rules } = compileTheme(file, { cwd: 'themes', beside: [] });
    writeFileSync(`dist/themes/${name}.json`, packRules(rules, unpacked));
    // Spelt out, so that an app's bundler finds it.
    return `${name}: () => require('../../dist/themes/${name}.json')`;
  });
  return `{ ${loaders.join(', ')} }`;
}

async function escapes() {
  const { PALETTE } = await load('src/style/colors.ts');
  const names = {
    bold: 'bold',
    dim: 'dim',
    italic: 'italic',
    underline: 'underline',
    strike: 'strikethrough',
  };
  for (const color of PALETTE) {
    const name = color === 'grey' ? 'blackBright' : color.replace(/bright-(.*)/, '$1Bright');
    Object.assign(names, { [color]: name, [`bg-${color}`]: `bg${name[0].toUpperCase()}${name.slice(1)}` });
  }
  const colours = new chalk.Instance({ level: 1 });
  return Object.fromEntries(
    Object.entries(names).map(([ours, chalks]) => [ours, colours[chalks]('|').split('|')]),
  );
}

function generate(themes, codes) {
  writeFileSync(
    'src/style/generated.js',
    `export const COMPILED_THEMES = ${themes};\nexport const ESCAPES = ${JSON.stringify(codes)};\n`,
  );
}

/** As a dependency, Babel's parser would bring 3 MB of packages that only its types need. */
async function copyParser() {
  const licence = readFileSync(require.resolve('@babel/parser/LICENSE'), 'utf8');
  const whole = readFileSync(require.resolve('@babel/parser'), 'utf8');
  // A crash pays to load each dialect, and we ask for neither Flow nor ESTree.
  const contents = whole.replace(/(?<=^const mixinPlugins = )\{[^}]*\}/m, '{ jsx, typescript }');
  if (contents === whole) throw new Error("The list of dialects was not found in Babel's parser");
  await build({
    ...COMMON,
    stdin: { contents },
    treeShaking: true,
    outfile: 'dist/babel-parser.js',
    minify: true,
    lineLimit: 120,
    banner: { js: `/*! @babel/parser ${require('@babel/parser/package.json').version}\n\n${licence}*/` },
  });
}

/** An entry's declarations stand beside its code, at the top of dist/. */
function liftDeclarations() {
  for (const file of readdirSync('dist/entries'))
    writeFileSync(
      `dist/${file}`,
      readFileSync(`dist/entries/${file}`, 'utf8').replace(/(["'])\.\.\//g, '$1./'),
    );
  rmSync('dist/entries', { recursive: true });
}

/** TypeScript has no `export type *` for the namespace of an `export =`, so the names are spelt out here. */
function addPublicTypes() {
  const declared = readFileSync('dist/index.d.ts', 'utf8');
  const aliases = readFileSync('dist/types.d.ts', 'utf8')
    .match(/\b[A-Z]\w+(?=,| })/g)
    .filter((name) => !declared.includes(`type ${name}<`))
    .map((name) => `    type ${name} = import('./types').${name};\n`);
  appendFileSync('dist/index.d.ts', `declare namespace StyledError {\n${aliases.join('')}}\n`);
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
liftDeclarations();
addPublicTypes();
// The compiler of the themes imports the module that it is to fill.
generate('{}', {});
generate(await compileThemes(), await escapes());
await copyParser();
const parts = await split({
  core: 'src/entries/core.ts',
  library: 'src/entries/library.ts',
  cli: 'src/cli/main.ts',
});
for (const [name, code] of Object.entries(parts)) await writeBundle(name, code);
// These run before any error, so each stands alone.
for (const [name, entry] of [
  ['start', 'src/entries/start.ts'],
  ['debug', 'src/entries/debug.ts'],
  ['mocha', 'src/entries/mocha.ts'],
  ['jest', 'src/entries/jest.ts'],
  ['run', 'src/entries/run.ts'],
  ['run-debug', 'src/entries/run-debug.ts'],
  ['under-run', 'src/hosts/runners/under-run.ts'],
  ['node-test', 'src/entries/node-test.ts'],
  ['values', 'src/capture/watch.ts'],
  ['vitest', 'src/entries/vitest.ts'],
  ['vitest-main', 'src/hosts/runners/vitest-main.ts'],
  ['vitest-worker', 'src/hosts/runners/vitest-worker.ts'],
])
  await writeBundle(name, await bundle({ entryPoints: [entry] }));
await build({
  ...COMMON,
  entryPoints: ['src/entries/index.ts', 'src/entries/pretty-error.ts', 'src/entries/jsx-runtime.ts'],
  format: 'cjs',
  outdir: 'dist',
});
await build({
  ...COMMON,
  entryPoints: [
    'src/entries/index.mts',
    'src/entries/pretty-error.mts',
    'src/entries/jest.mts',
    'src/entries/vitest-setup.mts',
    'src/entries/vitest-runner.mts',
  ],
  format: 'esm',
  outdir: 'dist',
  outExtension: { '.js': '.mjs' },
});
chmodSync('dist/cli.js', 0o755);
