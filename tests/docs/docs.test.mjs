import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { HELP } from '../../src/cli/arguments.ts';
import { OPTION_NAMES } from '../../src/settings/options.ts';
import { THEMES } from '../../src/style/built-in.ts';
import { PROPERTIES } from '../../src/style/properties.ts';
import { errorWith, METHODS, PRELOAD, ROOT, styled, StyledError } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Each block of code, with the `text` block right after it, which is what it must print. */
const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```(jsx?|css|json)\n([^]*?)^```\n(?:\n```text\n([^]*?)^```\n)?/gm)].map(
    ([, language, code, prints], index) => ({ name: `${page} ${index + 1}`, language, code, prints }),
  ),
);
const written = (...languages) => examples.filter(({ language }) => languages.includes(language));

describe('examples', () => {
  test.each(written('js', 'jsx'))('$name runs', async ({ language, code, prints }) => {
    const file = code.includes('import ') ? 'a.mjs' : 'a.cjs';
    const cwd = folderWith({
      [file]:
        language === 'js'
          ? code
          : transformSync(code, { loader: 'jsx', jsx: 'automatic', jsxImportSource: 'styled-error' }).code,
    });
    for (const name of [
      'express',
      'fastify',
      'koa',
      'hono',
      '@nestjs',
      'pino',
      'pino-pretty',
      'winston',
      'jest-environment-jsdom',
    ])
      symlinkSync(`${ROOT}/node_modules/${name}`, `${cwd}/node_modules/${name}`, 'junction');
    expect(await node([file], { cwd })).toMatchObject({
      code: 0,
      stderr: '',
      ...(prints && { stdout: prints }),
    });
  });

  test.each(written('css'))('$name changes the default theme', ({ code }) => {
    const error = errorWith('m', ['f (/a.js:1:1)'], { hint: 'Try again.' });
    const outputs = (se) => se.render(error) + se.toHTML(error);
    expect(outputs(styled({ theme: code, colors: 3 }))).not.toBe(outputs(styled({ colors: 3 })));
  });

  const fixes = written('json').filter(({ code }) => 'edits' in JSON.parse(code));
  const settings = written('json').filter((example) => !fixes.includes(example));

  test.each(fixes)('$name is a valid fix', ({ code }) => {
    const fix = JSON.parse(code);
    expect(styled().parse(new StyledError.Diagnostic('m', { fixes: [fix] })).details.fixes).toEqual([fix]);
  });

  test.each(settings)('$name is a valid setting', async ({ code }) => {
    const { stderr } = await node(['-r', PRELOAD, 'src/a.js'], {
      cwd: folderWith({ 'package.json': code, 'src/a.js': "throw new Error('m');" }),
    });
    expect(stderr).toContain('~/a.js:1:7');
    expect(stderr).not.toContain('ignored a setting');
  });
});

const foldersOf = (parent) =>
  readdirSync(join(ROOT, parent), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `${name}/`);

test.each([
  ['docs/architecture.md', [...foldersOf('src'), ...foldersOf('tests')]],
  ['docs/api.md', [...OPTION_NAMES, ...METHODS]],
  ['docs/css.md', Object.keys(PROPERTIES).map((name) => name.replace(/-(?:top|right|bottom|left)/, '-SIDE'))],
  ['docs/cli.md', HELP.match(/--[a-z-]+/g)],
])('%s names all that there is', (page, names) => {
  expect(names.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(read(page)))).toEqual([]);
});

test('the README lists every page', () => {
  const listed = read('README.md').match(/(?<=^\| \[.*\]\()docs\/[\w-]+\.md/gm);
  expect(listed.sort()).toEqual(PAGES.slice(1).sort());
});

test('the gallery shows every built-in theme', () => {
  expect(read('docs/gallery.md').match(/(?<=^!\[)\w+/gm)).toEqual(Object.keys(THEMES));
});

test.each(PAGES)('the paths of the repository that %s names exist', (page) => {
  const paths = read(page).match(/(?<=`)(?:src|tests|scripts|themes|examples|bench)\/[\w./-]*(?=`)/g) ?? [];
  expect(paths.filter((path) => !/[A-Z]{4}/.test(path) && !existsSync(join(ROOT, path)))).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    const headings = () =>
      read(target)
        .match(/^#+ .*/gm)
        .map((heading) =>
          heading
            .replace(/^#+ |'/g, '')
            .toLowerCase()
            .replaceAll(' ', '-'),
        );
    return !existsSync(join(ROOT, target)) || (anchor && !headings().includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
