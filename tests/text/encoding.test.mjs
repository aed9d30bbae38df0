import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/text/encoding.ts';
import { CLI, runs } from '../support/package.mjs';
import { folderWith, node } from '../support/processes.mjs';

const bytes = (latin1) => Buffer.from(latin1, 'latin1');

test.each([
  ['Windows-1252', 'caf\xe9 \x80 \x93\x8a\x9f\x94 \x85', 'café € “ŠŸ” …'],
  ['Windows-1252 that is partly UTF-8 by chance', '\x93CAF\xc9\x94 th\xe9', '“CAFÉ” thé'],
  ['UTF-8 with a stray byte', '\xe4\xbd\xa0\xe5\xa5\xbd caf\xe9', '你好 café'],
  ['UTF-8 with a BOM and stray bytes', '\xef\xbb\xbf\xc3\xa9 \xe9\xe9\xe9', 'é ééé'],
  ['UTF-8 that holds U+FFFD', '\xef\xbf\xbd \xf0\x9f\x98\x80', '\ufffd 😀'],
])('%s is read as its letters', (_, saved, text) => {
  expect(decodeText(bytes(saved))).toBe(text);
});

test('no byte becomes U+FFFD, and no two bytes the same letter', () => {
  const high = Array.from({ length: 128 }, (_, at) => decodeText(Buffer.from([0x80 + at])));
  expect(new Set(high.join('')).size).toBe(128);
  const property = fc.property(fc.array(fc.integer({ min: 0x7e, max: 0xff })), (codes) => {
    const saved = Buffer.from([0x20, ...codes]);
    expect(decodeText(saved).includes('\ufffd')).toBe(saved.includes('\ufffd'));
  });
  fc.assert(property, runs(500));
});

test('a theme and a source file in Windows-1252 draw as the clean files do', async () => {
  const drawn = async (save) => {
    const cwd = folderWith({
      'theme.css': save('@import "default";\nkind::before { content: "é€ " }\n'),
      'a.js': save("pay('é€'); fail();\n"),
    });
    const input = `Error: m\n    at f (${cwd}/a.js:1:12)\n`;
    return (await node([CLI, '--theme', 'theme.css'], { cwd, input })).stdout;
  };
  const clean = await drawn((text) => text);
  expect(clean).toMatch(/é€ Error: m[^]*pay\('é€'\); fail/);
  expect(await drawn((text) => bytes(text.replace('€', '\x80')))).toBe(clean);
});
