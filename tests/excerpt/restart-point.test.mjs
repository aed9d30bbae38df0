import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import jsTokens from 'js-tokens';
import { expect, test } from 'vitest';
import { tokensIn } from '../../src/excerpt/highlight.ts';
import { restartPoint } from '../../src/syntax/restart-point.ts';

const FILLER = 'total += price(1) / 2;\n'.repeat(200);

/** The line, from 1, on which lexing may start so as to read the last line. */
function restartLine(source, jsx = true) {
  const point = restartPoint(source, 0, source.lastIndexOf('\n') + 1, jsx);
  return source.slice(0, point).split('\n').length;
}

test.each([
  ['plain code', 'a();\nb();\nc();', 3],
  ['CRLF', 'a();\r\nb();\r\nc();', 3],
  ['an open template', 'a();\nb(`\ntext\nhere', 2],
  ['a closed template', 'b(`\ntext\n`);\nhere', 4],
  ['a substitution', 'a();\nb(`${[\n`x`,\nhere', 2],
  ['a division in a substitution', 'a(`${b / c}`, `/\ntext\nhere', 1],
  ['a regular expression in a substitution', 'a(`${typeof /}`/}\ntext\nhere', 1],
  ['a string in a substitution', 'a(`${b("}`")}\ntext\nhere', 1],
  ['an open comment', 'a();\n/* one\n/ two\nhere', 2],
  ['a backtick in a comment', '// `\n/* ` */\nhere', 3],
  ['a backtick in a string', 'a("`", \'/*\');\nhere', 2],
  ['a backtick in a regular expression', 'a(/`[/*]/);\nb();\nhere', 3],
  ['a template after a division', 'a();\nb = c / d + `/\nhere', 2],
  ['a continued string', 'a();\nb("one\\\ntwo\\\nhere', 2],
  ['an open element', 'a();\nreturn <p>\n<b>it</b><br />\nhere', 2],
  ['a closed element', 'a(<>\n<b>`</b><br />\n</>);\nhere', 4],
  ['comparisons', 'a < b;\na<b;\na <<b;\nhere', 4],
])('lexing restarts rightly after %s', (_, source, line) => {
  expect(restartLine(source)).toBe(line);
});

test.each(['postcss/lib/tokenize', 'js-tokens', 'eslint'])(
  'in %s, it restarts at the last free line',
  (name) => {
    const source = readFileSync(createRequire(import.meta.url).resolve(name), 'utf8');
    let [offset, depth, free] = [0, 0, 0];
    for (const { type, value } of jsTokens(source, { jsx: true })) {
      offset += value.length;
      if (type === 'TemplateHead') depth++;
      if (type === 'TemplateTail') depth--;
      if (type === 'LineTerminatorSequence' && depth === 0) free = offset;
      if (value.includes('\n')) expect(restartPoint(source, 0, offset, true)).toBe(free);
    }
  },
);

test('a string is masked by a name that stands far above it', () => {
  const source = `${FILLER}const password =\n${'// a remark\n'.repeat(500)}'x7Kq92mZp';`;
  const secrets = { isKey: (key) => key === 'password', isNamed: () => true, find: () => [] };
  const start = source.lastIndexOf('\n') + 1;
  const [token] = tokensIn(source, 'a.js', [{ start, end: source.length }], secrets);
  expect(token.hidden.map((range) => source.slice(range.start, range.end))).toEqual(['x7Kq92mZp']);
});
