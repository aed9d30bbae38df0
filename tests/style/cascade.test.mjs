import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CASES, limeLetters } from '../support/css-cases.mjs';
import { css, draw, errorWith, require, runs, styled, textOf } from '../support/package.mjs';
import { folderWith } from '../support/processes.mjs';
import { cellAt, screenOf } from '../support/terminal.mjs';

const [RED, GREEN, BLUE] = [1, 2, 4];
const tree = ['a', { class: 'x y', lang: 'en-GB' }, ['b', 'T']];
const cell = async (style, options) =>
  cellAt(await screenOf(draw(tree, style, { colors: 3, ...options })), 'T');
const colorWith = async (style, options) => (await cell(style, options)).fg;

describe('the forms of a style', () => {
  test.each([
    ['a string', 'b { color: red }'],
    [
      'a sheet',
      css`
        b {
          color: ${'red'};
          ${false}
        }
      `,
    ],
    [
      'a sheet in a sheet',
      css`
        a {
          ${css`
            > b {
              color: red;
            }
          `}
        }
      `,
    ],
    ['an object', { b: { color: 'red' } }],
    ['a nested object', { a: { marginLeft: 0, '& > b': { color: 'red' } } }],
    ['upper case', 'B { COLOR: RED }'],
    ["pretty-error's root", 'pretty-error b { color: red }'],
  ])('%s', async (_, style) => {
    expect(await colorWith(style)).toBe(RED);
  });

  test('a file, which imports a theme and a neighbour', async () => {
    const cwd = folderWith({
      'themes/mine.css': '@import "default"; @import url(./parts/colors.css);',
      'themes/parts/colors.css': ':root { --error: blue }',
    });
    const text = styled({ cwd, theme: 'themes/mine.css', colors: 1 }).render(errorWith('m'));
    expect(cellAt(await screenOf(text), 'Error')).toMatchObject({ bg: BLUE, bold: true });
  });
});

describe('the cascade', () => {
  test.each([
    ['order', 'b { color: red } b { color: green }'],
    ['tags', 'a b { color: green } b { color: red }'],
    ['a class over tags', '.x * { color: green } styled-error a b { color: red }'],
    ['!important', 'b { color: green !important } .x > b { color: red }'],
    [':is takes its heaviest', ':is(.x, q) * { color: green } a b { color: red }'],
    ['inheritance', 'a { color: green }'],
    ['inherit', 'a { color: green } b { color: red; color: inherit }'],
    ['a variable', 'a { --c: green } b { color: var(--c) }'],
    ['the nearest variable', ':root { --c: red } a { --c: var(--d); --d: green } b { color: var(--c) }'],
    ['a fallback', 'b { color: var(--none, var(--nor, green)) }'],
    ['& after', 'b { .x & { color: green } color: red }'],
    ['& joined', 'a, q { &.y b { color: green } &.z b { color: red } }'],
    ['attribute operators', '[lang|=en][lang^=e][lang$=GB][lang*="-"][lang="EN-gb" i] b { color: green }'],
  ])('%s', async (_, style) => {
    expect(await colorWith(style)).toBe(GREEN);
  });

  test('a later layer wins whatever the specificity, and appendStyle is later than a plugin', async () => {
    const instance = styled({
      colors: 1,
      theme: ':root > header > message { color: red; font-weight: bold !important }',
    });
    const message = async () => cellAt(await screenOf(instance.render(errorWith('T'))), 'T');
    instance
      .appendStyle('* { color: green; font-weight: normal }')
      .use({ name: 'p', style: 'header message { color: blue; font-style: italic }' });
    expect(await message()).toMatchObject({ fg: GREEN, bold: true, italic: true });
  });

  test.each([
    ['(min-width: 80)', { width: 80 }, { width: 79 }],
    ['(max-width: 80)', { width: 80 }, {}],
    ['(prefers-color-scheme: light)', { colorScheme: 'light' }, {}],
    ['(color)', { colors: 1 }, {}],
    ['(monochrome) and (min-width: 9)', {}, { width: 8 }],
    ['not (color), (max-width: 9)', { colors: 1, width: 9 }, { colors: 1 }],
  ])('@media %s', (query, holds, fails) => {
    const style = `b { @media ${query} { display: none } }`;
    expect([draw(tree, style, holds), draw(tree, style, fails)]).toEqual(['', 'T']);
  });
});

describe('as in a browser', () => {
  test.each(CASES)('%s', async (style, letters) => {
    expect(await limeLetters(style)).toBe(letters);
  });
});

describe('nested selectors', () => {
  const selectorsOf = (theme) => Object.keys(styled({ theme }).style);

  test('are written out where & leads, and hold the parent list once for each other &', () => {
    expect(selectorsOf('a, b { c { color: red } & + & { color: red } }')).toEqual([
      'a c',
      'b c',
      ':is(a, b) + :is(a, b)',
    ]);
  });

  test('grow by a constant with each level under a long list', () => {
    const list = Array.from({ length: 500 }, (_, n) => `t${n}`).join(', ');
    const [selector, ...others] = selectorsOf(`${list} { ${'x & {'.repeat(20)} color: red ${'}'.repeat(21)}`);
    expect([selector.length, others]).toEqual([list.length + 20 * 'x :is()'.length, []]);
  });

  test('may restate a pseudo-element', () => {
    expect(draw(tree, 'b::before { & { content: "x" } }')).toBe('xT');
  });
});

