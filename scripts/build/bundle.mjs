// What all the bundles of our own source have in common.
import { writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

export const COMMON = { platform: 'node', target: 'node20', logLevel: 'warning' };

export const BUNDLED = {
  ...COMMON,
  bundle: true,
  packages: 'external',
  external: [
    '*.json',
    './babel-parser.js',
    './core.js',
    './debug.js',
    './under-run.js',
    './start.js',
    './text-parts.js',
    './values.js',
  ],
  write: false,
};

/** The code of one bundle, with a top-level statement at the start of each unindented line. */
export async function bundle(options) {
  return (await build({ ...BUNDLED, ...options })).outputFiles[0].text;
}

/**
 * Writes a bundle that can be bundled again. An app that is bundled as an ES module has no `require` for Node's own
 * modules, so they are asked of `process`, where the runtime allows it.
 */
export async function writeBundle(name, text) {
  const portable = text
    .replaceAll('"../../dist/', '"./')
    .replace(/\brequire\(("node:[\w/]+")\)/g, '(process.getBuiltinModule?.($1) ?? $&)');
  // With no `format`, top-level names stay, so that our own frames read well.
  const { code } = await transform(portable, { ...COMMON, minify: true, lineLimit: 120 });
  // publint tells CommonJS by this at the start of a line, and else takes an "import" in a message for syntax.
  const at = code.lastIndexOf('module.exports=');
  writeFileSync(`dist/${name}.js`, at < 0 ? code : `${code.slice(0, at)}\n${code.slice(at)}`);
}
