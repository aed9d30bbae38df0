import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  draw,
  errorWith,
  picture,
  PRELOAD,
  require,
  runs,
  styled,
  StyledError,
  THEMES,
  withoutColors,
} from '../support/package.mjs';
import { node } from '../support/processes.mjs';
import { cellAt, screenOf } from '../support/terminal.mjs';

describe('boxes', () => {
  test('margins add up; padding and borders surround; a bullet sits in the margin', () => {
    const style = 'b { display: block; margin: 1 0 1 3; padding: 0 1; border: double; bullet: "*" center }';
    expect(draw(['a', 'x', ['b', 'one'], ['b', 'three'], 'y'], style)).toBe(picture`
      ¦x
      ¦
      ¦ * ╔═════╗
      ¦   ║ one ║
      ¦   ╚═════╝
      ¦
      ¦
      ¦ * ╔═══════╗
      ¦   ║ three ║
      ¦   ╚═══════╝
      ¦
      ¦y
    `);
  });

  test('wrapped lines keep their indent and their border, and a path stays whole', () => {
    expect(
      draw(['a', '  one two three four /a/very/long/path/indeed five'], 'a { border: ascii }', { width: 16 }),
    ).toBe(picture`
      ¦+--------------+
      ¦|  one two     |
      ¦|  three four  |
      ¦|  /a/very/long/path/indeed
      ¦|  five        |
      ¦+--------------+
    `);
  });

  test.each([
    ['text-align: right; width: 8', '    ab c'],
    ['text-align: center; width: 8', '  ab c'],
    ['text-transform: uppercase', 'AB C'],
    ['text-transform: capitalize', 'Ab C'],
    ['max-width: 3', 'ab\nc'],
    ['width: 3; white-space: nowrap', 'ab c'],
    ['width: 3; white-space: nowrap; text-overflow: ellipsis', 'ab…'],
    ['width: 3; white-space: pre; text-overflow: clip', 'ab'],
    ['min-width: 6; border-right: heavy', 'ab c  ┃'],
    ['height: 2; border-left: solid', '│ab c\n│'],
    ['border-bottom: 1px solid', 'ab c\n────'],
    ['display: inline; padding: 0 1; border: solid', '│ ab c │'],
    ['&::before { content: "<" attr(k) "\\2022 " } &::after { content: ">" }', '<v•ab c>'],
  ])('%s', (declarations, shown) => {
    expect(draw(['a', { k: 'v' }, 'ab c'], `a { ${declarations} }`)).toBe(shown);
  });

  test('white-space: normal collapses across elements', () => {
    expect(draw(['a', ' x \n ', ['b', ' y']], 'a { white-space: normal }')).toBe('x y');
  });

  test('a background fills its block, and no more', async () => {
    const rows = await screenOf(
      draw(
        ['a', 'x\n', ['b', 'y']],
        'a { margin: 0 1; padding: 1 1 0; background: blue } b { background: red }',
        { colors: 1, width: 6 },
      ),
      7,
    );
    expect(rows.map((row) => row.map(({ bg }) => bg ?? '.').join(''))).toEqual([
      '.4444..',
      '.4444..',
      '.4144..',
    ]);
  });

  test.each(['你好，世界', 'ｆｕｌｌ ｶﾅ', '👍 ok 🎉', 'e\u0301a\u0308 x', 'a\tb', '한국어'])(
    'a border lines up around %j in a terminal',
    async (text) => {
      const rows = await screenOf(
        draw(['a', `${text}\nplain\n${text.repeat(4)}`], 'a { border: solid }', { width: 21 }),
        30,
      );
      expect(
        new Set(rows.map((row) => row.findLastIndex(({ char }) => '┐│┘'.includes(char) && char !== ''))),
      ).toEqual(new Set([20]));
    },
  );

  test('a joined emoji and a flag are two cells, and are never split', () => {
    expect(draw(['a', '👨‍👩‍👧🇯🇵👍🏽❤️'], 'a { border-right: solid }', { width: 5 })).toBe('👨‍👩‍👧🇯🇵│\n👍🏽❤️│');
  });
});

