// Counts how often masking changes an error message that holds no secret: the literals that the installed packages give
// to `new …Error(…)`. A hash of each splits them in two, so that one half can be held out while the rules are tuned.
// Usage: node scripts/false-alarms.mjs [--show] [MODULE], where MODULE exports `createSecrets`.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FILLERS = { word: 'orders', id: 'a1b2c3d4' };
const LITERAL = /\bnew [\w.]*Error\(\s*("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`)(\s*\+)?/g;
const PLACEHOLDER = /\$\{[^{}]*\}|%[sd]/g;
const SECRET_WORD = /auth|cookie|passw|secret|token|api.?key|credential/i;

function messagesIn(folder) {
  const messages = new Set();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || !/\.[cm]?js$/.test(entry.name)) continue;
    for (const [, literal, plus] of readFileSync(join(entry.parentPath, entry.name), 'utf8').matchAll(
      LITERAL,
    )) {
      const text = literal.slice(1, -1).replace(/\\([n"'`\\])/g, (_, sign) => (sign === 'n' ? '\n' : sign));
      // What is added to a literal is a placeholder too. A template that nests another is not read whole.
      if (!text.replace(PLACEHOLDER, '').includes('${')) messages.add(plus ? `${text}%s` : text);
    }
  }
  return [...messages];
}

async function maskOf(module) {
  const { outputFiles } = buildSync({
    entryPoints: [module],
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  const { createSecrets } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  return createSecrets([]).mask;
}

const { values, positionals } = parseArgs({ options: { show: { type: 'boolean' } }, allowPositionals: true });
const mask = await maskOf(positionals[0] ?? join(ROOT, 'src/secrets/secrets.ts'));
const messages = messagesIn(join(ROOT, 'node_modules/'));

for (const [parity, half] of ['tuning', 'held out'].entries()) {
  const sample = messages.filter((text) => createHash('sha256').update(text).digest()[0] % 2 === parity);
  console.log(
    `${half}: ${sample.length} messages, ${sample.filter((text) => SECRET_WORD.test(text)).length} with a secret word`,
  );
  for (const [name, filler] of Object.entries(FILLERS)) {
    const changed = sample
      .map((text) => text.replace(PLACEHOLDER, filler))
      .filter((text) => mask(text) !== text);
    console.log(
      `  filled with a harmless ${name}: ${changed.length} changed (${((100 * changed.length) / sample.length).toFixed(2)}%)`,
    );
    if (values.show && half === 'tuning')
      for (const text of changed) console.log(`    ${JSON.stringify(mask(text))}`);
  }
}
