// Each program crashes in bare Node and with the preload, and the reports are compared.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cellWidth } from '../../src/text/cells.ts';
import { steady } from '../support/crash-text.mjs';
import { CRASHES, crashOf } from '../support/crashes.mjs';
import { lossesOf } from '../support/losses.mjs';
import { ROOT } from '../support/package.mjs';
import { NODE } from '../support/processes.mjs';

test('a lost location, a lost word and a lost field are each found', () => {
  const bare =
    'app.cjs:2\nthrow error;\n^\n\nError: no cart\n    at f (app.cjs:1:9) {\n  order: {\n    id: 7\n  }\n}';
  expect(
    lossesOf('app.cjs', bare, 'Error: no cart, order: [Object: 1 field] app.cjs:1:9 app.cjs:2 throw error'),
  ).toEqual([]);
  expect(lossesOf('app.cjs', bare, 'Error: no, order: [Object] app.cjs:1:9 throw')).toEqual([
    'app.cjs:2',
    'error in: throw error;',
    'cart in: Error: no cart',
    'id,7 in:     id: 7',
  ]);
});

describe.concurrent('never less than Node', () => {
  test.for(CRASHES)('%s', async (program, { expect }) => {
    const [bare, ours] = await Promise.all([crashOf(program), crashOf(program, 'verbose')]);
    expect([bare.code, ours.code]).toEqual([1, 1]);
    expect(ours.text).not.toMatch(/^ {4}at \S+ \(node:/m);
    expect(lossesOf(program, bare.text, ours.text)).toEqual([]);
  });
});

describe.concurrent("no taller than Node's, at most 35 lines, and at most 200 cells wide", () => {
  test.for(CRASHES)('%s', async (program, { expect }) => {
    const [bare, ours] = await Promise.all([crashOf(program), crashOf(program, 'default')]);
    const [theirs, lines] = [bare, ours].map(({ text }) => text.trimEnd().split('\n'));
    expect(lines.length, ours.text).toBeLessThanOrEqual(Math.min(35, theirs.length));
    expect(lines.filter((line) => cellWidth(line) > 200)).toEqual([]);
  });
});

// V8's wording and Node's frames differ in later versions.
describe.runIf(String(execFileSync(NODE, ['-v'])).startsWith('v20.'))('the whole picture', () => {
  test.for(CRASHES)('%s', async (program, { expect }) => {
    const { text } = await crashOf(program, 'default');
    await expect(steady(text)).toMatchFileSnapshot(`../fixtures/crash-pictures/${program}.txt`);
  });

  test('is what the docs show', async () => {
    const page = readFileSync(`${ROOT}/docs/libraries.md`, 'utf8');
    const shown = [...page.matchAll(/^<!-- (\S+) -->[^]*?^With styled-error.*\n\n```text\n([^]*?)^```/gm)];
    expect(shown).toHaveLength(6);
    for (const [, program, text] of shown)
      expect(steady(text)).toBe(steady((await crashOf(program, 'default')).text));
  });
});