describe('escapes', () => {
  test('are written only where the style changes, and closed on each line', () => {
    const text = draw(
      ['a', ['b', 'x'], ['b', 'y'], ['c', 'z\nw']],
      'a { color: red } c { font-weight: bold }',
      { colors: 1 },
    );
    expect(text).toBe('\x1b[31mxy\x1b[1mz\x1b[39m\x1b[22m\n\x1b[31m\x1b[1mw\x1b[39m\x1b[22m');
  });

  test('each emphasis reaches the terminal, and bold outlasts dim', async () => {
    const style =
      'a { font-weight: bold; opacity: 0.5; font-style: italic; text-decoration: underline line-through } b { opacity: 1; text-decoration: none }';
    const rows = await screenOf(draw(['a', 'x', ['b', 'y']], style, { colors: 1 }));
    expect(cellAt(rows, 'x')).toEqual({
      char: 'x',
      bold: true,
      dim: true,
      italic: true,
      underline: true,
      strike: true,
    });
    expect(cellAt(rows, 'y')).toEqual({ char: 'y', bold: true, italic: true });
  });

  test("a message's reset goes back to the theme, and its colour ends with it", async () => {
    const rows = await screenOf(
      draw(['a', ['b', '\x1b[38;5;196mx\x1b[0my\x1b[8;44m\nz'], 'w'], 'a { color: green }', { colors: 3 }),
    );
    expect([...'xyzw'].map((char) => cellAt(rows, char))).toMatchObject([
      { fg: '#ff0000' },
      { fg: 2 },
      { bg: 4 },
      { bg: undefined },
    ]);
  });
});

describe('links', () => {
  const targets = (path, options) => {
    const text = styled({ links: true, ...options }).render(errorWith('m', [`f (${path}:4:9)`]));
    return [...new Set([...text.matchAll(/\x1b\]8;;([^\x1b]+)\x1b\\/g)].map(([, url]) => url))];
  };

  test.each([
    [undefined, '/srv/a b.js', 'file:///srv/a%20b.js'],
    [undefined, 'C:\\shop\\a.js', 'file:///C:/shop/a.js'],
    ['vscode', '/srv/a.js', 'vscode://file/srv/a.js:4:9'],
    ['cursor', 'C:/a.js', 'cursor://file/C:/a.js:4:9'],
    ['webstorm', '/srv/a&b.js', 'webstorm://open?file=/srv/a%26b.js&line=4&column=9'],
    ['zed', '/srv/a.js', 'zed://file/srv/a.js:4:9'],
    ['sublime', '/srv/a.js', 'subl://open?url=file:///srv/a.js&line=4&column=9'],
    ['ide://at/{path}#{line}', '/srv/a.js', 'ide://at/srv/a.js#4'],
    [undefined, '/srv/\x07\x1b]0;é.js', 'file:///srv/%07%1B%5D0%3B%C3%A9.js'],
  ])('editor %s opens %j', (editor, path, url) => {
    expect(targets(path, { editor })).toEqual([url]);
  });

  test('only local files are linked', () => {
    expect(['node:fs', 'javascript:alert(1)', '//host/share/a.js'].flatMap((path) => targets(path))).toEqual(
      [],
    );
  });
});

