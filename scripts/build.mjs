// Builds dist/: declarations with tsc, and a few bundles of our own source with esbuild. A process that
// crashes pays for each file that it loads, so the library is one file. Dependencies are not bundled.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
};

/** Compiles themes/ to data, so that only a user's own CSS needs a parser at run time. */
async function compileThemes() {
  const write = (themes) =>
    writeFileSync(
      'src/style/compiled-themes.js',
      `export const COMPILED_THEMES = ${JSON.stringify(themes, null, 2)};\n`,
    );
  write({});
  const { outputFiles } = await build({ ...common, entryPoints: ['src/style/compile.ts'], write: false });
  const compiler = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(compiler, require);

  const themes = {};
  for (const file of readdirSync('themes').sort()) {
    const { rules } = compiler.exports.compileTheme(file, { cwd: 'themes', beside: [] });
    themes[basename(file, '.css')] = JSON.stringify(rules, (key, value) =>
      key === 'place' ? undefined : value,
    );
  }
  write(themes);
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
await compileThemes();
await build({
  ...common,
  entryPoints: { library: 'src/library.ts', preload: 'src/hosts/preload.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist',
});
const entries = { ...common, bundle: false, packages: undefined, outdir: 'dist' };
await build({
  ...entries,
  entryPoints: ['src/index.ts', 'src/pretty-error.ts', 'src/jsx-runtime.ts'],
  format: 'cjs',
});
await build({ ...entries, entryPoints: ['src/index.mts'], format: 'esm', outExtension: { '.js': '.mjs' } });
chmodSync('dist/cli.js', 0o755);
