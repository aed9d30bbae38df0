// Follows the recipe of docs/pretty-error.md, word for word, with the packed package. It needs the npm registry.
import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../support/package.mjs';
import { folderWith, run } from '../support/processes.mjs';

const [, RECIPE] = /```sh\n([^`]*overrides[^`]*)```/.exec(
  readFileSync(`${ROOT}/docs/pretty-error.md`, 'utf8'),
);

async function shell(cwd, script) {
  // What `npm run` says of this checkout would lead npm back to it. webpack, a peer, is not needed.
  const clean =
    'unset npm_config_local_prefix; export npm_config_legacy_peer_deps=true npm_config_audit=false';
  const { code, stdout, stderr } = await run('sh', ['-ec', `${clean}\n${script}`], { cwd, env: process.env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** Packing builds, so it is done in a copy, where no other test is reading dist/. */
async function pack() {
  const copy = folderWith({}, { linked: false });
  for (const name of ['src', 'scripts', 'themes', 'start.js', 'package.json', 'tsconfig.json'])
    cpSync(`${ROOT}/${name}`, `${copy}/${name}`, { recursive: true });
  symlinkSync(`${ROOT}/node_modules`, `${copy}/node_modules`);
  return `${copy}/${(await shell(copy, 'npm pack --silent')).trim()}`;
}

// Version 3 calls skipPackage() with an array as it loads.
const APP = `const error = Object.assign(new Error('No title'), { cause: 'empty template' });
  error.stack = 'Error: No title\\n    at page (/srv/shop/index.ejs:4:9)';
  for (const plugin of ['plugin3', 'plugin5']) console.log(require(plugin + '/lib/errors.js')(error, '/srv').toString());`;

test('the recipe gives the preset to html-webpack-plugin 3 and 5, and survives npm ci', async () => {
  const devDependencies = {
    plugin3: 'npm:html-webpack-plugin@3',
    plugin5: 'npm:html-webpack-plugin@5',
    'styled-error': `file:${await pack()}`,
  };
  const files = { 'package.json': JSON.stringify({ type: 'module', devDependencies }), 'app.cjs': APP };
  const cwd = folderWith(files, { linked: false });
  expect(await shell(cwd, 'npm install --silent; node app.cjs')).not.toContain('empty template');

  await shell(cwd, RECIPE);
  const output = await shell(cwd, 'npm ls pretty-error >&2; node app.cjs');
  expect(output.replace(/ +$/gm, '')).toMatchInlineSnapshot(`
    "  Error: No title

      - index.ejs:4 page
        /srv/shop/index.ejs:4:9

      Caused by
        empty template

      Error: No title

      - index.ejs:4 page
        /srv/shop/index.ejs:4:9

      Caused by
        empty template

    "
  `);

  rmSync(`${cwd}/node_modules`, { recursive: true });
  expect(await shell(cwd, 'npm ci --silent; node app.cjs')).toBe(output);
});
