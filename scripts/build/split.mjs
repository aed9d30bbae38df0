// Builds the source as a few files that share one copy of each module. The source has plain imports. Where one leads
// into another part, that part is loaded when the name is first used. esbuild's own splitting does neither.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { bundle, BUNDLED } from './bundle.mjs';
import { mayDrawText, partOf } from './parts.mjs';

const ELSEWHERE = 'elsewhere:';

/** Gives the code of each part, by its name. `entries` has the module that a part runs and exports, if any. */
export async function split(entries) {
  const { metafile } = await build({
    ...BUNDLED,
    entryPoints: Object.values(entries),
    outdir: 'dist',
    metafile: true,
  });
  const modules = metafile.inputs;
  const shared = await sharedNames(modules);
  const parts = [...new Set(Object.keys(modules).map(partOf))];
  const lazy = parts.filter((part) => part.startsWith('part-'));
  const codeOf = async (part) => {
    const text = await bundle({
      stdin: {
        contents: await entryOf(
          entries[part],
          shared.filter(({ module }) => partOf(module) === part),
        ),
        resolveDir: '.',
      },
      banner: { js: `${part === 'cli' ? '#!/usr/bin/env node\n' : ''}"use strict";` },
      plugins: [onlyPart(part, modules)],
    });
    return loadingOnUse(text, shared) + (part === 'library' ? requiring(lazy) : '');
  };
  const codes = await Promise.all(parts.map(async (part) => [part, await codeOf(part)]));
  return { ...Object.fromEntries(codes), 'text-parts': requiring(lazy.filter(mayDrawText)) };
}

/** For a program that goes on running, and so may run out of file handles before it first needs a part. */
function requiring(parts) {
  return parts.map((part) => `require("./${part}.js");\n`).join('');
}

function resolved(modules, importer, specifier) {
  return modules[importer]?.imports.find(({ original }) => original === specifier)?.path;
}

/** Each name that is imported across parts, with a key that is unique among them. */
async function sharedNames(modules) {
  const shared = [];
  const importers = Object.keys(modules).sort();
  const codes = await Promise.all(
    importers.map((path) => transform(readFileSync(path), { loader: 'ts', format: 'esm' })),
  );
  for (const [at, importer] of importers.entries()) {
    for (const [, clause, specifier] of codes[at].code.matchAll(
      /^(?:import|export) ([^;"]+) from "(\..*)";/gm,
    )) {
      const module = resolved(modules, importer, specifier);
      if (partOf(module) === partOf(importer)) continue;
      if (!clause.startsWith('{')) throw new Error(`${importer} must import from ${module} by name`);
      for (const [, name] of clause.matchAll(/[{,]\s*([\w$]+)/g)) {
        if (shared.some((one) => one.module === module && one.name === name)) continue;
        if (new RegExp(`^export let ${name}\\b`, 'm').test(readFileSync(module, 'utf8')))
          throw new Error(`${importer} would not see ${module} change "${name}"`);
        const taken = shared.some((one) => one.name === name);
        shared.push({ module, name, key: taken ? `${name}$${shared.length}` : name });
      }
    }
  }
  return shared;
}

/** A part's exports are plain properties, which cost less to make and to read than esbuild's getters. */
async function entryOf(entry, shared) {
  const own = entry ? await exportsOf(entry) : [];
  const all = [...own.map((name) => ({ module: entry, name, key: name })), ...shared];
  return [
    entry ? `import './${entry}';` : '',
    ...all.map(({ module, name }, at) => `import { ${name} as name${at} } from './${module}';`),
    `module.exports = { ${all.map(({ key }, at) => `${key}: name${at}`)} };`,
  ].join('\n');
}

async function exportsOf(entry) {
  const { metafile } = await build({ entryPoints: [entry], format: 'esm', metafile: true, write: false });
  // A module with no exports is taken for CommonJS, and given a default one.
  return Object.values(metafile.outputs)[0].exports.filter((name) => name !== 'default');
}

function onlyPart(part, modules) {
  const root = `${process.cwd().replaceAll('\\', '/')}/`;
  return {
    name: 'only-part',
    setup(plugin) {
      plugin.onResolve({ filter: /^\./ }, ({ path, importer, resolveDir }) => {
        if (importer === '<stdin>') return { path: join(resolveDir, path), sideEffects: true };
        const module = resolved(modules, importer.replaceAll('\\', '/').slice(root.length), path);
        if (!module || partOf(module) === part) return undefined;
        return { path: ELSEWHERE + module, external: true, sideEffects: false };
      });
    },
  };
}

/** esbuild writes `var import_a = require("a")` and `import_a.name`. Here the `require` moves to each use. */
function loadingOnUse(text, shared) {
  const modules = new Map();
  const rest = text.replace(
    new RegExp(`^var (\\w+) = require\\("${ELSEWHERE}(.*)"\\);\\n`, 'gm'),
    (_, holder, module) => {
      modules.set(holder, module);
      return '';
    },
  );
  const used = new Set();
  const code = rest.replace(/\b(import_\w+)\.([\w$]+)/g, (whole, holder, name) => {
    const module = modules.get(holder);
    if (!module) return whole;
    used.add(partOf(module));
    const { key } = shared.find((one) => one.module === module && one.name === name);
    return `(${holderOf(partOf(module))} ?? ${holderOf(partOf(module))}$()).${key}`;
  });
  const loaders = [...used].map((other) => {
    const holder = holderOf(other);
    return `var ${holder};\nfunction ${holder}$() {\n  return ${holder} = require("./${other}.js");\n}\n`;
  });
  return code + loaders.join('');
}

function holderOf(part) {
  return `$${part.replaceAll('-', '_')}`;
}