describe('detection', () => {
  const SCRIPT = `const tty = { isTTY: true, columns: 12, getColorDepth: require('tty').WriteStream.prototype.getColorDepth };
    const se = new (require(${JSON.stringify(require.resolve('styled-error'))}))({
      theme: 'message { color: #ff0000 } @media (prefers-color-scheme: light) { message::after { content: "!" } }', ...(process.argv[1] && { stream: tty }) });
    process.stdout.write(se.render({ message: 'one two three', stack: 'at /a.js:1:1' }));`;
  const features = (text) =>
    [
      /\[91m/.test(text) && '16',
      /38;5/.test(text) && '256',
      /38;2/.test(text) && 'exact',
      /\]8;/.test(text) && 'links',
      !/one two/.test(text) && 'wraps',
      /!/.test(text) && 'light',
    ]
      .filter(Boolean)
      .join(' ');

  test.each([
    ['', {}, ''],
    ['', { TERM_PROGRAM: 'vscode', COLORTERM: 'truecolor' }, ''],
    ['', { FORCE_COLOR: '1', NO_COLOR: '1' }, '16'],
    ['', { FORCE_COLOR: '3', COLORFGBG: '0;15' }, 'exact light'],
    ['tty', { TERM: 'xterm-256color' }, '256 wraps'],
    ['tty', { TERM: 'xterm-256color', NO_COLOR: '' }, '256 wraps'],
    ['tty', { TERM: 'xterm-256color', NO_COLOR: '1' }, 'wraps'],
    ['tty', { TERM: 'xterm-256color', FORCE_COLOR: '0' }, 'wraps'],
    ['tty', { TERM: 'dumb' }, 'wraps'],
    ['tty', { COLORTERM: 'truecolor', TERM_PROGRAM: 'WezTerm' }, 'exact links wraps'],
  ])('stream "%s" with %j has "%s"', async (stream, env, expected) => {
    const { stdout, stderr } = await node(['-e', SCRIPT, stream], { env });
    expect(stdout, stderr).toContain('one');
    expect(features(stdout)).toBe(expected);
  });

  test('withColors, withoutColors and useColors override it', () => {
    const coloured = (text) => text.includes('\x1b[');
    const instance = new StyledError({ stream: {} });
    expect(
      [
        instance.render('x'),
        instance.render('x', false, true),
        instance.withColors().render('x'),
        instance.render('x', false, false),
        instance.withoutColors().render('x'),
      ].map(coloured),
    ).toEqual([false, true, true, false, false]);
  });

  test('a crash follows FORCE_COLOR', async () => {
    const { stderr } = await node(['-r', PRELOAD, '-e', 'throw new Error("m")'], {
      env: { FORCE_COLOR: '1' },
    });
    expect(cellAt(await screenOf(stderr), 'Error')).toMatchObject({ bg: 1, fg: 15 });
  });
});

describe('for any text, theme and width', () => {
  const piece = fc.constantFrom(
    'a',
    'word',
    'x'.repeat(50),
    ' ',
    ' ',
    '   ',
    '\n',
    '\t',
    '你好',
    '👍',
    'e\u0301',
    '/a/long/path/to/some/file.js',
    '\x1b[31m',
    '\x1b[0m',
  );
  const text = fc.array(piece, { maxLength: 30 }).map((pieces) => `m${pieces.join('')}`);
  const errorOf = (message) =>
    errorWith(message, ['load (/srv/shop/lib/cart.js:4:9)'], { note: 'a b', cause: errorWith(message) });

  test('without its colours it is the uncoloured text, and nothing is left switched on', async () => {
    // boxed draws its header differently where there is no colour.
    const theme = fc.constantFrom(...THEMES.filter((name) => name !== 'boxed'));
    const property = fc.asyncProperty(
      text,
      theme,
      fc.integer({ min: 0, max: 60 }),
      async (message, theme, width) => {
        const [coloured, plain] = [3, 0].map((colors) =>
          styled({ theme, width, colors }).render(errorOf(message)),
        );
        expect(withoutColors(coloured).replace(/ +$/gm, '')).toBe(plain);
        const rows = await screenOf(coloured.replace(/$/gm, '§'), 2000 / 2);
        for (const cell of rows.flat().filter(({ char }) => char === '§'))
          expect(cell).toEqual({ char: '§' });
      },
    );
    await fc.assert(property, runs(25));
  });

  test('only a path passes the width', async () => {
    const property = fc.asyncProperty(
      text,
      fc.constantFrom(...THEMES),
      fc.integer({ min: 16, max: 60 }),
      async (message, theme, width) => {
        const lines = styled({ theme, width })
          .render(errorOf(message))
          .split('\n')
          .filter((line) => !line.includes('/'));
        const rows = await screenOf(lines.join('\n'), width + 10);
        expect(rows.flatMap((row) => row.slice(width)).filter(({ char }) => char !== ' ')).toEqual([]);
      },
    );
    await fc.assert(property, runs(100));
  });

  test('wrapping loses no character, down to width 1', () => {
    const property = fc.property(
      text,
      fc.integer({ min: 0, max: 30 }),
      fc.constantFrom('css', 'renderkid'),
      (content, width, engine) => {
        expect(draw(['a', content], 'a { margin-left: 2 }', { width, engine }).replace(/\s/g, '')).toBe(
          withoutColors(content).replace(/\s/g, ''),
        );
      },
    );
    fc.assert(property, runs(200));
  });

  test.each([0, 1, 5])('every theme draws at width %d', (width) => {
    for (const theme of THEMES) expect(styled({ theme, width }).render(errorOf('Z'))).toMatch(/Z[^]*Z/);
  });
});
