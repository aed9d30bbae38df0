// Mistakes that need a process of their own: they depend on its environment, or change a package for good.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { applyFix, awkward } from '../support/fixes.mjs';
import { folderWith, node } from '../support/processes.mjs';

const PRELOAD = `process.on('uncaughtException', (error) => {
  const errors = new (require('styled-error'))();
  console.log(JSON.stringify({ ...errors.parse(error).details, report: errors.render(error) }));
});`;

function project(files, from = '.') {
  const folder = folderWith({ ...files, 'node_modules/report.cjs': PRELOAD });
  for (const name of ['dotenv', 'dayjs', 'express', 'jose', 'react'])
    symlinkSync(
      fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url)),
      join(folder, 'node_modules', name),
      'junction',
    );
  return async () => {
    const args = ['-r', join(folder, 'node_modules/report.cjs'), join(folder, Object.keys(files)[0])];
    const { stdout, stderr } = await node(args, { cwd: join(folder, from) });
    expect(stderr).toBe('');
    return stdout ? JSON.parse(stdout) : undefined;
  };
}

const READ = `process.env.ORIGINS.split(',');`;
const ENV = '# hosts\nORIGINS=kept-private\n';
const UNLOADED = 'ORIGINS is in .env, but nothing has loaded that file. Start Node with --env-file=.env.';
const LATE = 'ORIGINS is in .env, but is read before that file is loaded on line';

it.each([
  ['not loaded', { 'a.cjs': READ, '.env': ENV }, UNLOADED],
  [
    'with a BOM, CRLF and export',
    { 'a.cjs': READ, '.env': '\ufeffexport ORIGINS = "kept-private"\r\n' },
    UNLOADED,
  ],
  [
    'in UTF-16',
    { 'a.cjs': READ, '.env': Buffer.from(`\ufeff${ENV}`, 'utf16le') },
    'ORIGINS is in .env, but that file is saved as UTF-16. Save it as UTF-8, and see that it is loaded.',
  ],
  [
    'with the name only in a comment and a value',
    { 'a.cjs': READ, '.env': '# ORIGINS=a\nB="\nORIGINS=kept-private\n"' },
    'ORIGINS is not in .env either. Set it, or give it a default.',
  ],
  [
    'loaded after an import',
    {
      'a.mjs': `import dotenv from 'dotenv';\ndotenv.config({ quiet: true });\nimport './b.mjs';`,
      'b.mjs': READ,
      '.env': ENV,
    },
    `${LATE} 2 of a.mjs. Imports run first, so make "import 'dotenv/config';" the first line of a.mjs.`,
  ],
  [
    'loaded after the read',
    {
      'a.cjs': `const list = process.env.ORIGINS;\nrequire('dotenv').config({ quiet: true });\nlist.split(',');`,
      '.env': ENV,
    },
    `${LATE} 2 of a.cjs. Move that line to the top.`,
  ],
  [
    'loaded in time',
    {
      'a.cjs': `require('dotenv').config({ quiet: true });\nprocess.env.ORIGINS.split(',')[3].trim();`,
      '.env': ENV,
    },
    undefined,
  ],
  [
    'that pg needs',
    {
      'a.cjs': `const options = { password: process.env.DB };\nrequire('pg');`,
      'node_modules/pg/index.js': `throw new Error('SASL: SCRAM-SERVER-FIRST-MESSAGE: client password must be a string');`,
      '.env': 'DB=kept-private',
    },
    `the password comes from DB on line 1 of a.cjs: ${UNLOADED.replace('ORIGINS', 'DB')}`,
  ],
  [
    'that a client needs',
    {
      'a.cjs': `require('client');`,
      'node_modules/client/index.js': `throw new Error('The AI_KEY environment variable is missing');`,
      '.env': 'AI_KEY=kept-private',
    },
    UNLOADED.replace('ORIGINS', 'AI_KEY'),
  ],
])('tells of a .env %s', async (_, files, hint) => {
  const { hints = [], report } = await project(files)();
  expect(hints).toEqual(hint ? [hint] : []);
  expect(report).not.toContain('kept-private');
});

it.each([
  [
    'a.cjs',
    `const dayjs = require('dayjs');\ndayjs().add(1, 'day').fromNow();`,
    `fromNow() comes with the relativeTime plugin of Day.js. Load it first: dayjs.extend(require('dayjs/plugin/relativeTime'));`,
  ],
  [
    'a.mjs',
    `import dayjs from 'dayjs';\ndayjs.utc();`,
    `utc() comes with the utc plugin of Day.js. Load it first: import utc from 'dayjs/plugin/utc.js'; dayjs.extend(utc);`,
  ],
  ['a.mjs', `React.createElement('p');`, `add import React from 'react';`],
  [
    'a.mjs',
    `import { SignJWT } from 'jose';\nconst word = 'a';\nawait new SignJWT({}).setProtectedHeader({ alg: 'HS256' }).sign(word);`,
    'jose takes a secret as bytes. Pass "new TextEncoder().encode(word)".',
  ],
  [
    'a.cjs',
    `require('express')().get('*', () => {});`,
    `Express 5 has a new syntax for routes. Write '/{*splat}' in place of '*' on line 2 of a.cjs.`,
  ],
  [
    'a.cjs',
    `require('express')().get('/a/:id?', () => {});`,
    `Express 5 has a new syntax for routes. Write '/a{/:id}' in place of '/a/:id?' on line 2 of a.cjs.`,
  ],
])('mends %s: %s', async (name, source, hint) => {
  const run = project({ [name]: awkward(source) });
  const { hints, fixes } = await run();
  expect(hints).toEqual([hint]);
  applyFix(fixes[0]);
  expect(await run()).toBeUndefined();
});

it('says that a try cannot catch what an async callback of forEach throws', async () => {
  const loop = `[1].forEach(async () => { await 0; throw new Error('no'); });`;
  expect((await project({ 'a.cjs': `try {\n${loop}\n} catch {}` })()).hints).toEqual([
    'forEach does not wait for an async callback, so the "try" on line 1 cannot catch this. Use "for...of" with "await".',
  ]);
  expect((await project({ 'a.cjs': `try {} catch {}\n${loop}` })()).hints).toBeUndefined();
});
