import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagnostic, on } from '../support/labels.mjs';
import { findAll, picture, runs, styled, textOf } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';
import { screenOf } from '../support/terminal.mjs';

/** What is drawn under the header, without its margin. */
function drawn(snippet, options) {
  const lines = styled({ width: 80, ...options })
    .render(diagnostic(snippet))
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(1);
  const margin = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join('\n');
}

/** Each label is a part of the text and its note, or a label as it is. */
function labelled(text, labels, options) {
  const all = labels.map((label) => (Array.isArray(label) ? on(text, ...label) : label));
  return drawn({ name: 'a.txt', text, labels: all }, options);
}

const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1};\n`).join('');

describe('labels on one line', () => {
  test('the last note stands beside its mark, and the others hang', () => {
    expect(
      labelled('let total = price + label', [
        ['price', 'a number'],
        ['label', 'a string', { primary: true }],
      ]),
    ).toBe(picture`
      ¦a.txt:1:21
      ¦> 1 │ let total = price + label
      ¦    │             -----   ^^^^^ a string
      ¦    │             │
      ¦    │             a number
    `);
  });

  test('a note drops only where it would collide', () => {
    expect(
      labelled('send(a, b, somewhere, now)', [
        ['a', 'the first of them'],
        ['b', 'second'],
        ['where', 'third'],
        ['now', 'last'],
      ]),
    ).toBe(picture`
      ¦a.txt:1:6
      ¦> 1 │ send(a, b, somewhere, now)
      ¦    │      ^  -      -----  --- last
      ¦    │      │  │      │
      ¦    │      │  │      third
      ¦    │      │  second
      ¦    │      the first of them
    `);
  });

  test('marks that overlap or touch get rows of their own', () => {
    expect(
      labelled('outer(inner(x))', [
        ['inner(x)', 'this call'],
        ['outer(inner(x))', 'in this one'],
        ['x'],
        ['('],
      ]),
    ).toBe(picture`
      ¦a.txt:1:7
      ¦> 1 │ outer(inner(x))
      ¦    │      -^^^^^^^^ this call
      ¦    │ --------------- in this one
      ¦    │             -
    `);
  });

  test('an empty range marks one cell, at the end of a line too', () => {
    expect(
      labelled('a = [1 2\nb = 3', [
        { start: 6, end: 6, text: 'a comma' },
        { start: 8, text: 'a bracket' },
      ]),
    ).toBe(picture`
      ¦a.txt:1:7
      ¦> 1 │ a = [1 2
      ¦    │       ^ - a bracket
      ¦    │       │
      ¦    │       a comma
      ¦  2 │ b = 3
    `);
  });

  test('tabs, wide characters and controls', () => {
    expect(
      labelled('\t名前\t= "👍\x07e\u0301" + x', [
        ['名前', 'wide'],
        ['\x07', 'a bell'],
        ['x', 'after'],
      ]),
    ).toBe(picture`
      ¦a.txt:1:2
      ¦> 1 │     名前    = "👍\\x07e\u0301" + x
      ¦    │     ^^^^         ----     - after
      ¦    │     │            │
      ¦    │     wide         a bell
    `);
  });

  test('an offset inside a character takes all of it', () => {
    expect(
      labelled('a 👍 e\u0301 z', [
        { start: 3, end: 4 },
        { start: 6, end: 7 },
      ]),
    ).toBe(picture`
      ¦a.txt:1:4
      ¦> 1 │ a 👍 e\u0301 z
      ¦    │   ^^ -
    `);
  });

  test('positions outside the text are clamped, and a range may be backwards', () => {
    expect(
      labelled('one two\nthree\n', [
        { start: 3, end: -5, text: 'backwards' },
        { start: { line: 1, col: 99 }, text: 'past the line' },
        { start: 999, text: 'past the text' },
      ]),
    ).toBe(picture`
      ¦a.txt:1:1
      ¦> 1 │ one two
      ¦    │ ^^^    - past the line
      ¦    │ │
      ¦    │ backwards
      ¦  2 │ three
      ¦    │      - past the text
    `);
  });

  test('a note keeps its lines, and cannot drive the terminal', () => {
    expect(labelled('a b', [['b', '\x1b[31mred\x1b[0m\r\nthen \x1b[2J']])).toBe(picture`
      ¦a.txt:1:3
      ¦> 1 │ a b
      ¦    │   ^ red
      ¦    │     then \\x1b[2J
    `);
  });

  test('a long note is wrapped on a narrow screen, and moved where there is no room', () => {
    expect(
      labelled(
        'timeout = seconds + millis',
        [
          ['millis', 'this is counted in thousandths of a second'],
          ['timeout', 'and this is counted in whole seconds'],
        ],
        { width: 46 },
      ),
    ).toBe(picture`
      ¦a.txt:1:21
      ¦> 1 │ timeout = seconds + millis
      ¦    │                     ^^^^^^
      ¦    │ this is counted in thousandths
      ¦    │ of a second
      ¦    │ -------
      ¦    │ and this is counted in whole
      ¦    │ seconds
    `);
  });

  test('a line of a megabyte is drawn once for each place', () => {
    const filler = '0,'.repeat(250_000);
    expect(
      labelled(
        `[${filler}"one",${filler}"two"]`,
        [
          ['"one"', 'here'],
          ['"two"', 'and here'],
        ],
        { width: 56 },
      ),
    ).toBe(picture`
      ¦a.txt:1:500002
      ¦> 1 │ ...0,0,0,0,0,0,0,0,0,0,"one",0,0,0,0,...
      ¦    │                        ^^^^^ here
      ¦> 1 │ ...0,0,0,0,0,0,0,0,0,0,"two"]
      ¦    │                        ----- and here
    `);
  });
});

describe('labels on many lines', () => {
  test('what lies between is counted, unless it is one line', () => {
    expect(labelled(numbered(30), [['line 2;', 'first'], ['line 6;'], ['line 20;', 'last']])).toBe(picture`
      ¦a.txt:2:1
      ¦   1 │ line 1;
      ¦>  2 │ line 2;
      ¦     │ ^^^^^^^ first
      ¦   3 │ line 3;
      ¦   4 │ line 4;
      ¦   5 │ line 5;
      ¦   6 │ line 6;
      ¦     │ -------
      ¦   7 │ line 7;
      ¦     │ ... 11 lines
      ¦  19 │ line 19;
      ¦  20 │ line 20;
      ¦     │ -------- last
      ¦  21 │ line 21;
    `);
  });

  test('a range has a bar, and its middle is left out', () => {
    expect(labelled(`list = [\n${numbered(9)}]\n`, [[`[\n${numbered(9)}]`, 'too long']])).toBe(picture`
      ¦a.txt:1:8
      ¦>  1 │   list = [
      ¦     │ ╭────────^
      ¦   2 │ │ line 1;
      ¦     │ │ ... 7 lines
      ¦  10 │ │ line 9;
      ¦  11 │ │ ]
      ¦     │ ╰─^ too long
    `);
  });

  test('ranges that overlap get a column each', () => {
    expect(
      labelled('a (b\nc [d\ne) f\ng] h', [
        ['(b\nc [d\ne)', 'round'],
        ['[d\ne) f\ng]', 'square'],
        ['f', 'inside'],
      ]),
    ).toBe(picture`
      ¦a.txt:1:3
      ¦> 1 │     a (b
      ¦    │ ╭─────^
      ¦  2 │ │   c [d
      ¦    │ │ ╭───-
      ¦  3 │ │ │ e) f
      ¦    │ │ │    - inside
      ¦    │ ╰─┼──^ round
      ¦  4 │   │ g] h
      ¦    │   ╰──- square
    `);
  });

  test('a range that takes its newline stays on its line', () => {
    expect(labelled('one\ntwo\n', [['one\n', 'whole']])).toBe(picture`
      ¦a.txt:1:1
      ¦> 1 │ one
      ¦    │ ^^^ whole
      ¦  2 │ two
    `);
  });

  test.each(['\r\n', '\r'])('lines may end in %j', (ending) => {
    const draw = (end) =>
      labelled(`a = 1${end}b = 2${end}c`, [[`1${end}b`, 'both'], { start: { line: 3, col: 1 } }]);
    expect(draw(ending)).toBe(draw('\n'));
  });

  test('past 200 rows the rest is counted, and the primary label is kept', () => {
    const text = numbered(1000);
    const labels = Array.from({ length: 100 }, (_, at) =>
      on(text, `line ${10 * at + 5};`, 'here', { primary: at === 50 }),
    );
    const [source] = findAll(styled().toDocument(diagnostic({ text, labels })), 'source');
    const rows = source.children.map((row) => textOf(row).trim());
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([200, '... 151 more rows', '... 150 more rows']);
    expect(source.children.filter(({ attrs }) => attrs.current).map(textOf)).toEqual(['505line 505;']);
  });

  test('a text with no labels shows its start', () => {
    expect(labelled(numbered(12), [])).toBe(picture`
      ¦a.txt
      ¦   1 │ line 1;
      ¦   2 │ line 2;
      ¦   3 │ line 3;
      ¦   4 │ line 4;
      ¦   5 │ line 5;
      ¦   6 │ line 6;
      ¦   7 │ line 7;
      ¦   8 │ line 8;
      ¦   9 │ line 9;
      ¦  10 │ line 10;
      ¦     │ ... 2 more lines
    `);
  });
});

describe('secrets', () => {
  const ENV = 'A=1\nURL=postgres://app:a-very-long-password@db/shop?ssl=maybe\nTOKEN=abc123\n';
  const labels = [on(ENV, 'maybe', 'not a boolean'), on(ENV, 'c12', 'too short')];

  test('are masked, and move no mark and no column', () => {
    expect(drawn({ name: '.env', text: ENV, labels })).toBe(picture`
      ¦.env:2:53
      ¦  1 │ A=1
      ¦> 2 │ URL=postgres://app:[redacted]@db/shop?ssl=maybe
      ¦    │                                           ^^^^^ not a boolean
      ¦  3 │ TOKEN=[redacted]
      ¦    │       ---------- too short
    `);
  });

  test('are masked alike in a file', () => {
    const cwd = folderWith({ '.env': ENV }, { linked: false });
    expect(drawn({ path: '.env', labels }, { cwd })).toBe(drawn({ name: '.env', text: ENV, labels }));
  });

  test('are masked in code, and among colours', () => {
    const code = 'const token = read(), password = "hunter2", port = x;';
    expect(drawn({ name: 'a.js', text: code, labels: [on(code, 'x')] })).toBe(picture`
      ¦a.js:1:52
      ¦> 1 │ const token = read(), password = "[redacted]", port = x;
      ¦    │                                                       ^
    `);
    expect(labelled('\x1b[1mtoken\x1b[0m=hunter2 x', [['x']])).toBe(picture`
      ¦a.txt:1:23
      ¦> 1 │ \\x1b[1mtoken\\x1b[0m=[redacted] x
      ¦    │                                ^
    `);
  });

  test('are not in parse(), whose labels move with the text', () => {
    const place = { start: { line: 2, col: 53 }, end: { line: 2, col: 58 } };
    expect(styled().parse(diagnostic({ text: ENV, labels: [labels[0], place] })).details.snippets).toEqual([
      {
        text: 'A=1\nURL=postgres://app:[redacted]@db/shop?ssl=maybe\nTOKEN=[redacted]\n',
        labels: [
          { start: 46, end: 51, text: 'not a boolean' },
          { start: { line: 2, col: 43 }, end: { line: 2, col: 48 } },
        ],
      },
    ]);
  });
});

test('parse() keeps only what could be drawn of a long text, on the same lines', () => {
  const labels = [{ start: { line: 15_000, col: 6 }, end: { line: 15_000, col: 11 } }];
  const [snippet] = styled().parse(diagnostic({ text: numbered(20_000), labels })).details.snippets;
  expect(snippet.labels).toEqual(labels);
  expect(snippet.text.split('\n')[14_999]).toBe('line 15000;');
  expect(snippet.text.length).toBeLessThan(21_000);
});

test('only code is highlighted, and a note knows what it marks', () => {
  const elements = (name, tag) =>
    findAll(
      styled().toDocument(diagnostic({ name, text: 'if x', labels: [{ start: 3, text: 'n' }] })),
      tag,
    ).map(({ attrs }) => attrs);
  expect(elements('a.ts', 'token')).toEqual([{ type: 'keyword' }, { type: 'name', marked: 'true' }]);
  expect(elements('a.sql', 'token')).toEqual([{ type: 'text', marked: 'true' }]);
  expect(elements('a.sql', 'note')).toEqual([{ primary: 'true', of: 'x' }]);
  expect(elements('a.sql', 'marker')).toEqual([{ noted: 'true' }]);
});

test('a file is not read with source: false', () => {
  const cwd = folderWith({ 'a.txt': 'contents' }, { linked: false });
  const snippet = { path: 'a.txt', labels: [{ start: 0 }] };
  expect(drawn(snippet, { cwd })).toContain('contents');
  expect(styled({ cwd, source: false }).render(diagnostic(snippet))).not.toContain('contents');
});

test('in a terminal, each mark lies under its own text', async () => {
  const filler = fc
    .array(
      fc.constantFrom(
        'a',
        ' ',
        '\t',
        '你好',
        '👍',
        'e\u0301',
        '\x07',
        '\n',
        '\r\n',
        ' token=hunter2 ',
        'x '.repeat(60),
      ),
      { maxLength: 8 },
    )
    .map((pieces) => pieces.join(''));
  const part = fc.record({
    before: filler,
    inside: fc.constantFrom('', 'b', '界', '👍', 'e\u0301'),
    note: fc.constantFrom(undefined, 'n', 'a note '.repeat(9)),
  });
  const property = fc.asyncProperty(
    fc.array(part, { minLength: 1, maxLength: 6 }),
    fc.integer({ min: 40, max: 120 }),
    fc.constantFrom('a.txt', 'a.js'),
    async (parts, width, name) => {
      const words = parts.map(({ inside }, index) => `${'ABCDEF'[index]}${inside}Z`);
      const text = parts.map(({ before }, index) => before + words[index]).join(' ');
      const labels = parts.map(({ note }, index) => on(text, words[index], note));
      const screen = await screenOf(
        styled({ width, colors: 3 }).render(diagnostic({ name, text, labels })),
        width,
      );
      const found = [];
      let above;
      for (const row of screen) {
        const cells = row.map(({ char }) => char);
        const bar = cells.indexOf('│');
        if (bar < 0) continue;
        if (/\d/.test(cells.slice(0, bar).join(''))) above = cells;
        else
          for (const run of cells
            .map((char) => char[0] ?? ' ')
            .join('')
            .matchAll(/\^+|-+/g))
            found.push(run[0][0] + above.slice(run.index, run.index + run[0].length).join(''));
      }
      expect(found.sort()).toEqual(words.map((word, index) => (index === 0 ? '^' : '-') + word).sort());
    },
  );
  await fc.assert(property, runs(100));
});
