// Builds dist/: declarations with tsc, and a few bundles of our own source with esbuild. A process that
// crashes pays for each file that it loads, so the library is one file. Dependencies are not bundled.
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
import { build, transform } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const common = { platform: 'node', target: 'node20', logLevel: 'warning' };
const bundled = {
  ...common,
  bundle: true,
  packages: 'external',
  external: ['*.json', './library.js', './preload-report.js', './start.js', './values.js'],
};
// Reading and scanning the library is a third of a crash's cost. Names stay, so that its own frames read well.
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 120 };

/** Runs a module of the source, which the build needs before there is a build. */
async function load(entry) {
  const { outputFiles } = await build({ ...bundled, entryPoints: [entry], write: false });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, require);
  return module.exports;
}

/**
 * Writes bundles that can be bundled again. An app that is bundled as an ES module has no `require` for Node's own
 * modules, so they are asked of `process`, where the runtime allows it.
 */
async function bundle(options, minify) {
  const { outputFiles } = await build({ ...bundled, ...options, outdir: 'dist', write: false });
  for (const { path, text } of outputFiles) {
    const portable = text
      .replaceAll('"../../dist/', '"./')
      .replace(/\brequire\(("node:[\w/]+")\)/g, '(process.getBuiltinModule?.($1) ?? $&)');
    const { code } = await transform(portable, { ...common, ...compact, ...minify, format: 'cjs' });
    writeFileSync(path, code);
  }
}

/** Writes each theme's rules to a file of its own, and gives the source of an object of their loaders. */
async function compileThemes() {
  const { compileTheme } = await load('src/style/compile.ts');
  mkdirSync('dist/themes');
  const files = readdirSync('themes', { recursive: true }).filter((file) => file.endsWith('.css'));
  const loaders = files.map((file) => {
    const name = basename(file, '.css');
    const { rules } = compileTheme(file, { cwd: 'themes', beside: [] });
    writeFileSync(
      `dist/themes/${name}.json`,
      JSON.stringify(rules, (key, value) => (key === 'place' ? undefined : value)),
    );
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

/** Keeps the CSS compiler out of the preload's report, which borrows the library's for a theme of the user's. */
const borrowCompiler = {
  name: 'borrow-compiler',
  setup(plugin) {
    const forward = (name) => `export const ${name} = (...args) => require('./library.js').${name}(...args);`;
    plugin.onLoad({ filter: /style.compile\.ts$/ }, () => ({
      contents: forward('compileStyle') + forward('compileTheme'),
    }));
  },
};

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
await bundle({
  entryPoints: {
    library: 'src/entries/library.ts',
    start: 'src/entries/start.ts',
    debug: 'src/entries/debug.ts',
    values: 'src/values/watch.ts',
    cli: 'src/cli/main.ts',
  },
});
await build({
  ...common,
  entryPoints: ['src/entries/index.ts', 'src/entries/pretty-error.ts', 'src/entries/jsx-runtime.ts'],
  format: 'cjs',
  outdir: 'dist',
});
await build({
  ...common,
  entryPoints: ['src/entries/index.mts', 'src/entries/pretty-error.mts'],
  format: 'esm',
  outdir: 'dist',
  outExtension: { '.js': '.mjs' },
});
await bundle(
  { entryPoints: ['src/entries/preload-report.ts'], plugins: [borrowCompiler] },
  { minifyIdentifiers: true },
);
chmodSync('dist/cli.js', 0o755);