test.each([
  ['bright-cyan', 3, 14],
  ['gray', 3, 8],
  ['tomato', 3, '#ff6347'],
  ['#0f8', 3, '#00ff88'],
  ['rgb(1 2 3)', 3, '#010203'],
  ['rgb(100%, 0%, 0%)', 3, '#ff0000'],
  ['#ff0000', 2, 196],
  ['#ff0000', 1, 9],
])('the colour %s at level %d is %s', async (color, colors, shown) => {
  expect(await cell({ b: { color, background: color } }, { colors })).toMatchObject({ fg: shown, bg: shown });
});

test('selectors match what css-select matches', () => {
  const { is } = require('css-select');
  const tag = fc.constantFrom('a', 'b', 'c');
  const { node } = fc.letrec((tie) => ({
    node: fc.record({
      name: tag,
      attribs: fc.constantFrom({}, { class: 'x' }, { class: 'x y' }, { k: 'v' }),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
    }),
  }));
  const simple = fc.constantFrom(
    '',
    '',
    '.x',
    '.y',
    '[k=v]',
    ':first-child',
    ':last-child',
    ':nth-child(2n+1)',
    ':nth-child(-n+2)',
    ':last-of-type',
    ':nth-of-type(2)',
    ':only-child',
    ':not(.x)',
    ':not(a > b)',
    ':is(a, .y)',
    ':has(> b)',
    ':has(.x)',
    ':has(+ c)',
    ':has(~ a)',
  );
  const compound = fc.tuple(tag, simple).map((parts) => parts.join(''));
  const selector = fc
    .tuple(
      compound,
      fc.array(fc.tuple(fc.constantFrom(' ', ' > ', ' + ', ' ~ '), compound), { maxLength: 2 }),
    )
    .map((parts) => parts.flat(2).join(''));

  let matched = 0;
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 3 }), selector, (children, text) => {
    const all = [];
    const build = (plain, parent) => {
      const dom = { type: 'tag', name: plain.name, attribs: plain.attribs, parent };
      dom.id = all.push(dom);
      dom.children = plain.children.map((child) => build(child, dom));
      dom.children.forEach((child, at) =>
        Object.assign(child, { prev: dom.children[at - 1] ?? null, next: dom.children[at + 1] ?? null }),
      );
      return dom;
    };
    const literal = (dom) => [dom.name, { ...dom.attribs, n: dom.id }, ...dom.children.map(literal)];
    const shown = draw(
      literal(build({ name: 'top', attribs: {}, children }, null)),
      `${text}::before { content: attr(n) " " }`,
    );
    const wanted = all.filter((dom) => is(dom, text, { cacheResults: false })).map(({ id }) => id);
    matched += wanted.length;
    expect(shown).toBe(wanted.join(' '));
  });
  fc.assert(property, runs(400));
  expect(matched).toBeGreaterThan(50);
});

test("the root's other name is a tag, never a value", () => {
  expect(draw(['a', { k: 'pretty-error' }, ['b', 'T']], 'a[k="pretty-error"] { b { display: none } }')).toBe(
    '',
  );
});

test('an excerpt follows a change of engine', () => {
  const error = errorWith('m', [`${folderWith({ 'a.js': 'boom()' })}/a.js:1:1`]);
  const instance = styled({ engine: 'renderkid' }).appendStyle('token[marked] { border: solid }');
  expect(
    [instance.render(error), instance.config({ engine: 'css' }).render(error)].map((text) =>
      text.includes('│boom│'),
    ),
  ).toEqual([false, true]);
});

test('@media (grid) tells a terminal from a page', () => {
  const instance = styled({
    theme:
      '@media (grid) { message::after { content: "-terminal" } } @media not (grid) { message::after { content: "-page" } }',
  });
  expect(
    [instance.render('m'), instance.toHTML('m')].map((output) => output.match(/-terminal|-page/g)),
  ).toEqual([['-terminal'], ['-page']]);
});

test('each part of an error is hidden by one rule', () => {
  const cwd = folderWith({ 'a.js': 'boom()' });
  const frames = [`${cwd}/a.js:1:1`, 'a (node:a:1:1)', 'b (node:b:1:1)'];
  const error = errorWith('m', frames, {
    port: 80,
    hint: 'Try again.',
    actual: 1,
    expected: 2,
    cause: errorWith('inner'),
  });
  const signs = {
    properties: 'port',
    hint: 'Try again',
    diff: 'actual',
    related: 'inner',
    source: 'boom()',
    fold: '2 frames',
  };
  for (const [tag, sign] of Object.entries(signs)) {
    const text = styled()
      .appendStyle({ [tag]: { display: 'none' } })
      .render(error);
    expect(Object.values(signs).filter((other) => !text.includes(other))).toEqual([sign]);
  }
  expect(textOf(styled().appendStyle('* { display: none }').toDocument(error))).toContain('inner');
});
